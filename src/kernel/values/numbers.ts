import type { ValueType } from "../../api/value-type.js";

const INTEGER = /^[+-]?(\d[\d_]*|0x[\da-f][\da-f_]*|0o[0-7][0-7_]*|0b[01][01_]*)$/i;
const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

export const INT: ValueType = {
  name: "int",
  holds: { expected: "a whole number", fits: Number.isSafeInteger },
  convert: toInteger,
};

export const COUNT: ValueType = {
  ...INT,
  name: "count",
  isSwitch: true,
  empty: 0,
  convert(text) {
    const count = toInteger(text);
    if (count < 0) throw new Error("a count cannot be negative");
    return count;
  },
};

export const NUMBER: ValueType = {
  ...INT,
  name: "number",
  holds: { expected: "a number", fits: (value) => typeof value === "number" },
  convert: toNumber,
};

export const BIGINT: ValueType = {
  ...INT,
  name: "bigint",
  holds: { expected: "a bigint", fits: (value) => typeof value === "bigint" },
  convert: (text) => BigInt(digitsOf(text)) * (text.startsWith("-") ? -1n : 1n),
};

export function toNumber(written: string): number {
  // Underscores are allowed between digits, as in `int` and in TOML.
  const text = written.replace(/(?<=\d)_(?=\d)/g, "");
  if (text.includes(",")) {
    throw new Error("expected a number without a comma; decimals follow a point, as in 1.5");
  }
  if (!DECIMAL.test(text)) throw new Error("expected a number");
  const value = Number(text);
  if (!Number.isFinite(value)) throw new Error("the number is too large");
  if (value === 0 && /^[^e]*[1-9]/i.test(text)) throw new Error("the number is too close to 0");
  if (/^[+-]?\d+$/.test(text) && BigInt(text) !== BigInt(value)) {
    throw new Error("the number has too many digits to be held exactly");
  }
  return value;
}

function toInteger(text: string): number {
  const size = Number(digitsOf(text));
  if (!Number.isSafeInteger(size)) {
    throw new Error(`expected a whole number no further from 0 than ${Number.MAX_SAFE_INTEGER}`);
  }
  return text.startsWith("-") && size > 0 ? -size : size;
}

function digitsOf(text: string): string {
  // Plain digits need no pattern, and each pattern has to be compiled on its first use.
  if (String(Number(text) >>> 0) === text) return text;
  if (!INTEGER.test(text) || /__|_$/.test(text)) throw new Error("expected a whole number");
  return text.replace(/^[+-]|_/g, "");
}
