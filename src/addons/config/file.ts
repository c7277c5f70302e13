import type { ConfigSource } from "../../api/command.js";
import type { Context } from "../../api/context.js";
import { DeclarationError } from "../../api/errors.js";
import { ConfigError, withFileInErrors } from "../../features/config/fault.js";
import { type Document, sourceOf } from "../../features/config/source.js";
import { isString, kindOf } from "../../kernel/fields/guards.js";
import { loaded } from "../../kernel/fields/load.js";
import { resolvePath } from "../../kernel/values/path.js";
import { requireKnownOptions } from "../../toolkit/wording/call-options.js";
import { type ConfigText, readText } from "./decode.js";
import { type ConfigFormat, formatOf, isScript, parseConfig } from "./format.js";
import { FILE_OPTIONS } from "./options.js";
import { inSection } from "./section.js";

const { closeSync, existsSync, openSync, readSync, statSync } = process.getBuiltinModule("node:fs");
const { basename, dirname, extname } = process.getBuiltinModule("node:path");

const CHUNK_BYTES = 65_536;
const REASONS: Readonly<Record<string, string>> = {
  EISDIR: "it is a directory",
  EACCES: "permission denied",
};

/** How `configFile` reads its file. */
export interface ConfigFileOptions {
  /** With `true`, a file that does not exist is skipped. */
  readonly optional?: boolean | undefined;
  /** The file's format. By default the extension decides. */
  readonly format?: ConfigFormat | undefined;
  /** The table that holds the config, such as `tool.myapp`. The rest of the file is not read. */
  readonly section?: string | undefined;
  /** With `true`, a JavaScript or TypeScript file is run, and its default export is the config. */
  readonly scripts?: boolean | undefined;
}

/**
 * A JSON, YAML, TOML, INI or `.env` file, as a source for `configSources`. A relative path starts
 * from `ctx.cwd`, and `-` is standard input. With `undefined` or `false` there is no file, so a
 * flag's field can be passed as it is.
 *
 * @example
 * class App {
 *   config = flag.path();
 *   configSources() {
 *     return [configFile(this.config), findConfig("app")];
 *   }
 * }
 */
export function configFile(
  path: string | false | undefined,
  options: ConfigFileOptions = {},
): ConfigSource {
  requireKnownOptions("configFile", options, FILE_OPTIONS);
  if (path !== undefined && path !== false && !isString(path)) {
    throw new DeclarationError(`configFile() needs a path, not ${kindOf(path)}`);
  }
  return sourceOf(async (ctx) => {
    if (!isString(path)) return [];
    const document =
      path === "-"
        ? await (await loaded(import("./stdin.js"))).readStdin(options.format, ctx)
        : await readDocument(resolvePath(path, ctx), options, ctx);
    if (!document) return [];
    const programName = programNamedBy(basename(path), ctx);
    return inSection({ ...document, programName }, options, ctx);
  });
}

/** Gives the program's name if the file has one of the names that only this program would read. */
function programNamedBy(fileName: string, { path: [name = ""] }: Context): string | undefined {
  const stems = [`${name}.config`, `.${name}rc`, name].map((stem) => stem.toLowerCase());
  const lower = fileName.toLowerCase();
  const isNamed = stems.includes(lower) || stems.includes(basename(lower, extname(lower)));
  return isNamed ? name : undefined;
}

/** Reads one document. There is none if the file is optional and missing. */
export function readDocument(
  file: string,
  { optional, format, scripts }: ConfigFileOptions,
  ctx: Context,
): Promise<Document | undefined> {
  return withFileInErrors(file, async () => {
    const place = { file, folder: dirname(file) };
    if (optional && isOtherFolder(file)) return undefined;
    if (scripts && !format && isScript(file) && existsSync(file)) {
      const { runScript } = await loaded(import("./script.js"));
      return { ...(await runScript(file, ctx)), ...place };
    }
    const text = await readFile(file);
    if (text === undefined && optional) return undefined;
    if (text === undefined) throw new ConfigError("no such file");
    const knownFormat = format ?? formatOf(basename(file));
    if (!knownFormat && extname(file) && !file.endsWith("rc")) {
      const hint = isScript(file) ? "; this program does not run config as code" : "";
      throw new ConfigError(`its name must end in .json, .yaml, .toml, .ini or .env${hint}`);
    }
    return { ...(await parseConfig(text, knownFormat)), ...place };
  });
}

/** A Python environment is often called `.env`. A folder such as `app.json` is more likely a mistake. */
function isOtherFolder(file: string): boolean {
  const isUsualName = (formatOf(basename(file)) ?? "env") === "env" && !isScript(file);
  return isUsualName && existsSync(file) && statSync(file).isDirectory();
}

export async function readFile(file: string): Promise<ConfigText | undefined> {
  try {
    return await readText(chunksOf(file));
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === "ENOENT" || code === "ENOTDIR") return undefined;
    throw code ? new ConfigError(REASONS[code] ?? `it cannot be opened (${code})`) : error;
  }
}

function* chunksOf(file: string): Generator<Uint8Array> {
  const descriptor = openSync(file, "r");
  try {
    for (;;) {
      const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
      const size = readSync(descriptor, chunk);
      if (size === 0) return;
      // The bytes are copied, or a pipe that gives one at a time would keep a whole chunk for each.
      yield Buffer.from(chunk.subarray(0, size));
    }
  } finally {
    closeSync(descriptor);
  }
}
