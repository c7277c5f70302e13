import { isString } from "../model/guards.js";
import type { Parameter } from "../model/parameter.js";
import { isNegatable, isRepeatable } from "../parse/flag-table.js";
import { valueForm } from "./usage-line.js";
import { showValue } from "./values.js";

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
  const term = `${short.length > 0 ? "" : "    "}${names}${valueForm(parameter)}`;
  const repeats = isRepeatable(parameter);
  const notes = [required && "required", repeats && "repeatable", ...valueNotes(parameter)];
  return [term, withNotes(options.help, notes)];
}

export function argumentRow(parameter: Parameter): Row {
  const { label, isPlural, options } = parameter;
  return [isPlural ? `${label}...` : label, withNotes(options.help, valueNotes(parameter))];
}

export function settingRow(parameter: Parameter): Row {
  const { label, required, options } = parameter;
  return [label, withNotes(options.help, [required && "required", ...valueNotes(parameter)])];
}

export function withNotes(text: string | undefined, notes: readonly Note[]): string {
  const joined = notes.filter(Boolean).join("; ");
  return [text, joined && `(${joined})`].filter(Boolean).join(" ");
}

export function deprecation(advice: boolean | string | undefined): Note {
  return advice && (isString(advice) ? `deprecated: ${advice}` : "deprecated");
}

function valueNotes(parameter: Parameter): Note[] {
  const { type, options, label } = parameter;
  const show = (value: unknown): Note => !options.secret && showValue(value, parameter);
  const fallback = options.defaultText ?? (options.default !== type.empty && show(options.default));
  const implied = show(options.implied);
  const variables = parameter.variables.filter((variable) => variable !== label);
  return [
    !!type.choices?.length && `one of: ${type.choices.join(", ")}`,
    bounds(showValue(options.min, parameter), showValue(options.max, parameter)),
    options.separator && `separated by "${options.separator}"`,
    implied && `alone: ${implied}`,
    fallback && `default: ${fallback}`,
    variables.length > 0 && `env: ${variables.join(", ")}`,
    deprecation(options.deprecated),
  ];
}

function bounds(min: string | undefined, max: string | undefined): Note {
  if (min === undefined) return max !== undefined && `at most ${max}`;
  return max === undefined ? `at least ${min}` : `${min} to ${max}`;
}
