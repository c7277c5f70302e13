import { isLazy } from "../../kernel/fields/lazy.js";
import type { ChainNode } from "../../kernel/route/chain-node.js";
import type { Route } from "../../kernel/route/route.js";
import { cycleError, visit } from "../../toolkit/tree/explore.js";
import { configurableParameters, keysOf } from "./keys.js";

const MAX_COMMANDS = 500;

/** Whether a command below `top` has a parameter with this key, or might if it were loaded. */
export async function mayBeKeyBelow(top: ChainNode, key: string, route: Route): Promise<boolean> {
  const nodes = [top];
  try {
    for (const node of nodes) {
      const hasKey = configurableParameters(node).some((one) => keysOf(one).includes(key));
      if (hasKey || node.model.hooks.fallback || nodes.length > MAX_COMMANDS) return true;
      for (const entry of (await node.catalog?.declared()) ?? []) {
        const { name, nestedCommands, source } = entry;
        const isRunning = route.chain.some((one) => one.parent === node && one.name === name);
        if (isLazy(source) && !isRunning) return true;
        const model = await entry.model();
        if (cycleError(node, name, model)) continue;
        const options = { parent: node, name, nestedCommands };
        nodes.push((await visit(model, options, { ctx: top.ctx, route })).node);
      }
    }
    return false;
  } catch {
    // A mistake in another command must not stop this one.
    return true;
  }
}
