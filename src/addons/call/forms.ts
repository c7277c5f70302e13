// How each value type is written in JSON.

import { isBoolean, isDate, isObject, isString } from "../../kernel/fields/guards.js";
import type { Parameter } from "../../kernel/model/parameter.js";
import type { JsonSchema } from "./types.js";

/** The JSON form of one value, or of one item of a list. */
export interface Form {
  readonly schema: JsonSchema;
  /** It completes the sentence "expected ...". */
  readonly expected: string;
  /** What a caller cannot tell from the schema. */
  readonly hint?: string;
  /** Whether a JSON value is of the right kind. The type's own converter checks the rest. */
  fits(value: unknown): boolean;
}

const isNumber = (value: unknown): boolean => typeof value === "number";

const TEXT: Form = { schema: { type: "string" }, expected: "a string", fits: isString };
const INTEGER: Form = { schema: { type: "integer" }, expected: "a whole number", fits: isNumber };

const FORMS: Readonly<Record<string, Form>> = {
  boolean: { schema: { type: "boolean" }, expected: "true or false", fits: isBoolean },
  int: INTEGER,
  count: { ...INTEGER, schema: { type: "integer", minimum: 0 } },
  number: { schema: { type: "number" }, expected: "a number", fits: isNumber },
  bigint: {
    schema: { type: "string", pattern: "^[+-]?[0-9]+$" },
    expected: "a whole number in a string",
    // A larger number has already lost digits.
    fits: (value) => isString(value) || Number.isSafeInteger(value),
  },
  duration: {
    ...TEXT,
    expected: 'a duration in a string, such as "1h30m"',
    hint: "a duration, such as 500ms or 1h30m",
  },
  date: { ...TEXT, hint: "a date, such as 2030-01-31 or 2030-01-31T09:30:00Z" },
  url: { ...TEXT, schema: { type: "string", format: "uri" } },
  ip: { ...TEXT, hint: "an IP address" },
  range: { ...TEXT, hint: "a range, such as 1:5, :5 or 1:" },
  json: { schema: {}, expected: "a JSON value", fits: (value) => value !== undefined },
  map: {
    schema: { type: "object", additionalProperties: { type: "string" } },
    expected: "an object of strings, with no empty key",
    fits: (value) =>
      isRecord(value) && Object.entries(value).every(([key, item]) => key && isString(item)),
  },
};

export function formOf(parameter: Parameter): Form {
  return parameter.type.choices ? choiceForm(parameter) : (FORMS[parameter.type.name] ?? TEXT);
}

function choiceForm({ type, options }: Parameter): Form {
  const { choices = [] } = type;
  const values = choices.map((text) => type.convert(text, options, { cwd: "", env: {} }));
  const kind = values.every(isString) ? "string" : values.every(isNumber) && "number";
  return {
    // Choices that come from a constructor's dependency are unknown until the command runs.
    schema: values.length > 0 ? { ...(kind && { type: kind }), enum: values } : {},
    expected: values.length > 0 ? `one of ${choices.join(", ")}` : "a string or a number",
    fits: (value) => isString(value) || isNumber(value),
  };
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return isObject(value) && !Array.isArray(value) && !isDate(value);
}

export function isList({ options, role }: Parameter): boolean {
  return !!options.list || role === "rest";
}

/** Whether `false` stands for the `--no-` form of a flag that takes a word. */
export function canBeOff({ options, type }: Parameter): boolean {
  return !!options.negatable && !type.isSwitch;
}
