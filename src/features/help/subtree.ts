import type { CommandInfo } from "../../api/help.js";
import { isString } from "../../kernel/fields/guards.js";
import { nameOf, type Target } from "../../kernel/route/catalog.js";
import type { ChainNode } from "../../kernel/route/chain-node.js";
import type { TreeScope } from "../../kernel/run/features.js";
import { cycleAt, visit } from "../../toolkit/tree/explore.js";
import { hasSummary, infoOf, summaryOf } from "./command-info.js";

/** How much of a tree to read. */
export interface Reach {
  /** Lists what `discover` gives. Those commands are never loaded. */
  readonly discovered?: boolean;
  /** Loads hidden commands too. */
  readonly hidden?: boolean;
  /** Loads no command that has a summary, and stops in silence where the tree contains itself. */
  readonly skipLazy?: boolean;
  readonly skip?: ((path: readonly string[]) => boolean) | undefined;
}

export async function subtreeOf(
  node: ChainNode,
  scope: TreeScope,
  reach: Reach,
): Promise<CommandInfo> {
  const { catalog, path } = node;
  const own = (await catalog?.listUndiscovered()) ?? [];
  const targets = reach.discovered ? ((await catalog?.list()) ?? []) : own;
  const commands: CommandInfo[] = [];
  const declared = new Set<Target>(own);
  for (const target of targets) {
    if (reach.skip?.([...path, nameOf(target)])) continue;
    const summary = await summaryOf(target, path);
    const isLeft =
      isString(target) ||
      target.isBuiltIn ||
      !declared.has(target) ||
      (summary.hidden && !reach.hidden) ||
      (reach.skipLazy && hasSummary(target));
    if (isLeft) {
      commands.push(summary);
      continue;
    }
    const { name, nestedCommands } = target;
    const model = await target.model();
    const cycle = cycleAt(node, name, model);
    if (cycle && !reach.skipLazy) throw cycle;
    const below = cycle
      ? undefined
      : await visit(model, { parent: node, name, nestedCommands }, scope);
    commands.push(
      below
        ? { ...(await subtreeOf(below.node, scope, reach)), aliases: summary.aliases }
        : summary,
    );
  }
  return { ...infoOf(node), commands };
}
