import type { Options } from "../../api/options.js";

/** A launcher that `pintail links` wrote leaves its own name on the global object, under this key. */
export const LAUNCHER_KEY = "pintail.startedAs";

/** The name of the file that the process was started through, without its extension. */
export function scriptName({ multiCall }: Options): string | undefined {
  const launcher = multiCall && (globalThis as Record<symbol, string>)[Symbol.for(LAUNCHER_KEY)];
  if (launcher) return launcher;
  // In a compiled program, only `argv0` knows of the link.
  const isLinked = multiCall && isCompiled();
  const path = isLinked ? process.argv0.replace(/\.exe$/i, "") : process.argv[1];
  const file = path?.split(process.platform === "win32" ? /[\\/]/ : "/").at(-1);
  return file?.replace(/\.[cm]?[jt]sx?$/, "");
}

/** Whether the program is inside its runtime's executable, where it has no script on disk. */
export function isCompiled(): boolean {
  if (process.versions.bun) return /^(\/\$bunfs|B:.~BUN)/.test(process.argv[1] ?? "");
  return !!process.getBuiltinModule("node:sea")?.isSea();
}
