import type { Parameter } from "../../kernel/model/parameter.js";
import type { BuiltInCommand } from "../../kernel/route/catalog.js";

const DESCRIPTIONS = {
  help: "Show help for a command",
  version: "Show the version",
  completion: "Set up Tab completion",
} as const;

/** The line that a listing shows for a command that Pintail adds. */
export function describeBuiltIn(name: BuiltInCommand | "completion"): string {
  return DESCRIPTIONS[name];
}

/**
 * The text shown beside a parameter. A built-in flag other than `--help` has the text of the
 * command with the same name.
 */
export function helpOf({ isBuiltIn, name, options }: Parameter): string | undefined {
  if (!isBuiltIn) return options.help;
  return name === "help" ? "Show help" : DESCRIPTIONS[name as keyof typeof DESCRIPTIONS];
}
