import { DeclarationError } from "../../api/errors.js";
import type { PathBase } from "../../api/value-type.js";
import { isObject, isPromiseLike, isString } from "../fields/guards.js";
import type { RawValue, SourceValues } from "../model/origin.js";
import type { Parameter } from "../model/parameter.js";
import type { Refusal } from "../route/problem.js";
import { applyValidators } from "./validators.js";

/** One value on its way to `onSet`, and the index of its use on the line. */
export type Item = readonly [value: unknown, place: number | undefined];

export type Converted =
  | { readonly value: unknown; readonly items: readonly Item[]; readonly returnedFalse: boolean }
  | { readonly refusal: Refusal };

/** Converts and checks every text, even one that a repeat overrides. */
export async function convert(
  parameter: Parameter,
  given: SourceValues,
  ctx: PathBase,
): Promise<Converted> {
  const { type, options } = parameter;
  const { min, max } = options;
  const isJudged = options.validate || options.accept;
  const pathBase = given.folder ? { cwd: given.folder, env: ctx.env } : ctx;
  const { values: rawValues, places } = parameter.isPlural ? split(parameter, given) : given;
  const isCount = type.name === "count";
  const values: unknown[] = [];
  let text: string | number | undefined;
  let fromUserCode = false;
  let returnedFalse = false;
  try {
    if (given.fault || options.arity) requireShape(parameter, given, rawValues.length);
    for (const raw of rawValues) {
      text = isString(raw) ? raw : undefined;
      fromUserCode = type.name === "custom";
      let value = isString(raw)
        ? type.convert(raw, options, pathBase)
        : isObject(raw)
          ? raw.value
          : raw;
      if (isPromiseLike(value)) value = await value;
      if (isCount && value === true) value = text = Number(values.at(-1) ?? 0) + 1;
      values.push(type.handler ? undefined : value);
      // A count on its way up is not yet the value, and nor is one entry of a map.
      if (type.join || (isCount && values.length < rawValues.length)) continue;
      if (min !== undefined || max !== undefined) requireInBounds(value, parameter);
      fromUserCode = true;
      if (isJudged && (await applyValidators(parameter, value)) === false) returnedFalse = true;
    }
    const value = type.join?.(values) ?? (parameter.isPlural ? values : values.at(-1));
    text = undefined;
    fromUserCode = true;
    if (type.join) returnedFalse = (await applyValidators(parameter, value)) === false;
    const items = options.onSet ? values.map((one, at): Item => [one, places?.[at]]) : [];
    return { value, items, returnedFalse };
  } catch (cause) {
    if (cause instanceof DeclarationError) throw cause;
    return {
      refusal: { ...given.origin, parameter, value: text?.toString(), cause, fromUserCode },
    };
  }
}

/** A variable or an answer is one text, so it needs a separator even where none is declared. */
function split(
  { options }: Parameter,
  given: SourceValues,
): Pick<SourceValues, "values" | "places"> {
  const { variable, source } = given.origin;
  const isOneText = variable || (source === "prompt" && given.values.length === 1);
  const separator = options.separator ?? (isOneText ? "," : undefined);
  if (!separator) return given;
  const pieces = given.values.map((raw): RawValue[] =>
    isString(raw) ? raw.split(separator) : [raw],
  );
  const places = given.places?.flatMap((place, at) => pieces[at]?.map(() => place) ?? []);
  return { values: pieces.flat(), places };
}

function requireShape({ options: { arity } }: Parameter, given: SourceValues, count: number): void {
  if (given.fault) throw new Error(given.fault);
  const isCounted = given.origin.source === "argv" && !given.isShared;
  if (typeof arity === "number" && !isCounted && count % arity !== 0) {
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
