import type { Token, TypedToken } from "../../api/injection.js";
import { declare } from "./declaration.js";

/** Makes a typed token, for a dependency that has no class. `name` appears in messages. */
export function token<T>(name: string): TypedToken<T> {
  return Symbol(name);
}

/** Declares a field that is resolved when it is first read. */
export function inject<T>(token: Token<T>, options?: { readonly optional?: false }): T;
/** Declares a field that is resolved when it is first read, if anything supplies the token. */
export function inject<T>(token: Token<T>, options: { readonly optional: boolean }): T | undefined;
export function inject(token: Token, options?: { readonly optional?: boolean }): unknown {
  return declare({ role: "injection", maker: "inject", token, optional: !!options?.optional });
}
