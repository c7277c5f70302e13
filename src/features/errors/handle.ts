import { bind } from "../../kernel/bind/bind.js";
import { asExitCode, ownExitCode } from "../../kernel/run/errors/exit-code.js";
import type { ErrorScope } from "../../kernel/run/features.js";
import { renderError } from "./render.js";

/**
 * Offers an error to each `onError`, leaf first, and prints it if none handles it. Returns the exit
 * code.
 */
export async function handle(error: unknown, scope: ErrorScope): Promise<number> {
  const { ctx, route } = scope;
  const failures = new Set([error]);
  for (const node of route.chain.toReversed()) {
    if (!node.model.hooks.onError) continue;
    try {
      await scope.dependencies.supply([node]);
      // A handler may well read a flag such as --verbose, however early the run failed.
      await bind(scope, "bestEffort").catch(() => undefined);
      const code = await node.model.hooks.onError?.(error, ctx);
      if (typeof code !== "number") continue;
      failures.delete(error);
      await printAll(failures, scope);
      return asExitCode(code);
    } catch (failure) {
      failures.add(failure);
    }
  }
  await printAll(failures, scope);
  return ownExitCode(error) ?? 1;
}

async function printAll(errors: Iterable<unknown>, scope: ErrorScope): Promise<void> {
  for (const error of errors) {
    const text = await renderError(error, scope);
    if (text) scope.ctx.info(text);
  }
}
