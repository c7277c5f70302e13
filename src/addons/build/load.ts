// Runs the top level of a program to find its root, without running any of its commands.

import type { Command } from "../../api/command.js";
import type { Context } from "../../api/context.js";
import { INSPECTOR, type Inspected } from "../../entry/main.js";
import { looksLikeCommand } from "../../kernel/fields/command.js";
import { isObject } from "../../kernel/fields/guards.js";
import { importModule } from "../../toolkit/system/import-module.js";
import type { Program } from "../cli/import-program.js";
import { findBundler, NoBundlerError } from "./bundler.js";
import { compile, type Source } from "./compile.js";
import { Packages } from "./packages.js";

const fs = process.getBuiltinModule("node:fs");
const { tmpdir } = process.getBuiltinModule("node:os");
const { join } = process.getBuiltinModule("node:path");
const { pathToFileURL } = process.getBuiltinModule("node:url");

const MAIN_WAIT_MS = 5000;

export interface LoadedProgram extends Program {
  /** The entry starts the program itself. Otherwise it only exports the root. */
  readonly isSelfStarting: boolean;
}

/** Loads a TypeScript module for `pintail check`. Without Rolldown it gives nothing. */
export async function loadTypeScript(file: string, ctx: Context): Promise<Program | undefined> {
  const entry = fs.realpathSync(file);
  try {
    const source = { bundler: await findBundler(entry), packages: new Packages(entry), entry };
    return await loadProgram(source, ctx, false);
  } catch (error) {
    if (error instanceof NoBundlerError) return undefined;
    throw error;
  }
}

/**
 * With `asMain`, the entry is loaded as it will be when built: as the main module of a process that
 * was started through another file. So a test for that which would fail then fails now.
 */
export async function loadProgram(
  source: Source,
  ctx: Context,
  asMain: boolean,
): Promise<LoadedProgram> {
  const { entry } = source;
  const folder = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), "pintail-")));
  const remove = (): void => fs.rmSync(folder, { recursive: true, force: true });
  ctx.defer(remove);
  process.once("exit", remove);
  const launcher = asMain ? join(folder, "launcher") : undefined;
  const { file, starters } = await compile(source, folder, launcher);
  const mainUser = [...starters].find(([, names]) => names.includes("main"))?.[0];
  let started: Program | undefined;
  const starting = new Promise<undefined>((resolve) => {
    (globalThis as Inspected)[INSPECTOR] = (root, options) => {
      started ??= { root: root as Command, options };
      resolve(undefined);
    };
  });
  // Code that parses at the top of its module would take this command's words for its own.
  process.argv = [process.execPath, launcher ?? (process.argv[1] as string)];
  const exported = await guarded(entry, async () => {
    const loading = importModule(pathToFileURL(file).href).then(rootIn);
    // An entry that waits for `execute` never finishes loading.
    const waitsForEver = starters.get(entry)?.some((name) => name !== "main");
    const root = await (waitsForEver ? Promise.race([loading, starting]) : loading);
    // A program may start once something else has finished.
    if (!root || (asMain && mainUser))
      await withinWait(starting, mainUser || waitsForEver ? MAIN_WAIT_MS : 0);
    return root;
  });
  if (started) return { ...started, isSelfStarting: true };
  if (asMain && mainUser) {
    const fix = "call it without a condition, or under import.meta.main";
    throw new Error(`${mainUser} imports main, but would not call it when built; ${fix}`);
  }
  if (exported) return { root: exported as Command, options: {}, isSelfStarting: false };
  const fix = "call main(), or export the root command as the default";
  throw new Error(`${entry} has no default export; ${fix}`);
}

/** Runs a program's top level, which must not change what this process does next. */
async function guarded<T>(entry: string, load: () => Promise<T>): Promise<T> {
  const cwd = process.cwd();
  const onExit = (): void => {
    process.stderr.write(`error: ${entry} ended the process while it was being loaded\n`);
    process.exitCode = 1;
  };
  process.once("exit", onExit);
  try {
    return await load();
  } catch (cause) {
    throw new Error(`cannot load ${entry}`, { cause });
  } finally {
    process.off("exit", onExit);
    process.exitCode = undefined;
    if (process.cwd() !== cwd) process.chdir(cwd);
  }
}

function withinWait(promise: Promise<unknown>, milliseconds: number): Promise<void> {
  return new Promise((resolve) => {
    const timer = setTimeout(resolve, milliseconds);
    void promise.then(() => clearTimeout(timer)).then(resolve);
  });
}

/** A compiled CommonJS module keeps its default export one level further down. */
function rootIn(module: unknown): unknown {
  const outer = isObject(module) ? module.default : undefined;
  return (isObject(outer) && !looksLikeCommand(outer) && outer.default) || outer;
}
