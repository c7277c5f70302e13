import type { Context } from "../../api/context.js";
import type { Options } from "../../api/options.js";
import type { WordsByField } from "../../kernel/route/allotter.js";
import type { ChainNode } from "../../kernel/route/chain-node.js";
import type { Route } from "../../kernel/route/route.js";
import type { Use } from "../../kernel/route/use.js";
import { controlOf, routeOf } from "../../kernel/run/control.js";

/** The run that makes the calls, as far as they inherit from it. */
export interface Host {
  readonly route: Route;
  /** The commands above the running one, or the root alone if that is running. */
  readonly ancestors: readonly ChainNode[];
  /** The root or, in a multi-call program, the subcommand that it was started as. */
  readonly program: ChainNode;
  readonly options: Options;
}

export function hostOf(ctx: Context): Host {
  const route = routeOf(ctx);
  const ancestors = route.chain.slice(0, Math.max(1, route.chain.length - 1));
  const { argv: _argv, signal: _signal, ...options } = controlOf(ctx).options;
  return {
    route,
    ancestors,
    program: ancestors.findLast(({ isProgram }) => isProgram) as ChainNode,
    options: { ...options, cwd: ctx.cwd, interactive: false },
  };
}

/** The host's node for the same command, if that is one of its ancestors. */
function counterpartOf(node: ChainNode, host: Host): ChainNode | undefined {
  const isShared = node.lineage.every(({ name, depth }) => {
    const ancestor = host.ancestors[depth];
    return ancestor && ancestor.name === name;
  });
  return isShared ? host.ancestors[node.depth] : undefined;
}

/** The host's uses of flags, as uses of the same flags on another chain. */
export function fixedUses(chain: readonly ChainNode[], host: Host): Use[] {
  const lastShared = chain.findLast((node) => counterpartOf(node, host)) as ChainNode;
  return host.route.uses.flatMap((use) => {
    const { owner, parameter } = use.flag;
    if (!host.ancestors.includes(owner) || parameter.type.handler) return [];
    // Where the chains have parted, a flag further up with the same name and maker gets the value.
    const after = chain[Math.min(owner.depth, lastShared.depth)] as ChainNode;
    const flag = after.flags.find(parameter.label);
    return flag?.parameter.type.name === parameter.type.name ? { ...use, flag, after } : [];
  });
}

/** The words that the host was given for a command's arguments. */
export function fixedArguments(node: ChainNode, host: Host): WordsByField {
  const counterpart = counterpartOf(node, host);
  return counterpart?.allotter.allot(counterpart.ctx.env) ?? new Map();
}
