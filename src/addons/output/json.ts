import { safeJson } from "../../toolkit/text/json.js";

/** JSON that keeps what it can: a bigint is a string of its digits, since readers round a number. */
export function jsonOf(value: unknown, indent?: number): string {
  return safeJson(JSON.stringify(value, keep, indent) ?? "null");
}

function keep(_key: string, value: unknown): unknown {
  if (typeof value !== "object") return typeof value === "bigint" ? String(value) : value;
  if (value instanceof Map) return Object.fromEntries(value);
  return value instanceof Set ? [...value] : value;
}
