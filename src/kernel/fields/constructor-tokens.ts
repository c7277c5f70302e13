import { isFunction } from "./guards.js";
import { codeOf } from "./source.js";

// Without the Reflect polyfill there is no metadata, and no reason to load it.
export const metadata = Reflect as {
  getOwnMetadata?(key: string, target: object): object | undefined;
};

/** What decorators recorded for each constructor parameter; `undefined` where nothing did. */
export function constructorTokens(Class: { readonly length: number }): unknown[] {
  const types = metadata.getOwnMetadata?.("design:paramtypes", Class);
  const tokens = metadata.getOwnMetadata?.("injectionTokens", Class);
  if (types || tokens || Class.length > 0) {
    return Array.from(Object.assign(new Array(Class.length), types, tokens));
  }
  // The class may have inherited a decorated constructor. If that is not decorated, nothing is injected.
  const Base: unknown = Object.getPrototypeOf(Class);
  const inherited = isFunction(Base) ? constructorTokens(Base) : [];
  const isInjected = inherited.length > 0 && !inherited.includes(undefined);
  return isInjected && passesArgumentsOn(Class) ? inherited : [];
}

/**
 * Whether a subclass hands its arguments to its base class. Only its source can tell, since
 * `constructor(table = "users")` has the same `length` as no constructor at all.
 */
function passesArgumentsOn(Class: object): boolean {
  const code = codeOf(Class);
  // A class that was compiled to a function has no other way to pass them on.
  if (!code.startsWith("class")) return /\barguments\b|\.\.\.|native code/.test(code);
  let depth = 0;
  for (const { 0: mark, index } of code.matchAll(/[{}]|(?<![\w$.])constructor\s*\(/g)) {
    if (mark === "{") depth++;
    else if (mark === "}") depth--;
    else if (depth === 1) {
      const own = code.slice(index + mark.length);
      return /^\s*\.\.\./.test(own) || /\barguments\b/.test(String(/super\s*\([^)]*/.exec(own)));
    }
  }
  return true;
}
