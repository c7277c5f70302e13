import type { Command } from "../../api/command.js";
import { lazy, loadLazy } from "../../kernel/fields/lazy.js";
import type { Plugin } from "./find.js";

const { pathToFileURL } = process.getBuiltinModule("node:url");

export async function loadModule({ file, name }: Plugin): Promise<Command> {
  try {
    return (await loadLazy(
      lazy(() => import(pathToFileURL(file).href)),
      name,
    )) as Command;
  } catch (cause) {
    throw new Error(`cannot load the plugin ${file}`, { cause });
  }
}
