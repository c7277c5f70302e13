import { DeclarationError } from "../../api/errors.js";
import type { Result } from "../../api/options.js";
import { hasDeprecation, warnOfDeprecated } from "../../features/hooks/deprecation.js";
import { runInMiddleware } from "../../features/hooks/middleware.js";
import { bind } from "../bind/bind.js";
import { throwIfError } from "../bind/validators.js";
import { type Flag, VERSION_FLAG } from "../route/flag-table.js";
import { Interrupted } from "./interruption.js";
import { checkRunOptions, route, throwProblem, wordsOf } from "./routing.js";
import type { Run } from "./run.js";
import { readTabRequest } from "./tab-request.js";
import { validate } from "./validation.js";

const ABORTED = 130;

export async function runLifecycle(run: Run, root: unknown, argv: unknown): Promise<Result> {
  const stopListening = run.options.signal && followSignal(run);
  await run.interruption.supervise(() => work(run, root, argv)).catch((error) => run.fail(error));
  if (run.prepared.length + run.errors.length + run.cleanups.length > 0) await cleanUp(run);
  await run.close();
  // Where the run has the process, what it left running may still obey `ctx.signal`.
  if (!run.guard) stopListening?.();
  return run.report.result();
}

async function work(run: Run, root: unknown, argv: unknown): Promise<void> {
  await checkRunOptions(run);
  run.argv = await wordsOf(argv);
  run.interruption.checkpoint();
  // `main` has already looked for a request, since it answers in a way of its own.
  const request = !run.guard && (await readTabRequest(run, root, run.argv));
  if (request) {
    const { answerText } = await import("../../features/completion/protocol.js");
    return run.ctx.print(await answerText(root, request, run));
  }
  await route(run, root);
  const { wantsHelp, action } = run.route;
  if (wantsHelp) await run.ctx.showHelp();
  else run.value = await (action ? act(run, action) : perform(run));
}

function followSignal({
  options: { signal, gracePeriod },
  interruption,
}: Run): (() => void) | undefined {
  if (!signal?.addEventListener) return undefined;
  const abort = (): void =>
    interruption.abort(new Interrupted(ABORTED, { cause: signal.reason }), gracePeriod);
  if (signal.aborted) abort();
  signal.addEventListener("abort", abort);
  return () => signal.removeEventListener("abort", abort);
}

async function perform(run: Run): Promise<unknown> {
  const { ctx, dependencies, interruption } = run;
  const { chain, leaf } = run.route;
  if (!leaf.model.hooks.run) {
    const problem = "it has nothing to do; give it a run() method, or subcommands()";
    throw new DeclarationError(problem, { command: leaf.model.label });
  }
  await dependencies.supply(chain);
  await initAndBind(run, "strict");
  if (chain.some(hasDeprecation)) warnOfDeprecated(run);
  for (const { model } of chain) throwIfError(await model.hooks.defaults?.(ctx));
  for (const { model } of chain) await validate(run, model);
  for (const node of chain) {
    interruption.checkpoint();
    throwIfError(await node.model.hooks.before?.(ctx));
    if (!node.model.hooks.after) continue;
    run.prepared.push(node);
    run.guard?.catchSignals();
  }
  const call = (): unknown => {
    interruption.checkpoint();
    dependencies.requireTokens(chain);
    return leaf.model.hooks.run?.(ctx);
  };
  return chain.some(({ model }) => model.hooks.middleware)
    ? runInMiddleware(chain, ctx, call)
    : call();
}

async function act(run: Run, { parameter, owner }: Flag): Promise<unknown> {
  if (parameter.isBuiltIn) {
    const { infoText, versionText } = await import("../../features/help/version.js");
    return run.ctx.print(parameter === VERSION_FLAG ? versionText(owner) : infoText(owner));
  }
  await run.dependencies.supply(run.route.chain);
  if (parameter.options.when === "bound") await initAndBind(run, "partial");
  warnOfDeprecated(run);
  // Looked up again, since the handler found while routing may be a throwaway's.
  const own = owner.model.flags.find(({ field }) => field === parameter.field);
  return own?.type.handler?.call(owner.model.holderOf(own), run.ctx);
}

async function initAndBind(run: Run, strictness: "strict" | "partial"): Promise<void> {
  for (const { model } of run.route.chain) throwIfError(await model.hooks.init?.(run.ctx));
  await throwProblem(run, await bind(run, strictness));
}

async function cleanUp(run: Run): Promise<void> {
  // Each is taken off the list first, so that `process.exit` cannot make it run twice.
  for (let node = run.prepared.pop(); node; node = run.prepared.pop()) {
    const { model } = node;
    await run.attempt(() => model.hooks.after?.(run.ctx, run.errors[0]));
  }
  // Before disposal too, so that `onError` can still use the run's dependencies.
  await run.report.flush();
  await run.dispose();
  await run.report.flush();
}
