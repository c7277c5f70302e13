import type { Context } from "../../api/context.js";
import { DeclarationError } from "../../api/errors.js";
import { isObject, isPromiseLike, isString } from "../../kernel/fields/guards.js";
import { loaded } from "../../kernel/fields/load.js";
import { controlOf } from "../../kernel/run/control.js";
import type { AnyColumn, Column } from "./columns.js";
import { WRITE_FORMATS, type WriteFormat } from "./format-flag.js";
import { jsonOf } from "./json.js";
import { Printer } from "./printer.js";

type Rows<T> = Iterable<T> | AsyncIterable<T>;
type RowOf<Data> = Data extends string | ReadonlyMap<unknown, unknown>
  ? Record<string, unknown>
  : Data extends Rows<infer Row>
    ? [Row] extends [never]
      ? Record<string, unknown>
      : Row
    : Data;

/** The options of `write`. */
export interface WriteOptions<Row = Record<string, unknown>> {
  /** The columns of a table, CSV or TSV. By default every key is one. JSON and YAML have all the data. */
  readonly columns?: readonly Column<Row>[] | undefined;
  /** `false` prints a table whole, even on a terminal that is too narrow for it. */
  readonly fit?: boolean | undefined;
}

const runsWithYaml = new WeakSet<object>();

/**
 * Prints a value, or the rows of an array or an iterable, on stdout. A table has to see every row
 * first, as do CSV and TSV without `columns`. The rest stream, no faster than they are read.
 *
 * @example
 * class List {
 *   format = formatFlag();
 *   run(ctx: Context) {
 *     return write(ctx, [{ id: 1, title: "Buy milk" }], this.format);
 *   }
 * }
 */
export async function write<Data>(
  ctx: Context,
  data: Data,
  format: WriteFormat,
  options: WriteOptions<RowOf<NoInfer<Data>>> = {},
): Promise<void> {
  const columns = options.columns as readonly (string | AnyColumn)[] | undefined;
  requireValidArguments(data, format, columns);
  const printer = new Printer(ctx);
  const rows = isRows(data) ? data : [data];
  let hiddenColumns: readonly string[] = [];
  try {
    if (format === "table") {
      const width = options.fit !== false && ctx.stdout.isTTY ? ctx.stdout.columns : undefined;
      hiddenColumns = await writeTable(rows, columns, width || Infinity, printer);
    } else if (format === "csv" || format === "tsv") {
      const { writeSeparated } = await loaded(import("./separated.js"));
      await writeSeparated(rows, { format, columns, isTerminal: !!ctx.stdout.isTTY }, printer);
    } else if (format === "yaml") await writeYaml(data, controlOf(ctx), printer);
    else if (!isRows(data)) await printer.add(jsonOf(data, format === "json" ? 2 : 0));
    else if (format === "json") await writeJsonArray(data, printer);
    else await writeJsonLines(data, printer);
  } finally {
    await printer.finish();
  }
  if (hiddenColumns.length > 0) ctx.warn(`no room for ${hiddenColumns.join(", ")}`);
}

function requireValidArguments(
  data: unknown,
  format: WriteFormat,
  columns: readonly unknown[] = [],
): void {
  if (!WRITE_FORMATS.includes(format)) {
    throw new DeclarationError(`write() needs a format: ${WRITE_FORMATS.join(", ")}`);
  }
  if (isPromiseLike(data)) {
    throw new DeclarationError("write() was given a promise; await it first");
  }
  const isColumn = (one: unknown): boolean =>
    isString(one) ||
    (isObject(one) &&
      isString(one.key) &&
      /^(left|right|center)$/.test(String(one.align ?? "left")));
  if (!Array.isArray(columns) || !columns.every(isColumn)) {
    throw new DeclarationError(
      'write(): a column is a key, or { key, title?, align?: "left" | "right" | "center", format? }',
    );
  }
}

function isRows(data: unknown): data is Rows<unknown> {
  return (
    isObject(data) &&
    !(data instanceof Map) &&
    (Symbol.iterator in data || Symbol.asyncIterator in data)
  );
}

/** Returns the headings of the columns that there was no room for. */
async function writeTable(
  rows: Rows<unknown>,
  columns: readonly (string | AnyColumn)[] | undefined,
  width: number,
  printer: Printer,
): Promise<readonly string[]> {
  const all: unknown[] = [];
  for await (const row of rows) all.push(row);
  const { tableOf } = await loaded(import("./table.js"));
  const { lines, hiddenColumns } = await tableOf(all, columns, width);
  for (const line of lines) await printer.add(line);
  return hiddenColumns;
}

async function writeJsonLines(rows: Rows<unknown>, printer: Printer): Promise<void> {
  for await (const row of rows) await printer.add(jsonOf(row));
}

async function writeYaml(data: unknown, run: object, printer: Printer): Promise<void> {
  const { yamlOf } = await loaded(import("./yaml.js"));
  // Without the marker, a reader would merge this value into the last one, or refuse both.
  const startDocument = (text: string): Promise<void> | undefined => {
    const marker = runsWithYaml.has(run) ? "---\n" : "";
    runsWithYaml.add(run);
    return printer.add(marker + text);
  };
  if (!isRows(data)) return startDocument(yamlOf(data));
  let isEmpty = true;
  for await (const row of data) {
    await (isEmpty ? startDocument(yamlOf([row])) : printer.add(yamlOf([row])));
    isEmpty = false;
  }
  if (isEmpty) await startDocument("[]");
}

/** If the source fails the array is left open, so that no reader takes a part for the whole. */
async function writeJsonArray(rows: Rows<unknown>, printer: Printer): Promise<void> {
  // Each row is held back until it is known whether a comma follows it.
  let heldRow: string | undefined;
  try {
    for await (const row of rows) {
      const previousRow = heldRow;
      heldRow = `  ${jsonOf(row, 2).replaceAll("\n", "\n  ")}`;
      await printer.add(previousRow === undefined ? "[" : `${previousRow},`);
    }
  } finally {
    if (heldRow !== undefined) await printer.add(heldRow);
  }
  await printer.add(heldRow === undefined ? "[]" : "]");
}
