import type { Command, Commented, Lazy } from "../api/command.js";
import type { InstanceOf } from "../api/context.js";
import type { Options } from "../api/options.js";
import { FEATURES } from "../features/index.js";
import { bind } from "../kernel/bind/bind.js";
import { takeInput } from "../kernel/run/input.js";
import { routeWords, throwProblem } from "../kernel/run/routing.js";
import { Run } from "../kernel/run/run.js";

type Method = (...values: never) => unknown;
type HasChildren =
  Lazy | Method | { subcommands: Method } | { discover: Method } | { fallback: Method };

/** The root itself, unless the words may lead to another command. */
export type Parsed<T> = InstanceOf<T> extends HasChildren ? Record<string, unknown> : InstanceOf<T>;

/**
 * Reads the words into a command's fields, and runs no lifecycle hook. It resolves to the command
 * that the words name, or rejects with a `UsageError`. `argv` may be one string with shell quoting.
 * It prints no help, and after `--help` a required field may be `undefined`.
 *
 * @example
 * const { port } = await parse({ port: flag.int({ default: 80 }) }, "--port 8080");
 */
export async function parse<T extends Command>(
  root: T & ThisType<T> & Commented<T>,
  argv: string | readonly string[],
  options: Omit<Options, "argv"> = {},
): Promise<Parsed<T>> {
  const run = new Run({ features: FEATURES, options });
  try {
    await takeInput(run, argv);
    await routeWords(run, root);
    const { chain, wantsHelp, action } = run.route;
    await run.dependencies.supply(chain);
    const problem = await bind(run, wantsHelp || action ? "partial" : "strict");
    run.interruption.checkpoint();
    if (problem && !wantsHelp) await throwProblem(run, problem);
    return run.ctx.leaf as Parsed<T>;
  } catch (error) {
    // On success the leaf still needs its dependencies, so they become the caller's.
    await run.dispose();
    throw error;
  } finally {
    await run.close();
  }
}
