import { isDate, isFunction, isObject, isString } from "../../kernel/fields/guards.js";
import { isStandIn } from "../../kernel/fields/stand-in.js";
import type { Parameter } from "../../kernel/model/parameter.js";
import { hasControls } from "../text/characters.js";
import { formatDuration } from "../text/duration.js";

/**
 * Writes a value as it would be typed. It returns nothing for a function, which help must not call,
 * or for an object with no text of its own.
 */
export function showValue(value: unknown, parameter: Parameter): string | undefined {
  if (value === undefined || isFunction(value) || isStandIn(value)) return undefined;
  const kind = parameter.type.name;
  if (kind === "json") return asJson(value);
  if (value === null) return undefined;
  if (Array.isArray(value)) {
    return value
      .map((item) => showValue(item, parameter))
      .filter(Boolean)
      .join(", ");
  }
  if (isString(value)) return showText(value);
  if (value === false) return "false";
  if (kind === "duration") return formatDuration(Number(value));
  if (!isObject(value)) return String(value);
  if (isDate(value)) return value.toJSON();
  if (kind === "range") return `${value.min ?? ""}:${value.max ?? ""}`;
  if (kind === "map") {
    const pairs = Object.entries(value).map((pair) => pair.join(parameter.options.assign ?? "="));
    return showValue(pairs, parameter);
  }
  const hasText = isFunction(value.toString) && value.toString !== Object.prototype.toString;
  return hasText ? String(value) : undefined;
}

function showText(text: string): string {
  if (/^[^\s;,()]+$/.test(text) && !text.includes("\x1b")) return text;
  // Windows' shells take a backslash as it is, and doubling those of a path would show another.
  const isPlain = process.platform === "win32" && !text.includes('"') && !hasControls(text);
  return isPlain ? `"${text}"` : JSON.stringify(text);
}

function asJson(value: unknown): string | undefined {
  try {
    return JSON.stringify(value);
  } catch {
    // A schema may give what JSON cannot hold, such as a bigint.
    return undefined;
  }
}
