import type { Context } from "../../api/context.js";
import type { Grammar } from "../../features/grammar/grammar.js";
import type { Model } from "../model/model.js";
import type { Origin, SourceValues } from "../model/origin.js";
import type { Parameter } from "../model/parameter.js";
import { Catalog } from "./catalog.js";
import type { NamedCommand } from "./entry.js";
import { FlagTable } from "./flag-table.js";

/** Only a tree that contains itself gets this deep, and each level makes the next one dearer. */
export const MAX_DEPTH = 2000;

/** How a command was reached. A fallback has no name, since no word led to it. */
export interface NodeOptions {
  readonly parent?: ChainNode | undefined;
  readonly name?: string | undefined;
  readonly nestedCommands?: readonly NamedCommand[] | undefined;
  readonly isBuiltIn?: boolean | undefined;
  /** In a multi-call program, the subcommand's key. It has no name either: the root has the link's. */
  readonly applet?: string | undefined;
}

/** A parameter, with the command that declares it. */
export type Slot = [node: ChainNode, parameter: Parameter];

/** One command on the chain, with what this run gave it. */
export class ChainNode {
  readonly parent: ChainNode | undefined;
  /** A multi-call root's is replaced once, by its link's. */
  name: string | undefined;
  readonly applet: string | undefined;
  readonly depth: number;
  readonly isBuiltIn: boolean;
  /** Replaced once, if the command was a throwaway and its dependencies get built. */
  model: Model;
  readonly flags: FlagTable;
  /** Present if the command can have subcommands. */
  readonly catalog: Catalog | undefined;
  /** The words for its arguments. */
  readonly words: string[] = [];
  /** The words for its `arg.rest()`. */
  readonly rest: string[] = [];
  /** How many words it had when the flags ended, if they ended while it was the leaf. */
  terminatedAt: number | undefined;
  /** Present if the command is a Usager. */
  grammar: Grammar | undefined;
  /** By field, once the config is read. */
  readonly configured = new Map<string, SourceValues>();
  /** By field, once bound. */
  readonly origins = new Map<string, Origin>();

  constructor(
    model: Model,
    { parent, name, nestedCommands = [], isBuiltIn = false, applet }: NodeOptions,
    ctx: Context,
  ) {
    this.parent = parent;
    this.name = name;
    this.applet = applet;
    this.depth = parent ? parent.depth + 1 : 0;
    this.isBuiltIn = isBuiltIn || !!parent?.isBuiltIn;
    this.model = model;
    const { subcommands, discover } = model.hooks;
    const isGroup = subcommands || discover || nestedCommands.length > 0;
    this.catalog = isGroup
      ? new Catalog(model, () => this.asLeaf(ctx), nestedCommands, this.isProgram)
      : undefined;
    this.flags = new FlagTable(this);
  }

  /** Whether users know it as a program in its own right. */
  get isProgram(): boolean {
    return !this.parent || this.applet !== undefined;
  }

  /** The links from the root to this one. */
  get lineage(): ChainNode[] {
    const nodes: ChainNode[] = [];
    for (let node: ChainNode | undefined = this; node; node = node.parent) nodes.push(node);
    return nodes.reverse();
  }

  /** A listing may be wanted after routing has moved on, and a hook goes by `ctx.path`. */
  private asLeaf(ctx: Context): Context {
    if (ctx.leaf === this.model.instance && this.depth === ctx.chain.length - 1) return ctx;
    const { path } = this;
    return ctx.path.length === path.length ? ctx : Object.create(ctx, { path: { value: path } });
  }

  get path(): string[] {
    return this.lineage.flatMap(({ name }) => name ?? []);
  }

  /** Whether a command below this one could still take the words. */
  get hasChildren(): boolean {
    return !!(this.catalog || this.model.hooks.fallback);
  }
}
