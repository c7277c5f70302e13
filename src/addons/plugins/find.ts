import type { Stats } from "node:fs";
import type { Environment } from "../../api/context.js";
import { mayRun } from "../../toolkit/system/start-failure.js";

const { readdirSync, statSync } = process.getBuiltinModule("node:fs");
const { isAbsolute, join } = process.getBuiltinModule("node:path");

/** A file that could be a command. */
export interface Plugin {
  readonly name: string;
  readonly file: string;
  readonly source: "folder" | "PATH";
  readonly kind: "executable" | "module" | "not executable";
  /** Changes when the file does. */
  readonly stamp: string;
}

export interface Folder {
  readonly path: string;
  readonly source: Plugin["source"];
  readonly needsPrefix: boolean;
}

export interface Machine {
  readonly platform: string;
  readonly env: Environment;
}

const EXTENSION = /\.[a-z][a-z\d]*$/i;
// What a user could not type as one word, would take for a flag, or an editor left behind.
const UNFIT_NAME = /^$|^[-.#]|~$|[\s\p{Cc}\p{Cf}]/u;

/** Every plugin in the folders, best first. Names come from listings, never from what was typed. */
export function findPlugins(
  folders: readonly Folder[],
  prefix: string,
  machine: Machine,
): Plugin[] {
  const seen = new Set<string>();
  return folders.flatMap((folder) => {
    const stats = statOf(folder.path);
    // /bin and /usr/bin are often one folder.
    const identity = stats?.ino ? `${stats.dev}:${stats.ino}` : folder.path;
    if (!stats?.isDirectory() || seen.has(identity)) return [];
    seen.add(identity);
    return pluginsIn(folder, prefix, machine);
  });
}

/** An empty or relative entry means the working directory, which may be anybody's. */
export function foldersOfPath(path: string | undefined, { platform, env }: Machine): Folder[] {
  const entries = (path ?? variable(env, "PATH", platform) ?? "").split(
    platform === "win32" ? ";" : ":",
  );
  return entries
    .map((entry) => (platform === "win32" ? entry.replace(/^"(.*)"$/, "$1") : entry))
    .filter((entry) => isAbsolute(entry))
    .map((entry) => ({ path: entry, source: "PATH", needsPrefix: true }));
}

function pluginsIn(folder: Folder, prefix: string, { platform, env }: Machine): Plugin[] {
  const isWindows = platform === "win32";
  const fold = (text: string): string => (isWindows ? text.toLowerCase() : text);
  const runnable = isWindows
    ? fold(variable(env, "PATHEXT", platform) || ".COM;.EXE;.BAT;.CMD").split(";")
    : [];
  const extensionOf = (entry: string): string => fold(EXTENSION.exec(entry)?.[0] ?? "");
  const hasPrefix = (entry: string): boolean => fold(entry).startsWith(fold(prefix));
  // Of `x` and `x.bak` the first is the plugin; on Windows PATHEXT says which.
  const rank = (entry: string): number =>
    isWindows ? runnable.indexOf(extensionOf(entry)) >>> 0 : extensionOf(entry).length && 1;

  const entries = entriesOf(folder.path).filter((entry) => !folder.needsPrefix || hasPrefix(entry));
  return entries
    .sort()
    .sort((a, b) => rank(a) - rank(b))
    .flatMap((entry): Plugin[] => {
      const name = fold(entry.slice(hasPrefix(entry) ? prefix.length : 0).replace(EXTENSION, ""));
      const file = join(folder.path, entry);
      const stats = UNFIT_NAME.test(name) || entry.endsWith("~") ? undefined : statOf(file);
      if (!stats?.isFile()) return [];
      const extension = extensionOf(entry);
      const isScript = folder.source === "folder" && (extension === ".js" || extension === ".mjs");
      const runs = isWindows ? !isScript && runnable.includes(extension) : mayRun(file);
      // npm puts a shell script and a .ps1 beside each .cmd, and neither is a mistake.
      if (isWindows && !runs && !isScript) return [];
      const kind = runs ? "executable" : isScript ? "module" : "not executable";
      return [{ name, file, source: folder.source, kind, stamp: `${stats.size}:${stats.mtimeMs}` }];
    });
}

function variable(env: Environment, name: string, platform: string): string | undefined {
  const key =
    platform === "win32" ? Object.keys(env).find((one) => one.toUpperCase() === name) : name;
  return key && env[key];
}

function entriesOf(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}

function statOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}
