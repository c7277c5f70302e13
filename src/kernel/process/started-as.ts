import type { Options } from "../../api/options.js";

/** A launcher that `pintail links` wrote leaves its name and file on the global object, under this key. */
export const LAUNCHER_KEY = "pintail.startedAs";

interface Launcher {
  readonly name: string;
  readonly file: string;
}

/** The launcher that started the process. It has put the program's script in `process.argv`. */
export function ownLauncher(): Launcher | undefined {
  return (globalThis as Record<symbol, Launcher>)[Symbol.for(LAUNCHER_KEY)];
}

/** The file that Node was given. Only that starts a multi-call program again under the same name. */
export function startedFile(): string | undefined {
  return ownLauncher()?.file ?? process.argv[1];
}

/** The name of the file that the process was started through, without its extension. */
export function scriptName({ multiCall }: Options): string | undefined {
  const launcher = multiCall && ownLauncher()?.name;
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
