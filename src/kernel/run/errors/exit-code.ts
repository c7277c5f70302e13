import { ExitError } from "../../../api/errors.js";
import { isObject } from "../../fields/guards.js";

export const MAX_EXIT_CODE: number = process.platform === "win32" ? 0xffffffff : 255;

/** Unix keeps only the low byte, so 256 would otherwise pass for success. */
export function asExitCode(code: unknown): number {
  return Number.isInteger(code) && Number(code) >= 0 && Number(code) <= MAX_EXIT_CODE
    ? Number(code)
    : 1;
}

/**
 * The code that an error asks for, if any. Only an `ExitError` may ask for 0: on other errors the
 * number is often a child's, and execa's timeout can carry a 0.
 */
export function ownExitCode(error: unknown): number | undefined {
  if (!isObject(error) || !Number.isInteger(error.exitCode)) return undefined;
  return error.exitCode !== 0 || error instanceof ExitError
    ? asExitCode(error.exitCode)
    : undefined;
}
