// Windows starts only executables and batch files by itself. For any other file it asks which
// application opens that type, which for `.js` is Windows Script Host.

import type { Environment } from "../../api/context.js";
import { quoted } from "../text/quote.js";
import { findProgram, programExtensions } from "./path-search.js";
import { interpreterLine } from "./start-failure.js";

const { extname } = process.getBuiltinModule("node:path");

const JAVASCRIPT: readonly string[] = [".js", ".mjs", ".cjs"];
const NATIVE: readonly string[] = [".com", ".exe", ".bat", ".cmd"];

/** The words that start a file, or why nothing can. */
export type WindowsCommand =
  | { readonly words: readonly [program: string, ...words: string[]] }
  | { readonly obstacle: string; readonly isMissing: boolean };

export function windowsCommand(file: string, env: Environment): WindowsCommand {
  const extension = extname(file).toLowerCase();
  if (NATIVE.includes(extension)) return { words: [file] };
  // `powershell -File` splits a word such as `--url=http://host` at its colon.
  if (extension === ".ps1") {
    const obstacle = "PowerShell would change its arguments; add a .cmd file that starts it";
    return { obstacle, isMissing: false };
  }
  const isJavaScript = JAVASCRIPT.includes(extension);
  const [interpreter = isJavaScript ? "node" : undefined, ...options] = interpreterOf(file);
  if (interpreter) {
    const program = findInterpreter(interpreter, env);
    if (program) return { words: [program, ...options, file] };
    const obstacle = `its interpreter ${quoted(interpreter)} was not found on PATH`;
    return { obstacle, isMissing: true };
  }
  if (programExtensions(env).includes(extension)) return { words: [file] };
  return { obstacle: "it has no #! line, and its extension is not in PATHEXT", isMissing: false };
}

/** The program that a `#!` line names, without its Unix folder or `env`, and then its options. */
function interpreterOf(file: string): string[] {
  const line = (interpreterLine(file) ?? "").trim();
  const withoutEnv = line.replace(/^\S*\/env\s+(-S\s*)?/, "");
  return withoutEnv
    .replace(/^\/(\S*\/)?/, "")
    .split(/\s+/)
    .filter(Boolean);
}

function findInterpreter(name: string, env: Environment): string | undefined {
  const found = findProgram(name, { ...env, PATHEXT: NATIVE.join(";") });
  if (found && NATIVE.includes(extname(found).toLowerCase())) return found;
  return name === "node" && /[\\/]node\.exe$/i.test(process.execPath)
    ? process.execPath
    : undefined;
}
