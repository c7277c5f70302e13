/** A table's column: a key of the rows, or that with how to show it. */
export type Column<Row = Record<string, unknown>> =
  (keyof Row & string) | { [K in keyof Row & string]: ColumnOf<Row, K> }[keyof Row & string];

interface ColumnOf<Row, K extends keyof Row> {
  readonly key: K;
  /** In place of the key in capitals. */
  readonly title?: string | undefined;
  /** By default, right for a column of numbers and left for any other. */
  readonly align?: "left" | "right" | "center" | undefined;
  /** Gives what the cell shows. */
  readonly format?: ((value: Row[K], row: Row) => unknown) | undefined;
}

/** A column as the table reads it. */
export type AnyColumn = ColumnOf<Record<string, unknown>, string>;
