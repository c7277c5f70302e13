import { bind } from "../../kernel/bind/bind.js";
import type { Run } from "../../kernel/run/run.js";
import { asExitCode, ownExitCode } from "../../toolkit/system/exit-code.js";
import { renderError } from "./render.js";

/** Offers an error to each `onError`, leaf first, and prints it if none takes it. Gives its code. */
export async function handle(error: unknown, run: Run): Promise<number> {
  const { ctx, route } = run;
  const failures = new Set([error]);
  for (const node of route.chain.toReversed()) {
    if (!node.model.hooks.onError) continue;
    try {
      await run.dependencies.supply([node]);
      // A handler may well read a flag such as --verbose, however early the run failed.
      await bind(run, "bestEffort").catch(() => undefined);
      const code = await node.model.hooks.onError?.(error, ctx);
      if (typeof code !== "number") continue;
      failures.delete(error);
      await printAll(failures, run);
      return asExitCode(code);
    } catch (failure) {
      failures.add(failure);
    }
  }
  await printAll(failures, run);
  return ownExitCode(error) ?? 1;
}

async function printAll(errors: Iterable<unknown>, run: Run): Promise<void> {
  for (const error of errors) {
    const text = await renderError(error, run);
    if (text) run.ctx.info(text);
  }
}
