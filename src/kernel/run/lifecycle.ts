import type { Context } from "../../api/context.js";
import { DeclarationError } from "../../api/errors.js";
import type { Result } from "../../api/options.js";
import { bind } from "../bind/bind.js";
import { throwIfError } from "../bind/validators.js";
import { isError } from "../fields/guards.js";
import { isHelpTopic } from "../model/help-topic.js";
import { VERSION_FLAG } from "../route/built-ins.js";
import type { ChainNode, Flag } from "../route/chain-node.js";
import { takeInput } from "./input.js";
import { ABORTED, Interrupted } from "./interruption.js";
import { routeWords, throwProblem } from "./routing.js";
import type { Run } from "./run.js";
import { mayBeTabRequest, readTabRequest } from "./tab-request.js";
import { validate } from "./validation.js";

/**
 * Does one run, from its words to its result. The order of the stages here is the public contract.
 * `pintail/call` has no words, and gives a `fillRoute` of its own.
 */
export async function runLifecycle(
  run: Run,
  root: unknown,
  line: unknown,
  fillRoute: typeof routeWords = routeWords,
): Promise<Result> {
  const { ctx, route, dependencies, interruption, features } = run;
  const stopFollowing = run.options.signal && followSignalOption(run);
  try {
    run.value = await interruption.supervise(async () => {
      await takeInput(run, line);
      interruption.checkpoint();

      // Tab. `main` has already looked for it, since it answers in a way of its own.
      const request =
        !run.guard && mayBeTabRequest(run.argv) && (await readTabRequest(run, root, run.argv));
      if (request)
        return ctx.print(await (await features.completion()).answerText(root, request, run));

      // Route. Help and the built-in actions need nothing more.
      await fillRoute(run, root);
      const { chain, leaf, action } = route;
      if (route.wantsHelp) return ctx.showHelp();
      if (action?.parameter.isBuiltIn) return runBuiltInAction(run, action);
      if (!action && !leaf.model.hooks.run) return showTopic(run);

      // Inject, init and bind. An action flag gets the last two only if it asks for them.
      await dependencies.supply(chain, !action);
      if (!action || action.parameter.options.when === "bound") {
        for (const { model } of chain) throwIfError(await model.hooks.init?.(ctx));
        interruption.checkpoint();
        const problem = await bind(run, action ? "partial" : "strict");
        interruption.checkpoint();
        // Only its `init` can tell that a plugin's words ask for help.
        if (problem && route.wantsHelp) return ctx.showHelp();
        if (problem) await throwProblem(run, problem);
      }
      if (chain.some(hasDeprecation)) (await features.deprecation()).warnOfDeprecated(route, ctx);
      if (action) return runAction(action, ctx);

      // Defaults, validate and before, each parent first.
      for (const { model } of chain) throwIfError(await model.hooks.defaults?.(ctx));
      for (const { model } of chain) {
        if (model.hooks.validate || model.groups.length > 0) await validate(run, model);
      }
      for (const node of chain) {
        if (dependencies.injector) await dependencies.injector.prepare(node);
        interruption.checkpoint();
        throwIfError(await node.model.hooks.before?.(ctx));
        if (!node.model.hooks.after) continue;
        run.prepared.push(node);
        run.guard?.catchSignals();
      }
      if (dependencies.injector) await dependencies.injector.prepare();

      // Run, inside any middleware.
      const runCommand = (): unknown => {
        interruption.checkpoint();
        dependencies.requireTokens(chain);
        return leaf.model.hooks.run?.(ctx);
      };
      if (!chain.some(({ model }) => model.hooks.middleware)) return runCommand();
      return (await features.middleware()).runInMiddleware(chain, ctx, runCommand);
    });
  } catch (error) {
    run.fail(error);
  }

  // After, child first. Each is taken off the list first, so that `process.exit` cannot run it twice.
  const returned = new Set([run.value]);
  for (let node = run.prepared.pop(); node; node = run.prepared.pop()) {
    const { after } = node.model.hooks;
    await run.attempt(async () => returned.add(await after?.(ctx, run.errors[0])));
  }
  // Under `main` nobody sees the value, unless the program has dealt with it and set a code.
  for (const value of run.guard && !process.exitCode ? returned : []) {
    if (isError(value) && !run.errors.includes(value))
      await run.attempt(async () => (await features.errors()).warnOfReturned(value, run));
  }

  // Report and dispose. Errors are reported first, so that `onError` can still use the dependencies.
  if (run.errors.length + run.cleanups.length > 0) {
    await run.report.flush();
    await run.dispose();
    await run.report.flush();
  }
  await run.close();
  // Where the run has the process, what it left running may still obey `ctx.signal`.
  if (!run.guard) stopFollowing?.();
  return run.report.result();
}

/** Makes the `signal` option abort the run. Gives the function that undoes this. */
function followSignalOption({ options, interruption }: Run): (() => void) | undefined {
  const { signal, gracePeriod } = options;
  // The options have not been checked yet.
  if (!signal?.addEventListener) return undefined;
  const abort = (): void =>
    interruption.abort(new Interrupted(ABORTED, { cause: signal.reason }), gracePeriod);
  if (signal.aborted) abort();
  signal.addEventListener("abort", abort);
  return () => signal.removeEventListener("abort", abort);
}

async function runBuiltInAction({ ctx, features }: Run, { parameter, owner }: Flag): Promise<void> {
  const { infoText, versionText } = await features.version();
  await ctx.print(parameter === VERSION_FLAG ? versionText(owner, ctx) : infoText(owner));
}

function runAction({ parameter, owner: { model } }: Flag, ctx: Context): unknown {
  // The flag is looked up again, since the one that routing found may be a throwaway command's.
  const own = model.flags.find(({ field }) => field === parameter.field);
  return own?.type.handler?.call(model.holderOf(own), ctx);
}

/** A command that has nothing to run is a help topic, or else a mistake. */
function showTopic({ ctx, route }: Run): Promise<void> {
  const { model } = route.leaf;
  if (!isHelpTopic(model)) {
    const problem = "it has nothing to do; give it a run() method, or subcommands()";
    throw new DeclarationError(problem, { command: model.label });
  }
  route.wantsHelp = true;
  return ctx.showHelp();
}

function hasDeprecation({ model }: ChainNode): boolean {
  return (
    model.describes("deprecated") || model.parameters.some(({ options }) => options.deprecated)
  );
}
