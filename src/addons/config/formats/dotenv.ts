import { ConfigError } from "../../../features/config/fault.js";
import type { Tree } from "../../../features/config/tree.js";

const VALUE = /"[^"]*"|'[^']*'|`[^`]*`|(?![ \t"'`])[^#\n]*/.source;
const ASSIGNMENT = String.raw`(?:export[ \t]+)?([\w.-]+)[ \t]*=[ \t]*(${VALUE})[ \t]*`;
const ENTRY = new RegExp(String.raw`[ \t]*(?:${ASSIGNMENT})?(?:#[^\n]*)?\n`, "gy");

/**
 * Node's parser is given one value at a time, because it silently lets a bad line swallow the next.
 */
export function parse(text: string): Tree {
  const { parseEnv } = process.getBuiltinModule("node:util");
  const table = new Map<string, Tree>();
  let end = 0;
  for (const [entry, name, value = ""] of `${text}\n`.matchAll(ENTRY)) {
    end += entry.length;
    if (name) table.set(name, (parseEnv(`V=${value.trim()}`) as { V?: string }).V || null);
  }
  if (end > text.length) return table;
  const isQuoted = /^[^\n=]*=[ \t]*["'`]/.test(text.slice(end));
  throw new ConfigError(
    isQuoted ? "a quoted value must end at its closing quote" : "expected NAME=value",
    text.slice(0, end).split("\n").length,
  );
}
