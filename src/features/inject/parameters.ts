// Constructor parameters are resolved here, since tsyringe would keep only the message of an error,
// and lose its exit code and stack.

import { DeclarationError } from "../../api/errors.js";
import { isFunction, isObject } from "../../kernel/fields/guards.js";
import { suppliedTokens } from "./injectable.js";
import { type Internals, newResolution, type Resolution } from "./internals.js";

export type Class = new (...dependencies: unknown[]) => object;

/** What tsyringe's decorators record for a parameter. */
export interface Parameter {
  readonly token: unknown;
  readonly multiple?: boolean;
  readonly isOptional?: boolean;
  readonly transform?: unknown;
  readonly transformArgs?: readonly unknown[];
}

interface Transformer {
  transform(value: unknown, ...more: unknown[]): unknown;
}

/** The types that TypeScript records for an interface, a union or a primitive. None can be a token. */
const ERASED_TYPES: readonly unknown[] = [
  undefined,
  Object,
  Function,
  Array,
  String,
  Number,
  Boolean,
];

export function parametersOf(Class: { readonly length: number }): Parameter[] {
  return suppliedTokens(Class).map(asParameter);
}

function asParameter(recorded: unknown): Parameter {
  return isObject(recorded) && "token" in recorded
    ? (recorded as unknown as Parameter)
    : { token: recorded };
}

/** Such a class is built the same at any time, so the instance from a trial can be kept. */
export function takesNothing(Class: unknown): boolean {
  return isFunction(Class) && suppliedTokens(Class).length === 0;
}

export function argumentsFor(
  Class: Class,
  container: Internals,
  resolution: Resolution,
): unknown[] {
  const tokens = suppliedTokens(Class);
  const erased = tokens.findIndex((token) => ERASED_TYPES.includes(token));
  if (erased >= 0) {
    throw new DeclarationError(
      `constructor parameter ${erased + 1} has no token; mark it @injectParam(Token), or use an ` +
        "inject() field. esbuild and tsx record no parameter types, and an interface has none",
      { command: Class.name },
    );
  }
  return tokens.map((token) => resolveParameter(asParameter(token), container, resolution));
}

/** Which parts share the resolution is as tsyringe has it. */
function resolveParameter(
  parameter: Parameter,
  container: Internals,
  resolution: Resolution,
): unknown {
  const { token, multiple, isOptional, transform, transformArgs = [] } = parameter;
  const transformer =
    transform && container.resolve(transform, "multiple" in parameter ? undefined : resolution);
  const value = multiple
    ? container.resolveAll(token, newResolution(), isOptional)
    : container.resolve(token, resolution, isOptional);
  return transformer ? (transformer as Transformer).transform(value, ...transformArgs) : value;
}
