import { ConfigError } from "../../features/config/fault.js";
import { isObject } from "../../kernel/fields/guards.js";
import { importModule } from "../../toolkit/system/import-module.js";

type Module = Record<string, unknown>;
type Jiti = typeof import("jiti");

const NO_TYPESCRIPT =
  "this runtime cannot run TypeScript; use Node 22.18 or later, Bun, Deno or tsx, or write it as JavaScript";

/** Imports a config file. TypeScript goes through jiti, unless the runtime can run all of it. */
export async function importScript(file: string): Promise<Module> {
  const isTypeScript = file.endsWith("ts");
  // The choice is made beforehand, since a second try would run the file's code again.
  const early = isTypeScript && onlyStripsTypes() && !isProgramTypeScript() && (await findJiti());
  if (early) return importWithJiti(file, early);
  try {
    const { href } = process.getBuiltinModule("node:url").pathToFileURL(file);
    return (await importModule(href)) as Module;
  } catch (error) {
    const isUnknown = isObject(error) && error.code === "ERR_UNKNOWN_FILE_EXTENSION";
    if (!isUnknown || !isTypeScript) throw error;
  }
  const jiti = await findJiti();
  if (!jiti) throw new ConfigError(NO_TYPESCRIPT);
  return importWithJiti(file, jiti);
}

/**
 * Node's own support refuses an `enum`, an import without its extension and a file in `node_modules`,
 * and goes by the package's `type`. A compiler such as tsx registers itself for the extension.
 */
function onlyStripsTypes(): boolean {
  const { versions, features } = process;
  if (versions.bun || versions.deno || !Reflect.get(features, "typescript")) return false;
  const { extensions } = process.getBuiltinModule("node:module").createRequire(process.execPath);
  return !extensions[".ts"];
}

/** Such a program may share its modules with the config, and jiti would run them a second time. */
function isProgramTypeScript(): boolean {
  const { existsSync, realpathSync } = process.getBuiltinModule("node:fs");
  const script = process.argv[1] ?? "";
  return existsSync(script) && /\.[cm]?ts$/.test(realpathSync(script));
}

/** The name is not a plain import, so that jiti, which is large, stays out of a program's bundle. */
function findJiti(): Promise<Jiti | undefined> {
  return (importModule("jiti") as Promise<Jiti>).catch(() => undefined);
}

async function importWithJiti(file: string, { createJiti }: Jiti): Promise<Module> {
  // Its cache would be written in the user's project, or in a folder that others share.
  const options = { fsCache: false, interopDefault: false, tryNative: false };
  const module = await createJiti(file, options).import<Module>(file);
  return isObject(module) && "default" in module ? module : asDefault(module, file);
}

/** What a CommonJS file puts in `module.exports` is its default export. */
function asDefault(exported: unknown, file: string): Module {
  const isModule = isObject(exported) && (exported.__esModule || file.endsWith(".mts"));
  return isModule ? {} : { default: exported };
}
