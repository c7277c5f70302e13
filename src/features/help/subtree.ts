import type { CommandInfo } from "../../api/help.js";
import { isString } from "../../kernel/fields/guards.js";
import { nameOf, type Target } from "../../kernel/route/catalog.js";
import type { ChainNode } from "../../kernel/route/chain-node.js";
import type { TreeScope } from "../../kernel/run/features.js";
import { cycleError, scopeOf, visit } from "../../toolkit/tree/explore.js";
import { hasSummary, infoOf, summaryOf } from "./command-info.js";
import { withDefaultCommand } from "./default-command.js";

/** How much of a tree to read. */
export interface SubtreeOptions {
  /** Whether to list the commands that `discover` gives. Those commands are never loaded. */
  readonly discovered?: boolean;
  /** Whether to load hidden commands too. */
  readonly hidden?: boolean;
  /**
   * Whether to load no command that has a summary, and to stop without an error where the tree
   * contains itself.
   */
  readonly skipLazy?: boolean;
  readonly skip?: ((path: readonly string[]) => boolean) | undefined;
  /** Adds to the description of each loaded command. */
  readonly extend?: (info: CommandInfo, node: ChainNode, scope: TreeScope) => Promise<CommandInfo>;
}

export async function subtreeOf(
  node: ChainNode,
  scope: TreeScope,
  options: SubtreeOptions,
): Promise<CommandInfo> {
  const { catalog, path } = node;
  const own = (await catalog?.listUndiscovered()) ?? [];
  const targets = options.discovered ? ((await catalog?.list()) ?? []) : own;
  const commands: CommandInfo[] = [];
  const declared = new Set<Target>(own);
  for (const target of targets) {
    if (options.skip?.([...path, nameOf(target)])) continue;
    const summary = await summaryOf(target, node);
    const isSummaryOnly =
      isString(target) ||
      target.isBuiltIn ||
      !declared.has(target) ||
      (summary.hidden && !options.hidden) ||
      (options.skipLazy && hasSummary(target));
    if (isSummaryOnly) {
      commands.push(summary);
      continue;
    }
    const { name, nestedCommands } = target;
    const model = await target.model();
    const cycle = cycleError(node, name, model);
    if (cycle && !options.skipLazy) throw cycle;
    const below = cycle
      ? undefined
      : await visit(model, { parent: node, name, nestedCommands }, scope);
    const { aliases, hiddenAliases } = summary;
    commands.push(
      below
        ? {
            ...(await subtreeOf(below.node, scopeOf(below, scope), options)),
            aliases,
            hiddenAliases,
          }
        : summary,
    );
  }
  const info = await withDefaultCommand({ ...infoOf(node), commands }, node, scope);
  return options.extend?.(info, node, scope) ?? info;
}
