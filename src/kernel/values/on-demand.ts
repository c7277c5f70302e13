import { NUMBER_OPTIONS, type ValueType, WORD_OPTIONS } from "../../api/value-type.js";
import { isObject, isString } from "../fields/guards.js";
import { STRING } from "./string.js";

// The rarer types. Only what help and declarations need of them is here.

type Converters = typeof import("../../features/values/index.js");

let loading: Promise<Converters> | undefined;

/** Loads the converters the first time that there is a text for one. */
export function converters(): Promise<Converters> {
  loading ??= import("../../features/values/index.js");
  return loading;
}

function rareType(
  name: Exclude<keyof Converters, "bySchema">,
  expected: string,
  fits: (value: unknown) => boolean,
): ValueType {
  const convert = async (text: string): Promise<unknown> => (await converters())[name](text);
  return { ...STRING, name, holds: { expected, fits }, convert };
}

export const DURATION: ValueType = {
  ...rareType("duration", "a number of milliseconds", (value) => typeof value === "number"),
  options: NUMBER_OPTIONS,
  unit: "ms",
};

export const DATE: ValueType = rareType(
  "date",
  "a valid Date",
  (value) => value instanceof Date && !Number.isNaN(value.getTime()),
);

export const ADDRESS: ValueType = rareType("url", "a URL object", (value) => value instanceof URL);

export const IP: ValueType = rareType("ip", "a string", isString);

export const RANGE: ValueType = rareType("range", "{ min?, max? }", isRecord);

export const MAP: ValueType = {
  ...rareType(
    "map",
    "a record of strings",
    (value) => isRecord(value) && Object.values(value).every(isString),
  ),
  options: WORD_OPTIONS.filter((option) => option !== "list" && option !== "implied"),
  // Through entries, so that `__proto__` is a key like any other.
  join: (values) => Object.fromEntries(values.flatMap((one) => Object.entries(one as object))),
};

function isRecord(value: unknown): value is object {
  return isObject(value) && !Array.isArray(value);
}
