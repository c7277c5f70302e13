import type { Environment } from "../../api/context.js";

const fs = process.getBuiltinModule("node:fs");
const { delimiter, resolve } = process.getBuiltinModule("node:path");

const USUAL_PATHEXT = ".COM;.EXE;.BAT;.CMD";

/** Reads an environment variable. On Windows the case of its name does not matter. */
export function readVariable(
  env: Environment,
  name: string,
  platform: string = process.platform,
): string | undefined {
  const key =
    platform === "win32" ? Object.keys(env).findLast((one) => one.toUpperCase() === name) : name;
  return key && env[key];
}

/** The extensions that make a file a program on Windows, in lower case and best first. */
export function programExtensions(env: Environment): string[] {
  const listed = readVariable(env, "PATHEXT", "win32") || USUAL_PATHEXT;
  return listed.toLowerCase().split(";").filter(Boolean);
}

/**
 * Finds the file that a program's name or path stands for. A name is looked for on PATH alone,
 * though Windows itself would try the working directory first.
 */
export function findProgram(program: string, env: Environment, cwd = "."): string | undefined {
  const isWindows = process.platform === "win32";
  const isPath = (isWindows ? /[\\/:]/ : /\//).test(program);
  const entries = (readVariable(env, "PATH") ?? "").split(delimiter).filter(Boolean);
  const folders = isPath ? [""] : entries.map((entry) => entry.replace(/^"(.*)"$/, "$1"));
  const paths = folders.map((folder) => resolve(cwd, folder, program));
  if (!isWindows) return paths.find(isFile);
  const extensions = programExtensions(env);
  const hasExtension = extensions.some((one) => program.toLowerCase().endsWith(one));
  const endings = hasExtension ? ["", ...extensions] : extensions;
  // The bare name comes last, since npm puts a shell script of that name beside each `.cmd`.
  return [...paths.flatMap((path) => endings.map((ending) => path + ending)), ...paths].find(
    isFile,
  );
}

function isFile(path: string): boolean {
  try {
    // On Windows a link is not followed, since the alias of a Microsoft Store app cannot be.
    const stat = process.platform === "win32" ? fs.lstatSync : fs.statSync;
    return stat(path, { throwIfNoEntry: false })?.isDirectory() === false;
  } catch {
    return false;
  }
}
