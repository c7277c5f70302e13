import type { Context } from "../../api/context.js";
import { isObject } from "../../kernel/fields/guards.js";
import { loaded } from "../../kernel/fields/load.js";
import { userFolder } from "../../toolkit/system/folders.js";
import { replaceFile } from "../../toolkit/system/replace-file.js";
import type { Plugin } from "./find.js";
import { type Info, tidyInfo } from "./info.js";

const { readFileSync, existsSync } = process.getBuiltinModule("node:fs");
const { join } = process.getBuiltinModule("node:path");

const AT_A_TIME = 4;
/** A busy machine can make a sound plugin late, so silence is not remembered for good. */
const SILENCE_KEPT_MS = 60 * 60 * 1000;

interface Remembered {
  readonly stamp: string;
  readonly info?: Info | undefined;
  readonly expires?: number | undefined;
}

/** Asks plugins about themselves, a few at a time, and remembers what they said between runs. */
export class Describer {
  readonly #ctx: Context;
  readonly #cacheFile: string | undefined;
  readonly #answers = new Map<Plugin, Promise<Info>>();
  readonly #waiting: (() => void)[] = [];
  #cache: Map<string, unknown> | undefined;
  #asking = 0;

  constructor(ctx: Context) {
    this.#ctx = ctx;
    const folder = userFolder("cache", ctx.env);
    this.#cacheFile = folder && join(folder, ctx.path[0] as string, "plugins.json");
  }

  describe(plugin: Plugin): Promise<Info> {
    let answer = this.#answers.get(plugin);
    if (!answer) {
      answer = this.#recallOrAsk(plugin);
      this.#answers.set(plugin, answer);
    }
    return answer;
  }

  async #recallOrAsk(plugin: Plugin): Promise<Info> {
    if (plugin.kind === "not executable") return {};
    this.#cache ??= this.#read();
    const { stamp, info, expires = Infinity } = (this.#cache.get(plugin.file) ?? {}) as Remembered;
    if (stamp === plugin.stamp && expires > Date.now()) return tidyInfo(info) ?? {};

    if (this.#asking >= AT_A_TIME) await new Promise<void>((turn) => this.#waiting.push(turn));
    else this.#asking++;
    const said = await (await loaded(import("./ask.js"))).askForInfo(plugin, this.#ctx);
    const until = said ? undefined : Date.now() + SILENCE_KEPT_MS;
    this.#cache.set(plugin.file, { stamp: plugin.stamp, info: said, expires: until });
    const next = this.#waiting.shift();
    if (next) next();
    else if (--this.#asking === 0) this.#write(this.#cache);
    return said ?? {};
  }

  // A cache that cannot be read or written only makes listings slower.

  #read(): Map<string, unknown> {
    try {
      const stored: unknown = JSON.parse(readFileSync(this.#cacheFile ?? "", "utf8"));
      return new Map(isObject(stored) ? Object.entries(stored) : []);
    } catch {
      return new Map();
    }
  }

  #write(cache: ReadonlyMap<string, unknown>): void {
    const current = Object.fromEntries([...cache].filter(([file]) => existsSync(file)));
    try {
      if (this.#cacheFile) replaceFile(this.#cacheFile, JSON.stringify(current));
    } catch {
      return;
    }
  }
}
