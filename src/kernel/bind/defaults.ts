import type { Context } from "../../api/context.js";
import { isDate, isFunction, isObject } from "../fields/guards.js";
import type { Model } from "../model/model.js";
import type { Parameter } from "../model/parameter.js";
import { callWithContext } from "./call-with-context.js";
import { wantsContext } from "./wants-context.js";

/** The value of a parameter that nothing gave one, not even a default. */
export function emptyValue({ options, role, type }: Parameter): unknown {
  if (options.list || role === "rest") return [];
  return options.optional ? undefined : type.empty;
}

export function hasComputedDefault({ options }: Parameter): boolean {
  return isFunction(options.default);
}

/** Whether a parameter is missing if its default function gives nothing. */
export function isRequiredWithDefault(parameter: Parameter): boolean {
  return !!parameter.options.required && hasComputedDefault(parameter);
}

/** The declared default, or what its function gives, which may be a promise. */
export function declaredDefault(parameter: Parameter, model: Model, ctx: Context): unknown {
  const declared = parameter.options.default;
  if (!isFunction(declared)) return declared;
  const holder = model.holderOf(parameter);
  if (!wantsContext(declared)) return declared.call(holder);
  return callWithContext(declared, holder, ctx, { command: model.label, field: parameter.field });
}

/** A default made ready for a field. It is copied, so that no run can change it for the next. */
export function asValue(parameter: Parameter, declared: unknown): unknown {
  if (declared === undefined) return emptyValue(parameter);
  const copy = (value: unknown): unknown => {
    if (!isObject(value) || parameter.type.name === "custom") return value;
    if (parameter.type.name === "json") return copyData(value);
    if (isDate(value)) return new Date(value);
    return value instanceof URL ? new URL(value) : { ...value };
  };
  return parameter.options.list && Array.isArray(declared) ? declared.map(copy) : copy(declared);
}

/** Copies arrays and plain objects at any depth. A schema may also give instances, which are kept. */
function copyData(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(copyData);
  if (!isObject(value) || Object.getPrototypeOf(value) !== Object.prototype) return value;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, copyData(item)]));
}
