import { ConfigError } from "../../features/config/fault.js";
import type { Document } from "../../features/config/source.js";
import { isList, isTable, type Table, type Tree } from "../../features/config/tree.js";
import { loaded } from "../../kernel/fields/load.js";

/** The formats that config may have. */
export type ConfigFormat = "json" | "yaml" | "toml" | "env";

const PARSERS: Readonly<Record<ConfigFormat, () => Promise<{ parse(text: string): Tree }>>> = {
  json: () => loaded(import("./formats/json.js")),
  yaml: () => loaded(import("./formats/yaml.js")),
  toml: () => loaded(import("./formats/toml.js")),
  env: () => loaded(import("./formats/dotenv.js")),
};

export const EXTENSIONS: ReadonlyMap<string, ConfigFormat> = new Map([
  ["json", "json"],
  ["jsonc", "json"],
  ["yaml", "yaml"],
  ["yml", "yaml"],
  ["toml", "toml"],
  ["env", "env"],
]);

export function isFormat(value: unknown): value is ConfigFormat {
  return Object.keys(PARSERS).includes(value as string);
}

/** Returns the format that a file's name implies. The name must not include its folder. */
export function formatOf(name: string): ConfigFormat | undefined {
  const extension = /\.([^.]+)$/.exec(name)?.[1]?.toLowerCase() ?? "";
  return EXTENSIONS.get(extension) ?? (/^\.env\./i.test(name) ? "env" : undefined);
}

/**
 * Parses config. With no known format, as for `.myapprc`, the text is read as JSON if it starts
 * like JSON, and otherwise as YAML.
 */
export async function parseConfig(
  text: string,
  knownFormat: ConfigFormat | undefined,
): Promise<Pick<Document, "table" | "holdsVariables">> {
  const format = knownFormat ?? (/^\s*(\{|\/[/*])/.test(text) ? "json" : "yaml");
  try {
    const tree = text.trim() === "" ? null : (await PARSERS[format]()).parse(text);
    return { table: requireTable(tree, "it"), holdsVariables: format === "env" };
  } catch (error) {
    if (knownFormat || !(error instanceof ConfigError)) throw error;
    throw new ConfigError(
      `${error.message} (read as ${format.toUpperCase()}, since no extension says otherwise)`,
      error.line,
    );
  }
}

export function requireTable(tree: Tree, subject: string): Table {
  if (tree === null) return new Map();
  if (isTable(tree)) return tree;
  throw new ConfigError(
    `${subject} must hold keys and values, not ${isList(tree) ? "a list" : "one value"}`,
  );
}
