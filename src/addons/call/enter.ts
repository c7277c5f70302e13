import { lazy } from "../../kernel/fields/lazy.js";
import type { Model } from "../../kernel/model/model.js";
import { loadCommand } from "../../kernel/model/read.js";
import type { ChainNode, NodeOptions } from "../../kernel/route/chain-node.js";
import type { Entry } from "../../kernel/route/entry.js";
import type { Routable } from "../../kernel/run/routing.js";
import { fixedUses, type Host } from "./host.js";

/** The name of a subcommand, or `undefined` for a fallback. */
export type Step = string | undefined;

/** Puts a command at the end of a chain. */
export type Enter = (model: Model, options: Omit<NodeOptions, "parent">) => Promise<void>;

/** Enters the host's root, and the subcommand that a multi-call program was started as. */
export async function enterProgram(run: Routable, host: Host, enter: Enter): Promise<void> {
  const [root, ...below] = host.program.lineage as [ChainNode, ...ChainNode[]];
  const { source, summary } = root.model.commandInstance;
  await enter(await loadCommand(summary ? lazy(() => source, summary) : source), {
    name: root.name,
  });
  for (const { applet } of below) {
    const entry = (await run.route.leaf.catalog?.findUndiscovered(applet as string)) as Entry;
    await enter(await entry.model(), { nestedCommands: entry.nestedCommands, applet });
  }
}

/** Gives the chain the host's flags, which a `subcommands` hook may read in `ctx.occurrences`. */
export function applyFixedFlags({ route }: Routable, host: Host): void {
  route.uses.splice(0, route.uses.length, ...fixedUses(route.chain, host));
  route.unknown.splice(0, route.unknown.length, ...host.route.unknown);
  route.restoreOrder();
}
