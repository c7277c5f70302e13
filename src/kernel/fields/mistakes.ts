import type { DeclarationSite } from "../../api/errors.js";
import { DeclarationError } from "../../api/errors.js";

/** The mistakes in a declaration that `check` reports under a code of their own. */
export type MistakeCode = "flag-collision" | "invalid-default" | "unknown-field";

// The code is kept beside the error, since the error's own members are public.
const codes = new WeakMap<object, MistakeCode | undefined>();

export function mistake(
  problem: string,
  site: DeclarationSite,
  code?: MistakeCode,
): DeclarationError {
  const error = new DeclarationError(problem, site);
  codes.set(error, code);
  return error;
}

export function codeOfMistake(error: DeclarationError): MistakeCode | undefined {
  return codes.get(error);
}
