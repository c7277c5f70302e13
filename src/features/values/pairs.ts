import type { Range } from "../../api/option-types.js";
import { toNumber } from "../../kernel/values/numbers.js";

/** Parses one `key=value` entry. The value type joins the entries of several words. */
export function map(text: string): Record<string, string> {
  const equals = text.indexOf("=");
  if (equals < 1) throw new Error("expected key=value");
  return { [text.slice(0, equals)]: text.slice(equals + 1) };
}

export function range(text: string): Range {
  const ends = text.split(":");
  if (ends.length !== 2 || text === ":") throw new Error("expected a range: 1:5, :5 or 1:");
  const [min, max] = ends.map((end) => (end === "" ? undefined : toNumber(end)));
  if (min !== undefined && max !== undefined && min > max) {
    throw new Error("the range ends before it starts");
  }
  return { ...(min !== undefined && { min }), ...(max !== undefined && { max }) };
}
