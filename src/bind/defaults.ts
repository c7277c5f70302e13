import { isFunction } from "../model/guards.js";
import type { Parameter } from "../model/parameter.js";

/** The value of a parameter that nothing gave one, not even a default. */
export function emptyValue({ options, role, type }: Parameter): unknown {
  return options.list || role === "rest" ? [] : type.empty;
}

export function hasComputedDefault({ options }: Parameter): boolean {
  return isFunction(options.default);
}

/** The declared default, or what its function gives, which may be a promise. */
export function declaredDefault({ options }: Parameter, command: object): unknown {
  return isFunction(options.default) ? options.default.call(command) : options.default;
}

/** A default made ready for a field. A list is copied, so that no run can change it for the next. */
export function asValue(parameter: Parameter, declared: unknown): unknown {
  if (declared === undefined) return emptyValue(parameter);
  return parameter.options.list && Array.isArray(declared) ? [...declared] : declared;
}
