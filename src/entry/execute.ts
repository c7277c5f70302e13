import type { Options, Result } from "../api/options.js";
import type { Command } from "../kernel/fields/command.js";
import { runLifecycle } from "../kernel/run/lifecycle.js";
import { Run } from "../kernel/run/run.js";

/** Does one run. Never rejects, exits or changes a global. */
export function execute<T extends Command>(
  root: T & ThisType<T>,
  options?: Options,
): Promise<Result> {
  return runLifecycle(new Run(options ?? {}), root, options?.argv ?? []);
}
