// With `emitDecoratorMetadata`, any decorator makes TypeScript record a constructor's types. But
// tsyringe fills a parameter that has a default only in a class that is marked `@injectable()`.

import { constructorTokens, metadata } from "../../kernel/fields/constructor-tokens.js";
import { isFunction } from "../../kernel/fields/guards.js";
import { loadedCopies } from "./copies.js";
import { type Internals, isInjectableIn } from "./internals.js";
import { mayHaveLoadedTsyringe } from "./reflect.js";
import { loadTsyringe } from "./tsyringe.cjs";

type Constructor = { readonly length: number };

/** The tokens of the constructor parameters that a run supplies. The others keep their defaults. */
export function suppliedTokens(Class: Constructor): unknown[] {
  const tokens = constructorTokens(Class);
  if (tokens.length === Class.length) return tokens;
  const classes = upToConstructor(Class);
  const { length } = classes.at(-1) as Constructor;
  return tokens.length === length || classes.some(isInjectable) ? tokens : tokens.slice(0, length);
}

/** The class, and its base classes up to the one whose parameters were recorded. */
function upToConstructor(Class: Constructor): Constructor[] {
  const Base: unknown = Object.getPrototypeOf(Class);
  const isRecorded = metadata.getOwnMetadata?.("design:paramtypes", Class);
  return isRecorded || !isFunction(Base) ? [Class] : [Class, ...upToConstructor(Base)];
}

function isInjectable(Class: Constructor): boolean {
  if (metadata.getOwnMetadata?.("injectionTokens", Class)) return true;
  if (!mayHaveLoadedTsyringe()) return false;
  const own = loadTsyringe().container as unknown as Internals;
  return (
    isInjectableIn(own, Class) || loadedCopies().some(({ root }) => isInjectableIn(root, Class))
  );
}
