import type { Command } from "../model/command.js";
import { runLifecycle } from "./lifecycle.js";
import type { Options, Result } from "./options.js";
import { Run } from "./run.js";

/** Does one run. Never rejects, exits or changes a global. */
export function execute<T extends Command>(
  root: T & ThisType<T>,
  options?: Options,
): Promise<Result> {
  return runLifecycle(new Run(options ?? {}), root, options?.argv ?? []);
}
