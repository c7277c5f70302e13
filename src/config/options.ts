import { DeclarationError } from "../model/errors.js";
import { isBoolean, isObject } from "../model/guards.js";
import { isFormat } from "./format.js";

const RULES = {
  optional: ["a boolean", isBoolean],
  format: ['"json", "yaml", "toml" or "env"', isFormat],
  headers: ["an object", isObject],
  timeout: ["a positive number of milliseconds", (value: unknown) => Number(value) > 0],
} as const;

/** In plain JavaScript a misspelt option would otherwise be ignored. */
export function requireOptions(
  caller: string,
  options: object,
  known: readonly (keyof typeof RULES)[],
): void {
  for (const [name, value] of Object.entries(options)) {
    const option = known.find((one) => one === name);
    if (!option) {
      throw new DeclarationError(
        `${caller}() has no option "${name}"; it takes ${known.join(", ")}`,
      );
    }
    const [expected, fits] = RULES[option];
    if (value !== undefined && !fits(value)) {
      throw new DeclarationError(`${caller}(): "${name}" must be ${expected}`);
    }
  }
}
