import type { Context } from "../../../api/context.js";
import type { Description } from "../../../api/help.js";
import { describeModule, type ModuleOptions } from "./module.js";
import { faultIn } from "./shape.js";

const { readFile } = process.getBuiltinModule("node:fs/promises");
const { extname } = process.getBuiltinModule("node:path");
const { buffer } = process.getBuiltinModule("node:stream/consumers");

const MODULE_EXTENSION = /^\.[cm]?[jt]sx?$/;

/** Reads one side of a comparison: a module, a JSON file, or `-` for JSON on stdin. */
export async function readSide(
  file: string,
  options: ModuleOptions,
  ctx: Context,
): Promise<Description> {
  const extension = extname(file);
  if (MODULE_EXTENSION.test(extension)) return describeModule(file, options);
  const text = decode(await (file === "-" ? buffer(ctx.stdin) : readFile(file)));
  // An executable often has no extension, and neither has the pipe of `<(git show ...)`.
  if (file !== "-" && text.startsWith("#!")) return describeModule(file, options);
  const refusal = (reason: string): Error =>
    new Error(`cannot read ${file === "-" ? "stdin" : file}: ${reason}`);
  if (text.trim() === "") throw refusal("it is empty");
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (error) {
    // The parser's message quotes the file, which may be one that holds secrets.
    const [, position] = /position (\d+)/.exec((error as Error).message) ?? [];
    const line = position && ` (line ${text.slice(0, Number(position)).split("\n").length})`;
    throw refusal(
      `it is not valid JSON${line ?? ""}; give a module, or what pintail describe printed`,
    );
  }
  const fault = faultIn(value);
  if (fault) throw refusal(fault);
  return value as Description;
}

/** Windows PowerShell redirects to UTF-16. The decoder drops a byte order mark. */
function decode(bytes: Uint8Array): string {
  return new TextDecoder(bytes[0] === 0xff && bytes[1] === 0xfe ? "utf-16le" : "utf-8").decode(
    bytes,
  );
}
