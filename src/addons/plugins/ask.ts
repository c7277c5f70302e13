import type { Context, Environment } from "../../api/context.js";
import { withinDeadline } from "../../features/completion/deadline.js";
import { unframe } from "../../features/completion/frame.js";
import { DIRECTIVE, flagPrefixOf, HINT_MARK, type Offer } from "../../features/completion/offer.js";
import { loadCommand } from "../../kernel/model/read.js";
import { cwdIfAny } from "../../toolkit/system/folders.js";
import { programStarter, waitForExit } from "../../toolkit/system/spawn.js";
import { endWindowsTree } from "../../toolkit/system/windows-tree.js";
import { withoutBanner } from "./banner.js";
import type { Plugin } from "./find.js";
import { type PluginInfo, sanitizeInfo } from "./info.js";
import { findInfo } from "./info-output.js";
import { loadModule, supplyPintail } from "./module.js";

interface Limits {
  readonly ms: number;
  readonly bytes: number;
}

const INFO_LIMITS: Limits = { ms: 1000, bytes: 64 * 1024 };
// This is shorter than Tab's own deadline, so that the plugin is ended before the host is.
const COMPLETION_LIMITS: Limits = { ms: 1800, bytes: 4 * 1024 * 1024 };

/** Returns `undefined` if the plugin hangs, prints too much, fails or gives an invalid answer. */
export async function askForInfo(plugin: Plugin, ctx: Context): Promise<PluginInfo | undefined> {
  try {
    if (plugin.kind !== "module") {
      const options = { cwd: cwdIfAny(ctx), env: ctx.env };
      return sanitizeInfo(
        findInfo(await captureOutput(plugin, ["--cli-info"], options, INFO_LIMITS)),
      );
    }
    // This may start a thread, whose time is not the plugin's.
    await supplyPintail(plugin);
    const load = async (): Promise<PluginInfo | undefined> => {
      const model = await loadCommand(await loadModule(plugin), plugin.name);
      return sanitizeInfo({
        description: model.describe("description"),
        aliases: model.describe("aliases"),
      });
    };
    return await withinDeadline(undefined, load, INFO_LIMITS.ms);
  } catch {
    return undefined;
  }
}

/** Asks the plugin to complete the words, and parses its answer. */
export async function askForCandidates(
  plugin: Plugin,
  words: readonly string[],
  { cwd, env }: SpawnOptions,
  banner: readonly string[] = [],
): Promise<Offer> {
  // The first variable marks this as a completion, because the plugin may be a script that puts words
  // of its own before these.
  const asker = { PINTAIL_COMPLETING: "1", PINTAIL_ANSWER: "framed unfiltered" };
  const spawnOptions = { cwd, env: { ...env, ...asker } };
  const output = await captureOutput(
    plugin,
    ["__complete", ...words],
    spawnOptions,
    COMPLETION_LIMITS,
  );
  const answer = unframe(output);
  const lines = withoutBanner(answer.split(/\r?\n/), answer === output ? banner : []);
  // An answer with no frame ends at its directive, whatever the plugin prints as it exits.
  const end = lines.findLastIndex((line) => /^:\d+\s*$/.test(line));
  const directive = end < 0 ? DIRECTIVE.error : Number(lines.splice(end)[0]?.slice(1));
  if (directive & DIRECTIVE.error) return { candidates: [] };
  const hint = lines.find((line) => line.startsWith(HINT_MARK))?.slice(HINT_MARK.length);
  const rows = lines.filter((line) => !line.startsWith(HINT_MARK)).map((line) => line.split("\t"));
  if (directive & DIRECTIVE.directories) return { candidates: [], hint, paths: "directories" };
  if (directive & DIRECTIVE.extensions) return { candidates: [], hint, paths: rows.flat() };
  const prefix = flagPrefixOf(words.at(-1) ?? "");
  return {
    candidates: rows.map(([value, description]) => ({ value: prefix + value, description })),
    hint,
    noSpace: !!(directive & DIRECTIVE.noSpace),
    keepOrder: !!(directive & DIRECTIVE.keepOrder),
    ...(directive & DIRECTIVE.noFiles ? {} : { paths: [] }),
  };
}

type SpawnOptions = { readonly cwd: string | undefined; readonly env: Environment };

/** Runs the plugin within the limits and returns its stdout. It throws if the plugin fails. */
async function captureOutput(
  { file }: Plugin,
  words: readonly string[],
  { cwd, env }: SpawnOptions,
  limits: Limits,
): Promise<string> {
  // The plugin gets its own process group, so that whatever it starts ends with it and cannot reach
  // the terminal.
  const detached = process.platform !== "win32";
  const spawn = await programStarter();
  const child = spawn(file, words, { cwd, env, detached, stdio: ["ignore", "pipe", "ignore"] });
  const chunks: Buffer[] = [];
  let size = 0;
  let wasKilled = false;
  const killPlugin = (): void => {
    if (wasKilled) return;
    wasKilled = true;
    child.stdout?.destroy();
    try {
      if (!detached) endWindowsTree(child);
      else if (child.pid) process.kill(-child.pid, "SIGKILL");
    } catch {
      // The process has already exited.
    }
  };
  const timer = setTimeout(killPlugin, limits.ms);
  child.stdout?.on("data", (chunk: Buffer) => {
    size += chunk.length;
    if (size > limits.bytes) killPlugin();
    else chunks.push(chunk);
  });
  const { code } = await waitForExit(child).finally(() => clearTimeout(timer));
  if (wasKilled || code !== 0) throw new Error(`${file} gave no answer`);
  return Buffer.concat(chunks)
    .toString()
    .replace(/^\ufeff/, "");
}
