// On Windows, and with pnpm, a command is a shim that starts the real file. Only the package then
// knows what the user typed.

import { isObject, isString } from "../fields/guards.js";

interface Manifest {
  readonly name?: unknown;
  readonly bin?: unknown;
}

const SCRIPT_EXTENSION = /\.[cm]?[jt]sx?$/;

let own: { readonly name: string | undefined } | undefined;

/** The command that this process's script is installed as, if its package says so. */
export function ownBinName(isMultiCall: boolean | undefined): string | undefined {
  own ??= { name: binName(process.argv[1] ?? "", isMultiCall) };
  return own.name;
}

/** The key for a script in its package's `bin`. A link has none, since its own name is the command. */
export function binName(script: string, isMultiCall: boolean | undefined): string | undefined {
  const { lstatSync } = process.getBuiltinModule("node:fs");
  const { basename, dirname, resolve } = process.getBuiltinModule("node:path");
  const stem = (path: string): string => path.replace(SCRIPT_EXTENSION, "");
  try {
    const stats = lstatSync(script, { throwIfNoEntry: false });
    if (stats?.isSymbolicLink()) return undefined;
    if (stats?.isDirectory()) return binName(mainFileOf(script), isMultiCall);
    const [folder, { name, bin }] = packageAround(dirname(script));
    const packageName = isString(name) ? basename(name) : "";
    const isScript = (path: unknown): boolean => {
      if (!isString(path)) return false;
      const file = resolve(folder, path);
      // Node also starts a script that is named without its extension.
      return isSamePath(stats ? file : stem(file), script);
    };
    const names = Object.entries(isObject(bin) ? bin : { [packageName]: bin })
      .filter(([, path]) => isScript(path))
      .map(([key]) => basename(key));
    const likeliest = [stem(basename(script)), packageName].find((one) => names.includes(one));
    // The other names of a multi-call program are its subcommands'.
    return likeliest || (isMultiCall && names.length > 1 ? undefined : names[0]) || undefined;
  } catch {
    // The script is in no package, or Node's permissions forbid looking.
    return undefined;
  }
}

/** The file that Node starts when it is given a folder, as in `node .`. */
function mainFileOf(folder: string): string {
  return process.getBuiltinModule("node:module").createRequire(folder).resolve(folder);
}

/** A `package.json` with neither a name nor a `bin` only sets the `type` of its folder. */
function packageAround(folder: string): [folder: string, manifest: Manifest] {
  const { existsSync, readFileSync } = process.getBuiltinModule("node:fs");
  const { dirname, join } = process.getBuiltinModule("node:path");
  const file = join(folder, "package.json");
  const manifest: Manifest = existsSync(file) ? JSON.parse(readFileSync(file, "utf8").trim()) : {};
  const isLast = manifest.name || manifest.bin || dirname(folder) === folder;
  return isLast ? [folder, manifest] : packageAround(dirname(folder));
}

function isSamePath(a: string, b: string): boolean {
  return process.platform === "win32" ? a.toLowerCase() === b.toLowerCase() : a === b;
}
