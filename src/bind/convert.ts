import { DeclarationError } from "../model/errors.js";
import { isPromiseLike, isString } from "../model/guards.js";
import type { ParameterOptions } from "../model/options.js";
import type { Parameter } from "../model/parameter.js";
import type { Refusal } from "../parse/problem.js";
import type { Surroundings } from "../values/value-type.js";
import type { Given } from "./given.js";

export type Converted = { readonly value: unknown } | { readonly refusal: Refusal };

/** Converts and checks every text, even one that a repeat overrides. */
export async function convert(
  parameter: Parameter,
  given: Given,
  surroundings: Surroundings,
): Promise<Converted> {
  const { type, options, role } = parameter;
  const texts = textsOf(parameter, given);
  const values: unknown[] = [];
  let current: string | boolean = "";
  try {
    for (const [index, text] of texts.entries()) {
      current = text;
      let value = isString(text) ? type.convert(text, options, surroundings) : text;
      if (isPromiseLike(value)) value = await value;
      if (type.name === "count" && value === true) {
        value = Number(values.at(-1) ?? 0) + 1;
        current = String(value);
      }
      values.push(type.handler ? undefined : value);
      // A count on its way up is not yet the value.
      if (type.name === "count" && index < texts.length - 1) continue;
      const verdict = check(value, options);
      if (isPromiseLike(verdict)) await verdict;
    }
  } catch (cause) {
    if (cause instanceof DeclarationError) throw cause;
    const { source, variable } = given;
    return { refusal: { parameter, value: String(current), source, variable, cause } };
  }
  return { value: options.list || role === "rest" ? values : values.at(-1) };
}

function textsOf({ options }: Parameter, { values, source }: Given): Given["values"] {
  const separator = options.separator ?? (source === "env" && options.list ? "," : undefined);
  return separator ? values.flatMap((text) => String(text).split(separator)) : values;
}

function check(value: unknown, { min, max, validate }: ParameterOptions): unknown {
  const isLow = min !== undefined && (value as number) < min;
  const isHigh = max !== undefined && (value as number) > max;
  if (!isLow && !isHigh) return validate?.(value);
  if (min !== undefined && max !== undefined) throw new Error(`expected ${min} to ${max}`);
  throw new Error(isLow ? `expected at least ${min}` : `expected at most ${max}`);
}
