import { isString } from "../../kernel/fields/guards.js";
import type { RawValue, SourceValues } from "../../kernel/model/origin.js";
import type { Parameter } from "../../kernel/model/parameter.js";
import { isList, isTable, type Table, type Tree } from "./tree.js";

/** A config value as the texts that would have been typed, or why it has the wrong shape. */
export function shapeFor(parameter: Parameter, tree: Tree): Pick<SourceValues, "values" | "fault"> {
  const { isPlural, type, options } = parameter;
  if (isList(tree) && !isPlural) return { values: [], fault: "expected one value, not a list" };
  const items = !isList(tree)
    ? [tree]
    : options.arity
      ? tree.flatMap((row) => (isList(row) ? row : [row]))
      : tree;
  const values = items.map((item) => rawOf(item, type.name));
  if (values.every((value) => value !== undefined)) return { values };
  const wanted =
    type.name === "map"
      ? "keys with one value each"
      : isPlural
        ? "a list of single values"
        : "one value, not a table";
  return {
    values: [],
    fault: `expected ${type.name === "range" ? "a range: 1:5, or min and max" : wanted}`,
  };
}

function rawOf(tree: Tree, type: string): RawValue | undefined {
  if (isString(tree)) return tree;
  if (!isTable(tree)) return undefined;
  const entries = [...tree].filter(([, value]) => value !== null);
  if (!entries.every(([, value]) => isString(value))) return undefined;
  if (type === "map") return { value: Object.fromEntries(entries) };
  return type === "range" ? rangeOf(tree) : undefined;
}

function rangeOf(table: Table): string | undefined {
  const isRange = [...table.keys()].every((key) => key === "min" || key === "max");
  return isRange ? `${table.get("min") ?? ""}:${table.get("max") ?? ""}` : undefined;
}
