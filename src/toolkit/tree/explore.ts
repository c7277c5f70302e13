import type { Context } from "../../api/context.js";
import { DeclarationError } from "../../api/errors.js";
import type { Options } from "../../api/options.js";
import type { Model } from "../../kernel/model/model.js";
import { ChainNode, type NodeOptions } from "../../kernel/route/chain-node.js";
import { parentOf } from "../../kernel/run/context.js";
import { Run } from "../../kernel/run/run.js";

/** Only a tree that makes itself afresh at each level gets this deep. */
export const MAX_TREE_DEPTH = 64;

/** A command that was reached by walking the tree, and the context that its hooks are given. */
export interface VisitedCommand {
  readonly node: ChainNode;
  readonly ctx: Context;
}

/** Lends a run to work that only looks at commands. */
export async function exploring<T>(options: Options, work: (run: Run) => Promise<T>): Promise<T> {
  const run = new Run(options);
  try {
    return await work(run);
  } finally {
    await run.dispose();
    await run.close();
  }
}

/** Stands at a command as routing would, but leaves its fields and the run's chain alone. */
export async function visit(
  read: Model,
  nodeOptions: NodeOptions,
  run: Run,
): Promise<VisitedCommand> {
  const envPrefix = nodeOptions.isBuiltIn ? undefined : run.options.envPrefix;
  const model = read.withPrefix(envPrefix);
  const ctx: Context = Object.create(run.ctx, {
    path: { get: () => node.path },
    chain: { get: () => node.lineage.map((one) => one.model.instance) },
    leaf: { value: model.instance },
    parent: { value: (command: object) => parentOf(node.lineage, command) },
  });
  const node = new ChainNode(model, nodeOptions, ctx);
  if (model.describes("usage")) {
    node.grammar = new (await import("../../features/grammar/grammar.js")).Grammar(node, run.route);
  }
  return { node, ctx };
}

/** The error for a subcommand that would make a walk endless, if it is one. */
export function cycleAt(
  parent: ChainNode,
  name: string,
  { commandInstance, label }: Model,
): DeclarationError | undefined {
  const again = parent.lineage.find(
    ({ model }) => model.commandInstance.source === commandInstance.source,
  );
  if (!again && parent.depth < MAX_TREE_DEPTH) return undefined;
  const problem = again
    ? `"${[...parent.path, name].join(" ")}" is "${again.path.join(" ")}" again`
    : `it is more than ${MAX_TREE_DEPTH} commands deep`;
  return new DeclarationError(`the tree contains itself: ${problem}; remove that entry`, {
    command: label,
  });
}
