import type { Command } from "../api/command.js";
import type { Options, Result } from "../api/options.js";
import { FEATURES } from "../features/index.js";
import { runLifecycle } from "../kernel/run/lifecycle.js";
import { Run } from "../kernel/run/run.js";

/** Does one run. Never rejects, exits or changes a global. */
export function execute<T extends Command>(
  root: T & ThisType<T>,
  options?: Options,
): Promise<Result> {
  return runLifecycle(
    new Run({ features: FEATURES, options: options ?? {} }),
    root,
    options?.argv ?? [],
  );
}
