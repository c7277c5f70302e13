import { DeclarationError } from "../../api/errors.js";
import type { Rule } from "../../api/value-type.js";
import { rule } from "../../kernel/fields/rules.js";

/** Checks the options of a public function. In plain JavaScript a misspelt one would be ignored. */
export function requireKnownOptions(
  caller: string,
  options: object,
  rules: Readonly<Record<string, Rule>>,
): void {
  for (const [name, value] of Object.entries(options)) {
    if (!Object.hasOwn(rules, name)) {
      const known = Object.keys(rules).join(", ");
      throw new DeclarationError(`${caller}() has no option "${name}"; it takes ${known}`);
    }
    const { expected, fits } = rules[name] as Rule;
    if (value !== undefined && !fits(value)) {
      throw new DeclarationError(`${caller}(): "${name}" must be ${expected}`);
    }
  }
}

export const MILLISECONDS: Rule = rule(
  "a positive number of milliseconds",
  (value) => typeof value === "number" && value > 0,
);
