import { isFunction, isObject, isString } from "../model/guards.js";
import type { Parameter } from "../model/parameter.js";
import { isStandIn } from "../model/stand-in.js";
import { isNegatable } from "../parse/flag-table.js";
import { placeholderOf } from "./usage-line.js";

export type Row = readonly [term: string, text: string];

type Note = string | false | undefined;

export function flagRow(parameter: Parameter, spellings: readonly string[]): Row {
  const { options, variables, required } = parameter;
  // The negation is worth its room only where something else may have turned the flag on.
  const mayBeOn = !!options.default || variables.length > 0;
  const dashes = isNegatable(parameter) && mayBeOn ? "--[no-]" : "--";
  const short = spellings.filter((spelling) => !spelling.startsWith("--"));
  const long = spellings.filter((spelling) => spelling.startsWith("--"));
  const names = [...short, ...long.map((spelling) => dashes + spelling.slice(2))].join(", ");
  const term = `${short.length > 0 ? "" : "    "}${names} ${placeholderOf(parameter)}`.trimEnd();
  const repeats = options.list || parameter.type.name === "count";
  const notes = [required && "required", repeats && "repeatable", ...valueNotes(parameter)];
  return [term, withNotes(options.help, notes)];
}

export function argumentRow(parameter: Parameter): Row {
  const { label, role, options } = parameter;
  const term = options.list || role === "rest" ? `${label}...` : label;
  return [term, withNotes(options.help, valueNotes(parameter))];
}

export function withNotes(text: string | undefined, notes: readonly Note[]): string {
  const joined = notes.filter(Boolean).join("; ");
  return [text, joined && `(${joined})`].filter(Boolean).join(" ");
}

export function deprecation(advice: boolean | string | undefined): Note {
  return advice && (isString(advice) ? `deprecated: ${advice}` : "deprecated");
}

function valueNotes({ type, options, variables }: Parameter): Note[] {
  const shown = options.default === type.empty ? undefined : showDefault(options.default);
  return [
    !!type.choices?.length && `one of: ${type.choices.join(", ")}`,
    bounds(options.min, options.max),
    options.separator && `separated by "${options.separator}"`,
    shown && `default: ${shown}`,
    variables.length > 0 && `env: ${variables.join(", ")}`,
    deprecation(options.deprecated),
  ];
}

function bounds(min: number | undefined, max: number | undefined): Note {
  if (min === undefined) return max !== undefined && `at most ${max}`;
  return max === undefined ? `at least ${min}` : `${min} to ${max}`;
}

/** Nothing for a function, which help must not call, or for an object with no text of its own. */
function showDefault(value: unknown): string | undefined {
  if (value === undefined || value === null || isFunction(value) || isStandIn(value))
    return undefined;
  if (Array.isArray(value)) return value.map(showDefault).filter(Boolean).join(", ");
  if (isString(value)) return /^[^\s;,()]+$/.test(value) ? value : JSON.stringify(value);
  if (value instanceof Date) return value.toJSON();
  const hasText =
    !isObject(value) || (value.toString && value.toString !== Object.prototype.toString);
  return hasText ? String(value) : undefined;
}
