import { isFunction } from "./guards.js";

// Without the Reflect polyfill there is no metadata, and no reason to load it.
const metadata = Reflect as { getOwnMetadata?(key: string, target: object): object | undefined };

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
  return inherited.includes(undefined) ? [] : inherited;
}
