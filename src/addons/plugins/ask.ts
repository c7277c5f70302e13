import type { Context, Environment } from "../../api/context.js";
import { withinDeadline } from "../../features/completion/deadline.js";
import { DIRECTIVE, HINT_MARK, leadOf, type Offer } from "../../features/completion/offer.js";
import { loadCommand } from "../../kernel/model/read.js";
import { ended, spawner } from "../../toolkit/system/spawn.js";
import type { Plugin } from "./find.js";
import { type Info, tidyInfo } from "./info.js";
import { loadModule } from "./module.js";

interface Limits {
  readonly ms: number;
  readonly bytes: number;
}

const FOR_INFO: Limits = { ms: 1000, bytes: 64 * 1024 };
// Inside Tab's own deadline, so that the plugin is ended before the host is.
const FOR_TAB: Limits = { ms: 1800, bytes: 4 * 1024 * 1024 };

/** `undefined` for a plugin that hangs, floods, fails or talks nonsense. */
export async function askForInfo(plugin: Plugin, ctx: Context): Promise<Info | undefined> {
  try {
    if (plugin.kind !== "module") {
      return tidyInfo(JSON.parse(await ask(plugin, ["--cli-info"], ctx, FOR_INFO)));
    }
    const load = async (): Promise<Info | undefined> => {
      const model = await loadCommand(await loadModule(plugin), plugin.name);
      return tidyInfo({
        description: model.describe("description"),
        aliases: model.describe("aliases"),
      });
    };
    return await withinDeadline(undefined, load, FOR_INFO.ms);
  } catch {
    return undefined;
  }
}

/** Hands Tab to the plugin, and reads its answer back into an offer. */
export async function askForCandidates(
  plugin: Plugin,
  words: readonly string[],
  { cwd, env }: Surroundings,
): Promise<Offer> {
  // The plugin may be a script that puts words of its own before these.
  const asking = { cwd, env: { ...env, PINTAIL_COMPLETING: "1" } };
  const lines = (await ask(plugin, ["__complete", ...words], asking, FOR_TAB))
    .trimEnd()
    .split(/\r?\n/);
  const directive = Number(/^:(\d+)$/.exec(lines.pop() ?? "")?.[1] ?? DIRECTIVE.error);
  if (directive & DIRECTIVE.error) return { candidates: [] };
  const hint = lines.find((line) => line.startsWith(HINT_MARK))?.slice(HINT_MARK.length);
  const rows = lines.filter((line) => !line.startsWith(HINT_MARK)).map((line) => line.split("\t"));
  if (directive & DIRECTIVE.directories) return { candidates: [], hint, paths: "directories" };
  if (directive & DIRECTIVE.extensions) return { candidates: [], hint, paths: rows.flat() };
  const lead = leadOf(words.at(-1) ?? "");
  return {
    candidates: rows.map(([value, description]) => ({ value: lead + value, description })),
    hint,
    noSpace: !!(directive & DIRECTIVE.noSpace),
    keepOrder: !!(directive & DIRECTIVE.keepOrder),
    ...(directive & DIRECTIVE.noFiles ? {} : { paths: [] }),
  };
}

type Surroundings = { readonly cwd: string; readonly env: Environment };

async function ask(
  { file }: Plugin,
  words: readonly string[],
  { cwd, env }: Surroundings,
  limits: Limits,
): Promise<string> {
  // In a group of its own, so that whatever it started ends with it and none can reach the terminal.
  const detached = process.platform !== "win32";
  const child = (await spawner())(file, words, {
    cwd,
    env,
    detached,
    stdio: ["ignore", "pipe", "ignore"],
  });
  const chunks: Buffer[] = [];
  let size = 0;
  let isCut = false;
  const cut = (): void => {
    isCut = true;
    child.stdout?.destroy();
    try {
      if (child.pid) process.kill(detached ? -child.pid : child.pid, "SIGKILL");
    } catch {
      // It has gone already.
    }
  };
  const timer = setTimeout(cut, limits.ms);
  child.stdout?.on("data", (chunk: Buffer) => {
    size += chunk.length;
    if (size > limits.bytes) cut();
    else chunks.push(chunk);
  });
  const { code } = await ended(child).finally(() => clearTimeout(timer));
  if (isCut || code !== 0) throw new Error(`${file} gave no answer`);
  return Buffer.concat(chunks)
    .toString()
    .replace(/^\ufeff/, "");
}
