import { ConfigError } from "../../features/config/fault.js";
import type { Document } from "../../features/config/source.js";
import { isList, isTable, type Table, type Tree, type Typed } from "../../features/config/tree.js";
import { loaded } from "../../kernel/fields/load.js";
import type { ConfigText } from "./decode.js";
import type { Remarks } from "./formats/remarks.js";
import { guessFormats } from "./guess.js";
import { oddSpaceIn } from "./odd-spaces.js";

/** The formats that config may have. */
export type ConfigFormat = "json" | "yaml" | "toml" | "ini" | "env";

interface Parser {
  parse(text: string, remarks: Remarks): Tree;
  /** This is called only for a text that `parse` has accepted. */
  parseTyped?(text: string): Tree<Typed>;
}

const PARSERS: Readonly<Record<ConfigFormat, () => Promise<Parser>>> = {
  json: () => loaded(import("./formats/json.js")),
  yaml: () => loaded(import("./formats/yaml.js")),
  toml: () => loaded(import("./formats/toml.js")),
  ini: () => loaded(import("./formats/ini.js")),
  env: () => loaded(import("./formats/dotenv.js")),
};

export const EXTENSIONS: ReadonlyMap<string, ConfigFormat> = new Map([
  ["json", "json"],
  ["jsonc", "json"],
  ["yaml", "yaml"],
  ["yml", "yaml"],
  ["toml", "toml"],
  ["env", "env"],
  ["ini", "ini"],
]);

export const SCRIPT_EXTENSIONS: readonly string[] = ["js", "mjs", "cjs", "ts", "mts", "cts"];

export function isScript(file: string): boolean {
  return SCRIPT_EXTENSIONS.some((extension) => file.endsWith(`.${extension}`));
}

export function isFormat(value: unknown): value is ConfigFormat {
  return Object.keys(PARSERS).includes(value as string);
}

/** Returns the format that a file's name implies. The name must not include its folder. */
export function formatOf(name: string): ConfigFormat | undefined {
  const extension = /\.([^.]+)$/.exec(name)?.[1]?.toLowerCase() ?? "";
  return EXTENSIONS.get(extension) ?? (/^\.env\./i.test(name) ? "env" : undefined);
}

/** Parses config. With no known format, as for `.myapprc`, the text itself decides. */
export async function parseConfig(
  { text, encodingDoubt }: ConfigText,
  knownFormat: ConfigFormat | undefined,
): Promise<Document> {
  if (text.trim() === "") return { table: new Map() };
  let failure: ConfigError | undefined;
  for (const format of knownFormat ? [knownFormat] : guessFormats(text)) {
    try {
      const mayBeOtherFile = format === "ini" || (!knownFormat && format !== "json");
      return { ...(await parseAs(text, format)), encodingDoubt, mayBeOtherFile };
    } catch (error) {
      if (!(error instanceof ConfigError)) throw error;
      const guess = knownFormat
        ? ""
        : ` (read as ${format.toUpperCase()}, since no extension says otherwise)`;
      failure = new ConfigError(error.message + hintFor(text, error) + guess, error.line);
    }
  }
  throw failure;
}

async function parseAs(text: string, format: ConfigFormat): Promise<Document> {
  const { parse, parseTyped } = await PARSERS[format]();
  const remarks: Remarks = { doubts: new Map(), badLines: new Map() };
  return {
    table: requireTable(parse(text, remarks), "it"),
    readTyped: parseTyped && (() => parseTyped(text)),
    holdsVariables: format === "env",
    ...remarks,
  };
}

/** Points out what pasting leaves behind, which a parser's own message does not name. */
function hintFor(text: string, { line, message }: ConfigError): string {
  if (/^\s*```/.test(text)) return "; remove the ``` lines around it";
  const space = line && oddSpaceIn(text.split("\n", line).at(-1) ?? "");
  return space && !message.includes(space) ? `; the line has ${space}` : "";
}

export function requireTable(tree: Tree, subject: string): Table {
  if (tree === null) return new Map();
  if (isTable(tree)) return tree;
  throw new ConfigError(
    `${subject} must hold keys and values, not ${isList(tree) ? "a list" : "one value"}`,
  );
}
