import { DeclarationError } from "../../api/errors.js";
import { isString, isStringList } from "../fields/guards.js";
import { areOptionsSound } from "./option-rules.js";
import type { Run } from "./run.js";

/** Checks a run's options, and gives it its words. `line` is an array, or one string with shell quoting. */
export async function takeInput(run: Run, line: unknown): Promise<void> {
  if (!areOptionsSound(run.options)) await reportOptions(run);
  const argv = isString(line) ? (await run.features.splitLine()).splitArgv(line) : line;
  if (!isStringList(argv)) throw new DeclarationError("argv must be an array of strings");
  run.argv = argv;
}

async function reportOptions(run: Run): Promise<void> {
  const { reviewOptions } = await run.features.errors();
  const { options, warnings, error } = reviewOptions(run.options, !!run.guard);
  run.options = options;
  for (const warning of warnings) run.ctx.warn(warning);
  if (error) throw error;
}
