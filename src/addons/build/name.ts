import { isObject, isString } from "../../kernel/fields/guards.js";
import { loadCommand } from "../../kernel/model/read.js";
import { binName } from "../../kernel/run/bin-name.js";
import { quoted } from "../../toolkit/text/quote.js";
import type { Program } from "../cli/import-program.js";
import type { Source } from "./compile.js";

const { existsSync } = process.getBuiltinModule("node:fs");
const { basename, parse, resolve } = process.getBuiltinModule("node:path");

const EXTENSION = /\.[cm]?[jt]sx?$/;
/** Some system refuses each of these in a file's name, or Node would not run the file as JavaScript. */
const UNUSABLE = /[\p{Cc}/\\:*?"<>|]|^\.|[. ]$|\.(json|node|[cm]?ts)$/u;

/** The name that the program has unbuilt. `chosen` is what `--name` gave. */
export async function programName(
  { root, options }: Program,
  source: Source,
  chosen: string | undefined,
): Promise<string> {
  const own = options.name || (await loadCommand(root)).describe("name");
  if (own && chosen && own !== chosen) {
    throw new Error(`--name is for a root without a name, and this one is named ${quoted(own)}`);
  }
  const installed =
    binName(source.entry, options.multiCall) ?? compiledName(source, options.multiCall);
  const name = own || chosen || installed || basename(source.entry).replace(EXTENSION, "");
  if (UNUSABLE.test(name)) throw new Error(`the program's name ${quoted(name)} cannot name a file`);
  return name;
}

/** A TypeScript entry is not in `bin` itself. The file that is compiled or built from it may be. */
function compiledName(
  { packages, entry }: Source,
  isMultiCall: boolean | undefined,
): string | undefined {
  const { folder, manifest } = packages.own;
  const files = (isObject(manifest.bin) ? Object.values(manifest.bin) : [manifest.bin])
    .filter(isString)
    .map((file) => resolve(folder, file));
  const isCompiled = (file: string): boolean =>
    /tsx?$/.test(entry) && parse(entry).name === parse(file).name;
  const isBuilt = (file: string): boolean => files.length === 1 && parse(file).ext === "";
  const file = files.find(isCompiled) ?? files.find(isBuilt);
  // `binName` takes a file that is not there yet to be named without its extension.
  return file && binName(existsSync(file) ? file : file.replace(EXTENSION, ""), isMultiCall);
}
