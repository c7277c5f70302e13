import { safeJson } from "../../toolkit/text/json.js";

/**
 * Writes JSON that keeps Maps, Sets and bigints. A bigint becomes a string of its digits, because
 * readers would round a number.
 */
export function jsonOf(value: unknown, indent?: number): string {
  return safeJson(JSON.stringify(value, replacer, indent) ?? "null");
}

function replacer(_key: string, value: unknown): unknown {
  if (typeof value === "bigint") return String(value);
  if (value instanceof Map) return Object.fromEntries(value);
  if (value instanceof Set) return [...value];
  return value;
}
