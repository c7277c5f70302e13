import type { Command, Commented } from "../api/command.js";
import type { Options, Result } from "../api/options.js";
import { FEATURES } from "../features/index.js";
import { runLifecycle } from "../kernel/run/lifecycle.js";
import { Run } from "../kernel/run/run.js";

/**
 * Runs a command once, on the words in the `argv` option. It never rejects, ends the process or
 * catches signals. Injection and module plugins may add globals when they are loaded.
 *
 * @example
 * const greet = command({ who: arg.string(), run() {} });
 * const { exitCode } = await execute(greet, { argv: ["Ada"] });
 */
export function execute<T extends Command>(
  root: T & ThisType<T> & Commented<T>,
  options?: Options,
): Promise<Result> {
  return runLifecycle(
    new Run({ features: FEATURES, options: options ?? {} }),
    root,
    options?.argv ?? [],
  );
}
