import { FOLDERS } from "../../diff/placeholders.js";

const { existsSync, realpathSync } = process.getBuiltinModule("node:fs");
const { homedir, tmpdir } = process.getBuiltinModule("node:os");
const { dirname, join, sep } = process.getBuiltinModule("node:path");
const { pathToFileURL } = process.getBuiltinModule("node:url");

/** A way in which a folder may be written, and the word that stands for it. */
type Folder = readonly [text: string, placeholder: string];

/** The folders that differ between machines, the longest first. */
export function foldersOf(module: string): Folder[] {
  const own = dirname(realpathSync(module));
  const folders: Folder[] = [
    [process.cwd(), FOLDERS.cwd],
    [homedir(), FOLDERS.home],
    [tmpdir(), FOLDERS.temporary],
    [own, FOLDERS.module],
    [packageOf(own) ?? own, FOLDERS.package],
  ];
  return folders
    .filter(([path]) => dirname(path) !== path)
    .flatMap(([path, word]): Folder[] => [
      [path, word],
      // A text with a space or a backslash is written in quotes, as JSON.
      [JSON.stringify(path).slice(1, -1), word],
      [pathToFileURL(path).href, `file://${word}`],
    ])
    .sort(([a], [b]) => b.length - a.length);
}

function packageOf(folder: string): string | undefined {
  if (existsSync(join(folder, "package.json"))) return folder;
  return dirname(folder) === folder ? undefined : packageOf(dirname(folder));
}

/** Replaces each folder where it is a whole path or the start of one, so `/a/b` is not found in `/a/bc`. */
export function withPlaceholders(text: string, folders: readonly Folder[]): string {
  let result = text;
  for (const [folder, placeholder] of folders.filter(([one]) => text.includes(one))) {
    const escaped = folder.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
    result = result.replace(
      new RegExp(`(?<![\\w.$-])${escaped}(?![\\w-]|\\.\\w)`, "g"),
      () => placeholder,
    );
  }
  if (result === text) return text;
  if (sep === "\\") result = result.replace(/\\+(?!")/g, "/");
  // Quotes that only the folder's own spaces called for would differ between machines too.
  return result.replace(/"(\$[^\s;,()"\\]+)"/g, "$1");
}
