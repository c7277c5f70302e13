import { type ParameterInfo, parseDuration } from "../../describe/index.js";

/** What every value of a type looks like. A type that is not here may take any word. */
const SHAPES: Readonly<Record<string, RegExp>> = {
  int: /^[+-]?\d+$/,
  bigint: /^[+-]?\d+$/,
  count: /^\d+$/,
  number: /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i,
  boolean: /^(true|false|yes|no|on|off|1|0)$/i,
  duration: /^(0$|\.?\d.*[a-z]$)/,
  date: /\d{4}/,
  url: /^[a-z][a-z\d+.-]*:/i,
  ip: /^[\d.]+$|:/,
  range: /:/,
  json: /^(true$|false$|null$|[-\d"[{])/,
};

/** Whether a parameter could take a word. Its own parser and checks may still refuse it. */
export function mayAccept(parameter: ParameterInfo, word: string): boolean {
  const { type, choices, separator, details } = parameter;
  if (separator && word.includes(separator)) return true;
  // A choice has no known values where a dependency supplies them.
  if (choices?.length) return choices.some((one) => one.toLowerCase() === word.toLowerCase());
  if (type === "map")
    return !details || details.bare !== undefined || word.includes(details.assign ?? "=");
  return SHAPES[type]?.test(word) ?? true;
}

/** Whether a parameter could take a word that starts with `start`, such as `-1`. */
export function mayStartWith(parameter: ParameterInfo, start: string): boolean {
  const { type, choices } = parameter;
  if (choices?.length) return choices.some((one) => one.startsWith(start));
  if (isNumeric(type)) return /^-[\d.]/.test(start) && boundsOf(parameter).min < 0;
  return ["range", "json"].includes(type) || !Object.hasOwn(SHAPES, type);
}

export function isNumeric(type: string): boolean {
  return ["int", "bigint", "number", "count", "duration"].includes(type);
}

/** The smallest and the largest value that a parameter allows. */
export function boundsOf({
  type,
  min,
  max,
}: ParameterInfo): Record<"min" | "max", number | bigint> {
  const floor = type === "count" || type === "duration" ? 0 : -Infinity;
  return {
    min: min === undefined || amountOf(min) < floor ? floor : amountOf(min),
    max: max === undefined ? Infinity : amountOf(max),
  };
}

/** Reads a number or a duration, as a description writes it. It gives `NaN` for any other text. */
export function amountOf(text: string): number | bigint {
  if (/^-?\d+$/.test(text)) return BigInt(text);
  try {
    return parseDuration(text);
  } catch {
    return Number(text);
  }
}
