import type { Context } from "../../api/context.js";
import { DeclarationError } from "../../api/errors.js";
import type { Options } from "../../api/options.js";
import type { Model } from "../../kernel/model/model.js";
import { type Arrival, Link } from "../../kernel/route/chain-node.js";
import { parentOf } from "../../kernel/run/context.js";
import { Run } from "../../kernel/run/run.js";

/** Only a tree that makes itself afresh at each level gets this deep. */
export const DEEPEST = 64;

/** A command that was reached by walking the tree, and the context that its hooks are given. */
export interface Place {
  readonly link: Link;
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
export async function visit(read: Model, arrival: Arrival, run: Run): Promise<Place> {
  const envPrefix = arrival.isBuiltIn ? undefined : run.options.envPrefix;
  const model = read.withPrefix(envPrefix);
  const ctx: Context = Object.create(run.ctx, {
    path: { get: () => link.path },
    chain: { get: () => link.lineage.map((one) => one.model.instance) },
    leaf: { value: model.instance },
    parent: { value: (command: object) => parentOf(link.lineage, command) },
  });
  const link = new Link(model, arrival, ctx);
  if (model.describes("usage")) {
    link.grammar = new (await import("../../features/grammar/grammar.js")).Grammar(link, run.route);
  }
  return { link, ctx };
}

/** The error for a subcommand that would make a walk endless, if it is one. */
export function cycleAt(
  parent: Link,
  name: string,
  { specimen, label }: Model,
): DeclarationError | undefined {
  const again = parent.lineage.find(({ model }) => model.specimen.source === specimen.source);
  if (!again && parent.depth < DEEPEST) return undefined;
  const problem = again
    ? `"${[...parent.path, name].join(" ")}" is "${again.path.join(" ")}" again`
    : `it is more than ${DEEPEST} commands deep`;
  return new DeclarationError(`the tree contains itself: ${problem}; remove that entry`, {
    command: label,
  });
}
