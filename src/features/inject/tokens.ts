import { DeclarationError, type DeclarationSite } from "../../api/errors.js";
import { isFunction, isString, kindOf } from "../../kernel/fields/guards.js";

export function isToken(value: unknown): boolean {
  return isFunction(value) || isString(value) || typeof value === "symbol";
}

export function tokenName(token: unknown): string {
  if (typeof token === "symbol") return token.description ?? "a symbol";
  if (isFunction(token)) return token.name || "a class";
  return isString(token) ? `"${token}"` : kindOf(token);
}

export function requireToken(token: unknown, site: DeclarationSite): void {
  if (isToken(token)) return;
  const cycle = token === undefined ? " (an import cycle can leave a class undefined)" : "";
  const problem = `${kindOf(token)} is not a token${cycle}; give a class, a string or a symbol`;
  throw new DeclarationError(problem, site);
}

export function notSuppliedError(token: unknown, site: DeclarationSite): DeclarationError {
  return new DeclarationError(
    `nothing supplies ${tokenName(token)}; add it to the bindings option or the container, or ` +
      "ctx.provide() it before it is read (every validate() comes before any before())",
    site,
  );
}
