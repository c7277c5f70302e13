import type { Stats } from "node:fs";
import type { Environment } from "../../api/context.js";
import { programExtensions, readVariable } from "../../toolkit/system/path-search.js";
import { isExecutable } from "../../toolkit/system/start-failure.js";
import { hasInvisible } from "../../toolkit/text/characters.js";
import { realPathOf } from "./installation.js";
import { entryOfPackage } from "./package.js";
import { statusOnWindows, withoutCompanions } from "./windows.js";

const { lstatSync, readdirSync, statSync } = process.getBuiltinModule("node:fs");
const { isAbsolute, join, resolve } = process.getBuiltinModule("node:path");

/** A file that could be a command. */
export interface Plugin {
  readonly name: string;
  readonly file: string;
  readonly source: "folder" | "PATH" | "installation";
  readonly kind: "executable" | "module" | "not executable";
  /** The file's size and modification time, which change when the file does. */
  readonly stamp: string;
  /** Why a package cannot be loaded, or a file cannot be run. */
  readonly problem?: string | undefined;
}

export interface Folder {
  readonly path: string;
  readonly source: Plugin["source"];
  readonly needsPrefix: boolean;
}

export interface Machine {
  readonly platform: string;
  readonly env: Environment;
  readonly cwd?: string | undefined;
}

const EXTENSION = /\.[a-z][a-z\d]*$/i;

/** Whether a name cannot be typed as one word, looks like a flag, or was left by an editor. */
export function isUnusableName(name: string): boolean {
  return /^$|^[-.#]|~$|\s/.test(name) || hasInvisible(name);
}

/**
 * Lists every plugin in the folders, highest priority first. Names come from the folders' listings,
 * never from what the user typed.
 */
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

/**
 * Splits PATH into folders. An empty or relative entry is dropped, because it means the working
 * directory, which may be anybody's. The `installed` folders come last, unless an entry leads to one.
 */
export function foldersOfPath(
  path: string | undefined,
  { platform, env, cwd }: Machine,
  installed: readonly string[] = [],
): Folder[] {
  const entries = (path ?? readVariable(env, "PATH", platform) ?? "").split(
    platform === "win32" ? ";" : ":",
  );
  const own = installed.map(
    (path): Folder => ({ path, source: "installation", needsPrefix: true }),
  );
  const listed = entries
    .map((entry) => (platform === "win32" ? entry.replace(/^"(.*)"$/, "$1") : entry))
    .flatMap((entry): Folder[] => {
      if (isAbsolute(entry)) return [{ path: entry, source: "PATH", needsPrefix: true }];
      // `pnpm exec` puts `./node_modules/.bin` first, so that the project's programs win.
      return own.filter((one) => cwd && realPathOf(one.path) === realPathOf(resolve(cwd, entry)));
    });
  return [...listed, ...own];
}

function pluginsIn(folder: Folder, prefix: string, { platform, env }: Machine): Plugin[] {
  const isWindows = platform === "win32";
  const normalizeCase = (text: string): string => (isWindows ? text.toLowerCase() : text);
  const executableExtensions = isWindows ? programExtensions(env) : [];
  const extensionOf = (entry: string): string => normalizeCase(EXTENSION.exec(entry)?.[0] ?? "");
  const hasPrefix = (entry: string): boolean =>
    normalizeCase(entry).startsWith(normalizeCase(prefix));
  // A lower rank wins, so `x` is chosen over `x.bak`. On Windows the order of PATHEXT decides.
  const rank = (entry: string): number => {
    const extension = extensionOf(entry);
    if (!isWindows) return extension === "" ? 0 : 1;
    const index = executableExtensions.indexOf(extension);
    return index === -1 ? executableExtensions.length : index;
  };

  const entries = entriesOf(folder.path).filter((entry) => !folder.needsPrefix || hasPrefix(entry));
  const packages: Plugin[] = [];
  const files = entries
    .sort()
    .sort((a, b) => rank(a) - rank(b))
    .flatMap((entry): Plugin[] => {
      const name = normalizeCase(
        entry.slice(hasPrefix(entry) ? prefix.length : 0).replace(EXTENSION, ""),
      );
      const file = join(folder.path, entry);
      const stats = isUnusableName(name) || entry.endsWith("~") ? undefined : statOf(file);
      if (stats?.isDirectory() && folder.source === "folder")
        packages.push(...packageAt(file, name, prefix, isWindows));
      if (!stats?.isFile()) return [];
      const extension = extensionOf(entry);
      const isScript = folder.source === "folder" && (extension === ".js" || extension === ".mjs");
      const plugin = { name, file, source: folder.source, stamp: stampOf(stats) };
      if (!isWindows) return [{ ...plugin, kind: pluginKind(isExecutable(file), isScript) }];
      const status = statusOnWindows(file, extension, isScript, env);
      return status ? [{ ...plugin, ...status }] : [];
    });
  // A file wins over a folder of the same name, which may only hold its code.
  return [...(isWindows ? withoutCompanions(files) : files), ...packages];
}

function packageAt(folder: string, name: string, prefix: string, isWindows: boolean): Plugin[] {
  const isLink = !!lstatSync(folder, { throwIfNoEntry: false })?.isSymbolicLink();
  const entry = entryOfPackage(folder, [prefix + name, name], isLink);
  if (!entry) return [];
  const { file, isProgram, problem } = entry;
  const kind = pluginKind(isProgram && (isWindows || isExecutable(file)), !isProgram);
  return [{ name, file, source: "folder", kind, stamp: stampOf(statOf(file)), problem }];
}

function stampOf(stats: Stats | undefined): string {
  return `${stats?.size}:${stats?.mtimeMs}`;
}

function pluginKind(canRun: boolean, isScript: boolean): Plugin["kind"] {
  if (canRun) return "executable";
  return isScript ? "module" : "not executable";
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
