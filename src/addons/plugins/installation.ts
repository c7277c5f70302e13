import type { Context } from "../../api/context.js";
import { isCompiled, ownLauncher, startedFile } from "../../kernel/process/started-as.js";
import { controlOf } from "../../kernel/run/control.js";

const { realpathSync } = process.getBuiltinModule("node:fs");
const { basename, dirname, isAbsolute, join } = process.getBuiltinModule("node:path");

/** The file that starts the host: its script or launcher, or the executable that it was compiled into. */
export function hostFile(): string | undefined {
  return isCompiled() ? process.execPath : startedFile();
}

/**
 * The `.bin` of each `node_modules` that the host's script is in, nearest first. A package manager
 * links a project's plugins there. The working directory plays no part.
 */
export function installationFolders(ctx: Context): string[] {
  const { options, scriptName } = controlOf(ctx);
  const script = hostFile();
  // Outside `main`, a run with its own environment is a test, and the script is the test runner.
  if (!script || !isAbsolute(script) || (scriptName === undefined && options.env)) return [];
  // A linked package is in `node_modules` only by the first path. A script behind a link or a launcher
  // is there by the second.
  const program = realPathOf(ownLauncher() ? (process.argv[1] as string) : script);
  return [...new Set([script, program].flatMap(binFoldersAbove))];
}

function binFoldersAbove(path: string): string[] {
  const parent = dirname(path);
  if (parent === path) return [];
  const own = basename(parent) === "node_modules" ? [join(parent, ".bin")] : [];
  return [...own, ...binFoldersAbove(parent)];
}

export function realPathOf(path: string): string {
  try {
    return realpathSync(path);
  } catch {
    return path;
  }
}
