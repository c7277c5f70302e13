import { DeclarationError } from "../model/errors.js";
import { isObject, isPromiseLike, isString } from "../model/guards.js";
import type { Given, Raw } from "../model/origin.js";
import type { Parameter } from "../model/parameter.js";
import type { Refusal } from "../parse/problem.js";
import type { Surroundings } from "../values/value-type.js";

/** One value on its way to `onSet`, and the index of its use on the line. */
export type Item = readonly [value: unknown, place: number | undefined];

export type Converted =
  { readonly value: unknown; readonly items: readonly Item[] } | { readonly refusal: Refusal };

/** Converts and checks every text, even one that a repeat overrides. */
export async function convert(
  parameter: Parameter,
  given: Given,
  { cwd, env }: Surroundings,
): Promise<Converted> {
  const { type, options } = parameter;
  const surroundings = { cwd: given.folder ?? cwd, env };
  const { values: raws, places } = split(parameter, given);
  const values: unknown[] = [];
  let text: string | undefined;
  let isForeign = false;
  try {
    requireShape(parameter, given, raws.length);
    for (const [index, raw] of raws.entries()) {
      text = isObject(raw) ? undefined : String(raw);
      isForeign = type.name === "custom";
      let value: unknown = isObject(raw) ? raw.value : raw;
      if (isString(raw)) value = type.convert(raw, options, surroundings);
      if (isPromiseLike(value)) value = await value;
      if (type.name === "count" && value === true) {
        value = Number(values.at(-1) ?? 0) + 1;
        text = String(value);
      }
      values.push(type.handler ? undefined : value);
      // A count on its way up is not yet the value, and nor is one entry of a map.
      if (type.join || (type.name === "count" && index < raws.length - 1)) continue;
      requireInBounds(value, parameter);
      isForeign = true;
      const verdict = options.validate?.(value);
      if (isPromiseLike(verdict)) await verdict;
    }
    const value = type.join?.(values) ?? (parameter.isPlural ? values : values.at(-1));
    [text, isForeign] = [undefined, true];
    if (type.join) await options.validate?.(value);
    return { value, items: options.onSet ? values.map((one, at) => [one, places?.[at]]) : [] };
  } catch (cause) {
    if (cause instanceof DeclarationError) throw cause;
    return { refusal: { ...given.origin, parameter, value: text, cause, isForeign } };
  }
}

/** A variable or an answer is one text, so it needs a separator even where none is declared. */
function split({ options, isPlural }: Parameter, given: Given): Pick<Given, "values" | "places"> {
  const { variable, source } = given.origin;
  const isOneText = isPlural && (variable || (source === "prompt" && given.values.length === 1));
  const separator = options.separator ?? (isOneText ? "," : undefined);
  if (!separator) return given;
  const pieces = given.values.map((raw): Raw[] => (isString(raw) ? raw.split(separator) : [raw]));
  const places = given.places?.flatMap((place, at) => pieces[at]?.map(() => place) ?? []);
  return { values: pieces.flat(), places };
}

function requireShape({ options: { arity } }: Parameter, given: Given, count: number): void {
  if (given.fault) throw new Error(given.fault);
  if (typeof arity === "number" && given.origin.source !== "argv" && count % arity !== 0) {
    throw new Error(`expected ${arity} values at a time`);
  }
}

export function requireInBounds(value: unknown, { options: { min, max }, type }: Parameter): void {
  const isLow = min !== undefined && (value as number) < min;
  const isHigh = max !== undefined && (value as number) > max;
  if (!isLow && !isHigh) return;
  const [low, high] = [min, max].map((bound) => `${bound}${type.unit ?? ""}`);
  if (min !== undefined && max !== undefined) throw new Error(`expected ${low} to ${high}`);
  throw new Error(isLow ? `expected at least ${low}` : `expected at most ${high}`);
}
