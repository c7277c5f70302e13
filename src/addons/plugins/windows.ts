// Windows has no run bit, so a file's extension and first line say whether it is a plugin.

import type { Environment } from "../../api/context.js";
import { programExtensions } from "../../toolkit/system/path-search.js";
import { interpreterLine } from "../../toolkit/system/start-failure.js";
import { windowsCommand } from "../../toolkit/system/windows-command.js";

const { extname } = process.getBuiltinModule("node:path");

interface Status {
  readonly kind: "executable" | "module" | "not executable";
  readonly problem?: string;
}

interface NamedFile {
  readonly name: string;
  readonly file: string;
}

const SCRIPTS: readonly string[] = ["", ".ps1", ".js", ".mjs", ".cjs"];

/** Gives nothing for a file that was never meant as a program, such as a DLL beside one. */
export function statusOnWindows(
  file: string,
  extension: string,
  mayBeModule: boolean,
  env: Environment,
): Status | undefined {
  if (mayBeModule && interpreterLine(file) === undefined) return { kind: "module" };
  const isCandidate = [...programExtensions(env), ...SCRIPTS].includes(extension);
  if (!isCandidate && interpreterLine(file) === undefined) return undefined;
  const command = windowsCommand(file, env);
  return "words" in command
    ? { kind: "executable" }
    : { kind: "not executable", problem: command.obstacle };
}

/** npm puts a shell script and a `.ps1` beside each `.cmd`, and the three are one plugin. */
export function withoutCompanions<T extends NamedFile>(files: readonly T[]): T[] {
  const isBatchFile = ({ file }: T): boolean => /\.(cmd|bat)$/i.test(file);
  const batchNames = new Set(files.filter(isBatchFile).map(({ name }) => name));
  const mayBeCompanion = ({ file }: T): boolean => /^(\.ps1)?$/i.test(extname(file));
  return files.filter((one) => !(batchNames.has(one.name) && mayBeCompanion(one)));
}
