import type { Middleware } from "../../api/command.js";
import type { Context } from "../../api/context.js";
import { DeclarationError } from "../../api/errors.js";
import { isFunction } from "../../kernel/fields/guards.js";
import type { ChainNode } from "../../kernel/route/chain-node.js";
import { WatchedPromise } from "./watched-promise.js";

/** Calls `work` inside the chain's middleware, the root's outermost. */
export async function runInMiddleware(
  chain: readonly ChainNode[],
  ctx: Context,
  work: () => unknown,
): Promise<unknown> {
  const layers: Middleware[] = [];
  for (const { model } of chain) {
    const { middleware = () => [] } = model.hooks;
    // A hook that takes `(ctx, next)` was written as a layer itself, so it is refused without a
    // call.
    const own: unknown = middleware.length < 2 && (await middleware());
    if (!Array.isArray(own) || !own.every(isFunction)) {
      const site = { command: model.label, field: "middleware" };
      throw new DeclarationError("it must give an array of (ctx, next) functions", site);
    }
    layers.push(...own);
  }
  const enter = async (depth: number): Promise<unknown> => {
    const layer = layers[depth];
    if (!layer) return work();
    // Awaiting gives each layer a fresh stack, so that no number of layers can overflow it.
    await undefined;
    return callLayer(layer, ctx, () => enter(depth + 1));
  };
  return enter(0);
}

/**
 * A layer that returns nothing passes on the inner value. One that forgets to await `next()` is
 * waited for anyway, so that cleanup cannot overtake the command or its error go missing.
 */
async function callLayer(
  layer: Middleware,
  ctx: Context,
  inner: () => Promise<unknown>,
): Promise<unknown> {
  const calls: WatchedPromise[] = [];
  const next = (): Promise<unknown> => {
    const call = new WatchedPromise(inner());
    calls.push(call);
    return call.watched;
  };
  let value: unknown;
  try {
    value = await layer(ctx, next);
  } finally {
    await Promise.allSettled(calls.map(({ original }) => original));
  }
  let innerValue: unknown;
  for (const { original, isObserved } of calls) {
    innerValue = await (isObserved ? original.catch(() => undefined) : original);
  }
  return value === undefined ? innerValue : value;
}
