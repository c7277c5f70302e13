import type { PathBase, ValueType } from "../../api/value-type.js";
import { STRING } from "./string.js";

// Node's modules are fetched at the point of use: importing them would slow every start.

const GOES_UP = /(^|\/)\.\.(\/|$)/;

export const PATH: ValueType = {
  ...STRING,
  name: "path",
  convert(text, { exists }, pathBase) {
    if (text === "-") return text;
    if (text === "") throw new Error("expected a path");
    if (text.includes("\0")) throw new Error("a path cannot hold a NUL character");
    const path = resolvePath(text, pathBase);
    // The path is checked as it was typed, since `file/` and `missing/../file` do not name that file.
    const typed = isWindows() ? path : absoluteAsTyped(text, pathBase);
    const endsInSlash = (isWindows() ? /[\\/]\.?$/ : /\/\.?$/).test(text);
    if (endsInSlash && kindAt(path) === "file") throw new Error("not a directory");
    if (GOES_UP.test(text) && kindAt(typed) === "ENOTDIR") throw new Error("not a directory");
    if (exists) requireKind(typed, exists);
    // The slash stays wherever the path would name something else without it: a new file, or a link.
    const needsSlash = endsInSlash && kindAt(path, "lstatSync") !== "directory";
    return needsSlash ? path + (isWindows() ? "\\" : "/") : path;
  },
};

/** The absolute path of the file that the system would open. */
export function resolvePath(text: string, pathBase: PathBase): string {
  const { resolve } = process.getBuiltinModule("node:path");
  const expanded = expandHome(text, pathBase.env);
  // The working directory may have been deleted, so it is read only if it is needed.
  let path = expanded[0] === "/" && !isWindows() ? "/" : pathBase.cwd;
  // Windows itself removes `..` from the text before it looks at any file.
  if (isWindows() || !GOES_UP.test(expanded)) return resolve(path, expanded);
  for (const name of expanded.split("/")) {
    // After a symbolic link, `..` is the parent of the link's target.
    if (name === ".." && kindAt(path) === "directory" && kindAt(path, "lstatSync") === "file") {
      path = process.getBuiltinModule("node:fs").realpathSync.native(path);
    }
    path = resolve(path, name);
  }
  return path;
}

function absoluteAsTyped(text: string, pathBase: PathBase): string {
  const expanded = expandHome(text, pathBase.env);
  return expanded[0] === "/" ? expanded : `${pathBase.cwd}/${expanded}`;
}

function expandHome(text: string, env: PathBase["env"]): string {
  if (!(isWindows() ? /^~([\\/]|$)/ : /^~(\/|$)/).test(text)) return text;
  const variable = isWindows() ? env.USERPROFILE : env.HOME;
  return (variable || process.getBuiltinModule("node:os").homedir()) + text.slice(1);
}

function requireKind(path: string, wanted: "file" | "directory"): void {
  const found = kindAt(path);
  if (found === wanted) return;
  if (found === "file") throw new Error("not a directory");
  if (found === "directory") throw new Error("expected a file, not a directory");
  const isAbsent = found === "ENOENT" || found === "ENOTDIR";
  throw new Error(isAbsent ? `no such ${wanted}` : `it cannot be reached (${found})`);
}

/**
 * Gives "directory", "file" or the code of the error. Anything but a directory counts as a file,
 * so that /dev/stdin and <(command) are accepted.
 */
function kindAt(path: string, stat: "statSync" | "lstatSync" = "statSync"): string | undefined {
  try {
    return process.getBuiltinModule("node:fs")[stat](path).isDirectory() ? "directory" : "file";
  } catch (error) {
    return (error as NodeJS.ErrnoException).code;
  }
}

function isWindows(): boolean {
  return process.getBuiltinModule("node:path").sep !== "/";
}
