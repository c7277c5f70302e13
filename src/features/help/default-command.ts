import type { Fallbacker } from "../../api/command.js";
import type { Context } from "../../api/context.js";
import type { CommandInfo } from "../../api/help.js";
import { isLazy } from "../../kernel/fields/lazy.js";
import { loaded } from "../../kernel/fields/load.js";
import type { Model } from "../../kernel/model/model.js";
import type { ChainNode } from "../../kernel/route/chain-node.js";
import { type Entry, ownName } from "../../kernel/route/entry.js";
import type { TreeScope } from "../../kernel/run/features.js";
import { cycleError, scopeOf, visit } from "../../toolkit/tree/explore.js";
import { listingOf } from "./command-info.js";

const TIMEOUT_MS = 2000;

/** Adds what a command's `fallback` gives to its description, and marks that among its subcommands. */
export async function withDefaultCommand(
  info: CommandInfo,
  node: ChainNode,
  scope: TreeScope,
): Promise<CommandInfo> {
  if (!node.model.hooks.fallback || usesProcess(node.model)) return info;
  const { contained } = await loaded(import("../../toolkit/system/contain.js"));
  try {
    const model = await contained(() => node.loadFallback(silenced(scope.ctx), inTime));
    if (!model || cycleError(node, "", model)) return info;
    const below = await visit(model, { parent: node }, scope);
    const listing = await listingOf(below.node);
    const defaultCommand = await withDefaultCommand(listing, below.node, scopeOf(below, scope));
    const name = await nameAmongSubcommands(model, node);
    const commands = info.commands.map((one) =>
      one.name === name ? { ...one, isDefault: true } : one,
    );
    return { ...info, commands, defaultCommand };
  } catch {
    // A fallback may throw to refuse a line, and help has to work all the same.
    return info;
  }
}

/** A fallback that exits, or reads the real input, cannot be asked without ending or stalling help. */
function usesProcess({ instance }: Model): boolean {
  const { fallback } = instance as Fallbacker;
  return /process\.(exit\(|stdin)/.test(Function.prototype.toString.call(fallback));
}

/** No line is being run, so the hook finds no input, and what it says about one goes nowhere. */
function silenced(ctx: Context): Context {
  const nothing = { value: async () => undefined };
  return Object.create(ctx, {
    stdin: { get: () => process.getBuiltinModule("node:stream").Readable.from([]) },
    ...{ print: nothing, info: nothing, warn: nothing, error: nothing },
    ...{ showHelp: nothing, abort: nothing },
  });
}

/** A fallback may be waiting for input that will never come. */
function inTime(answer: unknown): Promise<unknown> {
  let timer: NodeJS.Timeout;
  const late = new Promise((resolve) => {
    timer = setTimeout(resolve, TIMEOUT_MS);
  });
  return Promise.race([answer, late]).finally(() => clearTimeout(timer));
}

async function nameAmongSubcommands(model: Model, node: ChainNode): Promise<string | undefined> {
  for (const entry of (await node.catalog?.declared()) ?? []) {
    if (await isSameCommand(entry, model)) return entry.name;
  }
  return undefined;
}

/** A lazy subcommand is loaded to compare only if its summary or its name suggests the same command. */
async function isSameCommand(entry: Entry, model: Model): Promise<boolean> {
  const { source, summary } = model.commandInstance;
  if (!isLazy(entry.source)) return entry.source === source;
  const { summary: listed } = entry.source;
  const mayBeSame = !listed || listed === summary || entry.name === ownName(model);
  return mayBeSame && (await entry.model()).commandInstance.source === source;
}
