// Only `import()` may lead here from the pintail command. The build would otherwise put this in the
// file that calls `main`, and the child process that describes a module could not import it.

import type { Command } from "../../api/command.js";
import type { Options } from "../../api/options.js";
import { INSPECTOR, type Inspected } from "../../entry/main.js";
import { looksLikeCommand } from "../../kernel/fields/command.js";
import { isObject } from "../../kernel/fields/guards.js";
import { loadCommand } from "../../kernel/model/read.js";
import { ownName } from "../../kernel/route/entry.js";
import { binName } from "../../kernel/run/bin-name.js";

const { parse } = process.getBuiltinModule("node:path");
const { pathToFileURL } = process.getBuiltinModule("node:url");

/** A program's root, and the options that it runs with. */
export interface Program {
  readonly root: Command;
  readonly options: Options;
}

/** Imports a module, and gives the program that it exports or passes to `main`. */
export async function importProgram(file: string): Promise<Program> {
  let passedToMain: Program | undefined;
  const host = globalThis as Inspected;
  // Code that parses at the top of its module would take these words for its own.
  process.argv = process.argv.slice(0, 2);
  host[INSPECTOR] = (root, options) => {
    passedToMain = { root: root as Command, options };
  };
  const imported: unknown = await import(pathToFileURL(file).href).catch((cause) => {
    const isTypeScript = cause?.code === "ERR_UNKNOWN_FILE_EXTENSION" && /\.[cm]?tsx?$/.test(file);
    const advice = isTypeScript
      ? "; this Node cannot run TypeScript, so give the compiled file"
      : "";
    throw new Error(`cannot load ${file}${advice}`, { cause });
  });
  if (passedToMain) return passedToMain;
  const root = defaultOf(imported);
  // A compiled CommonJS module keeps its default export one level further down.
  const inner = looksLikeCommand(root) ? undefined : defaultOf(root);
  if (!root) {
    throw new Error(`${file} has no default export; export the root command as the default`);
  }
  return { root: (inner ?? root) as Command, options: {} };
}

/** What the program in a module is called. */
export async function nameOfProgram({ root, options }: Program, file: string): Promise<string> {
  if (options.name) return options.name;
  const model = await loadCommand(root);
  const declared = model.describe("name") || binName(file, options.multiCall);
  return declared || ownName(model) || parse(file).name;
}

function defaultOf(module: unknown): unknown {
  return isObject(module) ? module.default : undefined;
}
