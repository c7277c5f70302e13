import { STRING } from "./string.js";
import { type Surroundings, type ValueType, WORD_OPTIONS } from "./value-type.js";

// Node's modules are fetched at the point of use: importing them would slow every start.

export const PATH: ValueType = {
  ...STRING,
  name: "path",
  options: [...WORD_OPTIONS, "exists", "extensions"],
  convert(text, { exists }, surroundings) {
    if (text === "-") return text;
    if (text === "") throw new Error("expected a path");
    if (text.includes("\0")) throw new Error("a path cannot hold a NUL character");
    const path = resolvePath(text, surroundings);
    if (exists) requireKind(path, exists);
    return path;
  },
};

export function resolvePath(text: string, { cwd, env }: Surroundings): string {
  const { resolve, sep } = process.getBuiltinModule("node:path");
  if (text !== "~" && !text.startsWith("~/") && !text.startsWith(`~${sep}`)) {
    return resolve(cwd, text);
  }
  const variable = sep === "/" ? env.HOME : env.USERPROFILE;
  return resolve(cwd, (variable || process.getBuiltinModule("node:os").homedir()) + text.slice(1));
}

function requireKind(path: string, kind: "file" | "directory"): void {
  let isDirectory: boolean;
  try {
    isDirectory = process.getBuiltinModule("node:fs").statSync(path).isDirectory();
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    const absent = code === "ENOENT" || code === "ENOTDIR";
    throw new Error(absent ? `no such ${kind}` : `it cannot be reached (${code})`);
  }
  // Anything else counts as a file, so that /dev/stdin and <(command) are accepted.
  if (isDirectory !== (kind === "directory")) {
    throw new Error(isDirectory ? "expected a file, not a directory" : "not a directory");
  }
}
