import { isObject } from "../../kernel/fields/guards.js";
import { ConfigError } from "./fault.js";

/** Config in any format. A value stays the text that was written, until a parameter converts it. */
export type Tree = string | null | readonly Tree[] | Table;

export type Table = ReadonlyMap<string, Tree>;

export const MAX_DEPTH = 100;

export function isTable(tree: Tree | undefined): tree is Table {
  return tree instanceof Map;
}

export function isList(tree: Tree | undefined): tree is readonly Tree[] {
  return Array.isArray(tree);
}

export function tooDeep(line?: number): ConfigError {
  return new ConfigError(`it is nested more than ${MAX_DEPTH} deep`, line);
}

/** Converts a JavaScript value to a `Tree`, in which every single value is text. */
export function treeOf(value: unknown, depth = 1): Tree {
  if (value === null || value === undefined) return null;
  if (value instanceof Date) return value.toJSON() ?? String(value);
  if (!isObject(value) || value instanceof URL || value instanceof RegExp) return String(value);
  if (depth > MAX_DEPTH) throw tooDeep();
  if (Array.isArray(value)) return Array.from(value, (item) => treeOf(item, depth + 1));
  const entries = value instanceof Map ? [...value] : Object.entries(value);
  return new Map(entries.map(([key, item]) => [String(key), treeOf(item, depth + 1)]));
}
