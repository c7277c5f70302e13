import { DeclarationError } from "../../api/errors.js";
import { isError, isPromiseLike, isString, kindOf } from "../fields/guards.js";
import type { Parameter } from "../model/parameter.js";

/** A `validate` that returns `false` was meant to refuse, but released programs may return anything. */
export const FALSE_IS_IGNORED = "validate returned false, which refuses nothing";

/** Returning an error is an easy slip for throwing it, and the command must not run after it. */
export function throwIfError<T>(returned: T): T {
  if (isError(returned)) throw returned;
  return returned;
}

/**
 * Throws if a parameter's `accept` or `validate` refuses a value. Gives what `validate` returned.
 * It is a promise only if one of them is async, since a driver has to refuse a call at once.
 */
export function applyValidators({ options, field }: Parameter, value: unknown): unknown {
  const { accept, validate } = options;
  return whenReady(accept ? accept(value) : true, (answer) => {
    if (answer === true) return whenReady(validate?.(value), throwIfError);
    if (answer === false || isString(answer)) throw new Error(answer || "it is not allowed");
    const problem = `"accept" gave ${kindOf(throwIfError(answer))}; return true, false or a reason`;
    throw new DeclarationError(problem, { field });
  });
}

function whenReady(value: unknown, next: (value: unknown) => unknown): unknown {
  return isPromiseLike(value) ? value.then(next) : next(value);
}
