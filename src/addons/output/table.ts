import { isObject, isString } from "../../kernel/fields/guards.js";
import { capitals, kebabCase } from "../../kernel/fields/names.js";
import { printable } from "../../kernel/run/errors/printable.js";
import { measureFor } from "../../toolkit/text/cells.js";
import type { AnyColumn } from "./columns.js";
import { jsonOf } from "./json.js";

type Row = Record<string, unknown>;

const GAP = "  ";
/** The fraction of a cell's padding that goes on its left. */
const LEFT_PADDING_SHARE = { left: 0, center: 0.5, right: 1 };

/** Returns the lines of a table. Values that have no keys are listed one to a line. */
export async function tableOf(
  items: readonly unknown[],
  chosenColumns: readonly (string | AnyColumn)[] | undefined,
): Promise<string[]> {
  if (!chosenColumns && !items.some(isRecord)) return items.map(textOf);
  const rows = items.map((item) => (isRecord(item) ? recordOf(item) : { value: item }));
  const columns = (chosenColumns ?? keysOf(rows)).map((one) =>
    cellsOf(isString(one) ? { key: one } : one, rows),
  );
  const measure = await measureFor(columns.flatMap(({ cells }) => cells));
  const padded = columns.map(({ cells, align }) => {
    const widths = cells.map((cell) => measure(cell));
    const widest = widths.reduce((most, width) => Math.max(most, width), 0);
    return cells.map((cell, at) => {
      const padding = widest - (widths[at] as number);
      const before = Math.floor(padding * LEFT_PADDING_SHARE[align]);
      return " ".repeat(before) + cell + " ".repeat(padding - before);
    });
  });
  return (padded[0] ?? []).map((_, at) =>
    padded
      .map((cells) => cells[at])
      .join(GAP)
      .trimEnd(),
  );
}

function cellsOf(
  { key, title, align, format }: AnyColumn,
  rows: readonly Row[],
): { cells: string[]; align: keyof typeof LEFT_PADDING_SHARE } {
  const values = rows.map((row) =>
    key in Object.prototype && !Object.hasOwn(row, key) ? undefined : row[key],
  );
  const kinds = new Set(
    values.filter((value) => value !== undefined && value !== null).map((value) => typeof value),
  );
  const isNumeric =
    kinds.size > 0 && [...kinds].every((kind) => kind === "number" || kind === "bigint");
  const shown = format ? values.map((value, at) => format(value, rows[at] as Row)) : values;
  return {
    cells: [title ?? capitals(kebabCase(key) || key), ...shown].map(textOf),
    align: align ?? (isNumeric ? "right" : "left"),
  };
}

function keysOf(rows: readonly Row[]): string[] {
  const keys = new Set<string>();
  for (const row of rows) {
    for (const key of Object.keys(row)) keys.add(key);
  }
  return [...keys];
}

function isRecord(value: unknown): value is Row {
  return (
    isObject(value) && !(Array.isArray(value) || value instanceof Date || value instanceof URL)
  );
}

function recordOf(row: Row): Row {
  return row instanceof Map ? Object.fromEntries(row) : row;
}

function textOf(value: unknown): string {
  if (value === undefined || value === null) return "";
  if (Array.isArray(value) || value instanceof Set) return [...value].map(textOf).join(", ");
  if (value instanceof Date) return value.toJSON() ?? String(value);
  return printable(isRecord(value) ? jsonOf(value) : String(value));
}
