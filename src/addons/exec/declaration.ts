import { DeclarationError } from "../../api/errors.js";
import { Grammar } from "../../features/grammar/grammar.js";
import { isObject, isPromiseLike } from "../../kernel/fields/guards.js";
import { isLazy } from "../../kernel/fields/lazy.js";
import type { Model } from "../../kernel/model/model.js";
import { readCommand } from "../../kernel/model/read.js";
import { ChainNode, type NodeOptions } from "../../kernel/route/chain-node.js";
import { addNamed, type Entries, isAbsent } from "../../kernel/route/entries.js";
import { type NamedCommand, ownName } from "../../kernel/route/entry.js";
import type { Run } from "../../kernel/run/run.js";
import { cycleAt } from "../../toolkit/tree/explore.js";
import { groupsOf } from "../../toolkit/tree/flag-groups.js";

/** One command of a program that is driven. */
export interface Declared {
  readonly node: ChainNode;
  readonly subcommands: ReadonlyMap<string, Declared>;
}

/** Reads the whole tree, so that a mistake in it shows at once and no call has to read it again. */
export function declare(source: unknown, nodeOptions: NodeOptions, run: Run): Declared {
  const { parent, name = "" } = nodeOptions;
  const model = modelOf(source, name);
  const cycle = parent && cycleAt(parent, name, model);
  if (cycle) throw cycle;
  const node = new ChainNode(model, nodeOptions, run.ctx);
  if (model.describes("usage")) node.grammar = new Grammar(node, run.route);
  groupsOf(node);
  const subcommands = new Map<string, Declared>();
  run.route.chain.push(node);
  for (const [key, entry] of entriesOf(model, nodeOptions.nestedCommands ?? [], run)) {
    if (entry)
      subcommands.set(
        key,
        declare(
          entry.source ?? {},
          { parent: node, name: key, nestedCommands: entry.nestedCommands },
          run,
        ),
      );
  }
  run.route.chain.pop();
  return { node, subcommands };
}

function modelOf(source: unknown, command?: string): Model {
  if (!isLazy(source)) return readCommand(source);
  throw new DeclarationError("a driver cannot wait for a lazy command; import it", { command });
}

function entriesOf(
  { hooks, label }: Model,
  nestedCommands: readonly NamedCommand[],
  { ctx }: Run,
): Entries {
  const site = { command: label, field: "subcommands" };
  const given: unknown = hooks.subcommands?.(ctx) ?? {};
  if (!isObject(given) || isPromiseLike(given)) {
    throw new DeclarationError("a driver needs a record or an array from it, not a promise", site);
  }
  const named = Array.isArray(given)
    ? given
        .filter((one) => !isAbsent(one))
        .map((one): NamedCommand => [ownName(modelOf(one, label)), one])
    : Object.entries(given);
  const entries: Entries = new Map();
  for (const one of [...named, ...nestedCommands]) addNamed(entries, one, site);
  return entries;
}
