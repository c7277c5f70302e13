import type { Context } from "../../api/context.js";
import { isObject } from "../../kernel/fields/guards.js";
import { loaded } from "../../kernel/fields/load.js";
import { cacheFolder } from "../../toolkit/system/folders.js";
import { replaceFile } from "../../toolkit/system/replace-file.js";
import type { Plugin } from "./find.js";
import { type PluginInfo, sanitizeInfo } from "./info.js";

const { readFileSync, existsSync } = process.getBuiltinModule("node:fs");
const { join } = process.getBuiltinModule("node:path");

const MAX_CONCURRENT = 4;
/** A busy machine can make a working plugin late, so a missing answer is cached only this long. */
const NO_ANSWER_EXPIRY_MS = 60 * 60 * 1000;

interface CacheEntry {
  readonly stamp: string;
  readonly info?: PluginInfo | undefined;
  readonly expires?: number | undefined;
}

/** Asks plugins about themselves, a few at a time, and caches their answers between runs. */
export class Describer {
  readonly #ctx: Context;
  readonly #cacheFile: string | undefined;
  readonly #answers = new Map<Plugin, Promise<PluginInfo>>();
  readonly #waiting: (() => void)[] = [];
  #cache: Map<string, unknown> | undefined;
  #activeCount = 0;

  constructor(ctx: Context) {
    this.#ctx = ctx;
    const folder = cacheFolder(ctx.env);
    this.#cacheFile = folder && join(folder, ctx.path[0] as string, "plugins.json");
  }

  describe(plugin: Plugin): Promise<PluginInfo> {
    let answer = this.#answers.get(plugin);
    if (!answer) {
      answer = this.#fromCacheOrPlugin(plugin);
      this.#answers.set(plugin, answer);
    }
    return answer;
  }

  async #fromCacheOrPlugin(plugin: Plugin): Promise<PluginInfo> {
    if (plugin.kind === "not executable") return {};
    this.#cache ??= this.#readCache();
    const { stamp, info, expires = Infinity } = (this.#cache.get(plugin.file) ?? {}) as CacheEntry;
    if (stamp === plugin.stamp && expires > Date.now()) return sanitizeInfo(info) ?? {};

    if (this.#activeCount >= MAX_CONCURRENT) {
      await new Promise<void>((resolve) => this.#waiting.push(resolve));
    } else {
      this.#activeCount++;
    }
    const { askForInfo } = await loaded(import("./ask.js"));
    const answer = await askForInfo(plugin, this.#ctx);
    const until = answer ? undefined : Date.now() + NO_ANSWER_EXPIRY_MS;
    this.#cache.set(plugin.file, { stamp: plugin.stamp, info: answer, expires: until });
    const next = this.#waiting.shift();
    if (next) {
      // The next plugin in the queue takes over this slot, so the count stays the same.
      next();
    } else {
      this.#activeCount--;
      if (this.#activeCount === 0) this.#writeCache(this.#cache);
    }
    return answer ?? {};
  }

  // A cache that cannot be read or written only makes listings slower.

  #readCache(): Map<string, unknown> {
    try {
      const stored: unknown = JSON.parse(readFileSync(this.#cacheFile ?? "", "utf8"));
      return new Map(isObject(stored) ? Object.entries(stored) : []);
    } catch {
      return new Map();
    }
  }

  #writeCache(cache: ReadonlyMap<string, unknown>): void {
    const current = Object.fromEntries([...cache].filter(([file]) => existsSync(file)));
    try {
      if (this.#cacheFile) replaceFile(this.#cacheFile, JSON.stringify(current));
    } catch {
      return;
    }
  }
}
