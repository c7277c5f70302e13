import type { Context } from "../../api/context.js";
import type { Result } from "../../api/options.js";
import { FEATURES } from "../../features/index.js";
import { isString } from "../../kernel/fields/guards.js";
import { loaded } from "../../kernel/fields/load.js";
import { argumentsOf } from "../../kernel/route/arguments.js";
import type { Route } from "../../kernel/route/route.js";
import type { RunFeatures } from "../../kernel/run/features.js";
import { runLifecycle } from "../../kernel/run/lifecycle.js";
import { Run } from "../../kernel/run/run.js";
import { applyFixedFlags, type Enter, enterProgram, type Step } from "./enter.js";
import type { Host } from "./host.js";
import { withOwnFields, withSeparateFields } from "./own-fields.js";
import { taskReporter } from "./tasks.js";
import type { CallOptions } from "./types.js";
import { giveValues } from "./values.js";

/**
 * Another run may join its signal to the `signal` option with `AbortSignal.any`. Node never frees
 * such a signal while it has a listener, so a server would grow with each call.
 */
class CallRun extends Run {
  override get signal(): AbortSignal {
    return this.interruption.signal;
  }
}

/** Runs the command at the end of `steps`. Only routing differs from any other run. */
export function call(
  host: Host,
  steps: readonly Step[],
  values: unknown,
  { onTask, ...streams }: CallOptions,
): Promise<Result> {
  const features: RunFeatures = onTask
    ? {
        ...FEATURES,
        tasks: async () => ({ openTaskDisplay: (ctx: Context) => taskReporter(ctx, onTask) }),
      }
    : FEATURES;
  const run = new CallRun({ features, options: { ...host.options, ...streams } });
  const fillRoute = async (): Promise<void> => {
    run.argv = steps.filter(isString);
    await enterCommands(run, host, steps);
    giveValues(run, host, values);
    run.argv = equivalentLine(run.route);
    if (run.route.chain.some(({ grammar }) => grammar)) {
      (await loaded(import("./grammar.js"))).matchGrammarsByName(run.route);
    }
  };
  return withSeparateFields(() => runLifecycle(run, undefined, [], fillRoute));
}

async function enterCommands(run: Run, host: Host, steps: readonly Step[]): Promise<void> {
  const { route, ctx } = run;
  const enter: Enter = async (model, options) => {
    await route.enter(withOwnFields(model), options, ctx);
    applyFixedFlags(run, host);
  };
  const gone = (): Error =>
    new Error(`the command "${steps.filter(isString).join(" ")}" is no longer there`);
  await enterProgram(run, host, enter);
  for (const name of steps) {
    const entry = isString(name) ? await route.leaf.catalog?.findUndiscovered(name) : undefined;
    if (isString(entry) || entry?.isBuiltIn || (entry && entry.name !== name)) throw gone();
    const model = await (isString(name) ? entry?.model() : route.leaf.loadFallback(ctx));
    if (!model) throw gone();
    await enter(model, { name, nestedCommands: entry?.nestedCommands });
  }
  if (!route.leaf.model.hooks.run) throw gone();
}

/** What `ctx.argv` holds, for a hook that logs it. Pintail never reads these words as a line. */
function equivalentLine({ chain, uses, leaf }: Route): string[] {
  const flags = uses.map(({ flag: { parameter }, value }) => {
    if (isString(value)) return `${parameter.label}=${value}`;
    return value ? parameter.label : `--no-${parameter.name}`;
  });
  return chain.flatMap((node) => {
    const words = argumentsOf(node)
      .flatMap(({ field }) => node.named?.get(field)?.values ?? [])
      .filter(isString);
    const name = node.isProgram || node.name === undefined ? [] : [node.name];
    if (node !== leaf) return [...name, ...words];
    return [...name, ...flags, ...(words.length > 0 ? ["--", ...words] : [])];
  });
}
