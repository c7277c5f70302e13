import type { Context } from "../../api/context.js";
import { DeclarationError } from "../../api/errors.js";
import type { Model } from "../../kernel/model/model.js";
import type { ChainNode, NodeOptions } from "../../kernel/route/chain-node.js";
import { parentOf } from "../../kernel/run/context.js";
import type { TreeScope } from "../../kernel/run/features.js";

/** Only a tree that makes itself afresh at each level gets this deep. */
export const MAX_TREE_DEPTH = 64;

/** A command that was reached by walking the tree, and the context that its hooks are given. */
export interface VisitedCommand {
  readonly node: ChainNode;
  readonly ctx: Context;
}

/** Reaches a command as routing would, but leaves its fields and the run's chain alone. */
export async function visit(
  model: Model,
  options: NodeOptions,
  scope: Pick<TreeScope, "ctx" | "route">,
): Promise<VisitedCommand> {
  const ctx: Context = Object.create(scope.ctx, {
    path: { get: () => node.path },
    chain: { get: () => node.lineage.map((one) => one.model.instance) },
    leaf: { value: model.instance },
    parent: { value: (command: object) => parentOf(node.lineage, command) },
  });
  const node: ChainNode = scope.route.createNode(model, options, ctx);
  if (model.describes("usage")) await scope.route.loadGrammar(node);
  return { node, ctx };
}

/** The scope in which to go on from a visited command, whose hooks need its own context. */
export function scopeOf({ ctx }: VisitedCommand, { route, options }: TreeScope): TreeScope {
  return { ctx, route, options };
}

/** The error for a subcommand that would make a walk endless, if it is one. */
export function cycleError(
  parent: ChainNode,
  name: string,
  { commandInstance, label }: Model,
): DeclarationError | undefined {
  const repeated = parent.lineage.find(
    ({ model }) => model.commandInstance.source === commandInstance.source,
  );
  if (!repeated && parent.depth < MAX_TREE_DEPTH) return undefined;
  const problem = repeated
    ? `"${[...parent.path, name].join(" ")}" is "${repeated.path.join(" ")}" again`
    : `it is more than ${MAX_TREE_DEPTH} commands deep`;
  return new DeclarationError(`the tree contains itself: ${problem}; remove that entry`, {
    command: label,
  });
}
