import { bind } from "../bind/bind.js";
import { DeclarationError, UsageError } from "../model/errors.js";
import { type Flag, VERSION_FLAG } from "../parse/flag-table.js";
import type { Link } from "../parse/link.js";
import { warnOfDeprecated } from "./deprecation.js";
import { runInMiddleware } from "./middleware.js";
import type { Result } from "./options.js";
import { Report } from "./report.js";
import { refuse, route, wordsOf } from "./routing.js";
import type { Run } from "./run.js";

export const COMPLETION_REQUEST: RegExp = /^__complete(NoDesc)?$/;

export async function runLifecycle(run: Run, root: unknown, argv: unknown): Promise<Result> {
  const report = new Report(run);
  const prepared: Link[] = [];
  await run.attempt(async () => {
    run.argv = await wordsOf(argv);
    if (COMPLETION_REQUEST.test(run.argv[0] ?? "")) {
      await (await import("../completion/protocol.js")).printAnswer(run, root);
      return;
    }
    await route(run, root);
    const { wantsHelp, action } = run.route;
    if (wantsHelp) await run.ctx.showHelp();
    else if (action) run.value = await act(run, action);
    else run.value = await perform(run, prepared);
  });
  await after(run, prepared);
  // Before disposal too, so that `onError` can still use the run's dependencies.
  await report.flush();
  await run.dispose();
  await report.flush();
  await run.close();
  return report.result();
}

async function perform(run: Run, prepared: Link[]): Promise<unknown> {
  const { ctx, dependencies } = run;
  const { chain, leaf } = run.route;
  if (!leaf.model.hooks.run) {
    const problem = "it has nothing to do; give it a run() method, or subcommands()";
    throw new DeclarationError(problem, { command: leaf.model.label });
  }
  await dependencies.supply(chain);
  await initAndBind(run, "strict");
  warnOfDeprecated(run);
  for (const { model } of chain) await model.hooks.defaults?.(ctx);
  for (const link of chain) await validate(run, link);
  for (const link of chain) {
    await link.model.hooks.before?.(ctx);
    prepared.push(link);
  }
  return runInMiddleware(chain, ctx, () => {
    dependencies.requireTokens(chain);
    return leaf.model.hooks.run?.(ctx);
  });
}

async function act(run: Run, { parameter, owner }: Flag): Promise<unknown> {
  if (parameter === VERSION_FLAG) {
    return run.ctx.print((await import("../help/version.js")).versionText(owner));
  }
  await run.dependencies.supply(run.route.chain);
  if (parameter.options.when === "bound") await initAndBind(run, "partial");
  warnOfDeprecated(run);
  // Looked up again, since the handler found while routing may be a throwaway's.
  const { flags, instance } = owner.model;
  return flags
    .find(({ field }) => field === parameter.field)
    ?.type.handler?.call(instance, run.ctx);
}

async function initAndBind(run: Run, strictness: "strict" | "partial"): Promise<void> {
  for (const { model } of run.route.chain) await model.hooks.init?.(run.ctx);
  await refuse(run, await bind(run.route, run.ctx, strictness));
}

async function validate({ ctx }: Run, { model }: Link): Promise<void> {
  try {
    await model.hooks.validate?.(ctx);
  } catch (cause) {
    if (cause instanceof UsageError || cause instanceof DeclarationError) throw cause;
    const { messageOf } = await import("./errors/message.js");
    throw new UsageError(messageOf(cause), { code: "validation", path: ctx.path, cause });
  }
}

async function after(run: Run, prepared: readonly Link[]): Promise<void> {
  for (const { model } of prepared.toReversed()) {
    await run.attempt(() => model.hooks.after?.(run.ctx, run.errors[0]));
  }
}
