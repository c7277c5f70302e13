// A command on the chain, and its flags. They share a file because each refers to the other.

import type { Context } from "../../api/context.js";
import type { ShortFlags, Syntax } from "../../api/options.js";
import { isOneCharacter } from "../fields/names.js";
import type { Model } from "../model/model.js";
import type { Origin, SourceValues } from "../model/origin.js";
import type { Parameter } from "../model/parameter.js";
import { isHiddenAs, isNegatable } from "../model/parameter.js";
import { loadCommand } from "../model/read.js";
import type { Allotter, UsageGrammar } from "./allotter.js";
import { PositionalAllotter } from "./allotter.js";
import { COMPLETION_FLAG, HELP_FLAG, VERSION_FLAG } from "./built-ins.js";
import type { Target } from "./catalog.js";
import { Catalog } from "./catalog.js";
import { isAbsent } from "./entries.js";
import type { NamedCommand } from "./entry.js";

/** Only a tree that contains itself gets this deep, and each level takes longer than the last. */
export const MAX_DEPTH = 2000;

/** How a command was reached. A fallback has no name, since no word led to it. */
export interface NodeOptions {
  readonly parent?: ChainNode | undefined;
  readonly name?: string | undefined;
  readonly nestedCommands?: readonly NamedCommand[] | undefined;
  readonly isBuiltIn?: boolean | undefined;
  /** In a multi-call program, the subcommand's key. The root then has the symbolic link's name. */
  readonly applet?: string | undefined;
}

/** What one spelling of a flag means. */
export interface Flag {
  readonly parameter: Parameter;
  /** The command that declares it. */
  readonly owner: ChainNode;
  readonly negated?: boolean;
}

/** A parameter, with the command that declares it. */
export type Slot = [node: ChainNode, parameter: Parameter];

/** One command on the chain, with what this run gave it. */
export class ChainNode {
  readonly parent: ChainNode | undefined;
  /** A multi-call root takes the name of the symbolic link that started it. */
  name: string | undefined;
  readonly applet: string | undefined;
  readonly depth: number;
  readonly ctx: Context;
  readonly isBuiltIn: boolean;
  /** Whether it or an ancestor has a `discover` hook. */
  readonly mayDiscover: boolean;
  /** What may join commands' names into one word. */
  readonly topicSeparator: string | undefined;
  /** This is replaced if the command was a throwaway, once its dependencies are built. */
  model: Model;
  readonly flags: FlagTable;
  /** Only a command that can have subcommands has one. */
  readonly catalog: Catalog | undefined;
  /** The words for its arguments. */
  readonly words: string[] = [];
  /** The words for its `arg.rest()`. */
  readonly rest: string[] = [];
  /** How many words it had when the flags ended, if they ended while it was the leaf. */
  terminatedAt: number | undefined;
  /** Only a command with a `usage` has one. */
  grammar: UsageGrammar | undefined;
  /** The values that `pintail/call` gives by field. They replace what the line has for those fields. */
  named: Map<string, SourceValues> | undefined;
  /** What the config has for each field, once it is read. Only one with `merge` has several values. */
  readonly configured = new Map<string, readonly SourceValues[]>();
  /** Where each field's value came from, once it is bound. */
  readonly origins = new Map<string, Origin>();
  private fallback: Promise<Model | undefined> | undefined;
  private readonly byPosition: Allotter = new PositionalAllotter(this);

  constructor(
    model: Model,
    { parent, name, nestedCommands = [], isBuiltIn = false, applet }: NodeOptions,
    syntax: Syntax,
    ctx: Context,
    listBuiltIns: (node: ChainNode) => readonly Target[],
  ) {
    this.parent = parent;
    this.name = name;
    this.applet = applet;
    this.ctx = ctx;
    this.depth = parent ? parent.depth + 1 : 0;
    this.isBuiltIn = isBuiltIn || !!parent?.isBuiltIn;
    this.model = model;
    this.topicSeparator = (syntax.topicSeparator !== " " && syntax.topicSeparator) || undefined;
    const { subcommands, discover } = model.hooks;
    this.mayDiscover = !!(discover || parent?.mayDiscover);
    const isGroup = subcommands || discover || nestedCommands.length > 0;
    this.catalog = isGroup
      ? new Catalog(
          model,
          () => this.asLeaf(ctx),
          nestedCommands,
          () => listBuiltIns(this),
          this.topicSeparator,
        )
      : undefined;
    this.flags = new FlagTable(this, syntax.shortFlags ?? {});
  }

  /** The command that the `fallback` hook gives, if any. The hook is asked once, and `wait` awaits it. */
  loadFallback(ctx: Context, wait = (answer: unknown) => answer): Promise<Model | undefined> {
    this.fallback ??= (async () => {
      const command = await wait(this.model.hooks.fallback?.(ctx));
      return isAbsent(command) ? undefined : loadCommand(command);
    })();
    return this.fallback;
  }

  get allotter(): Allotter {
    return this.grammar ?? this.byPosition;
  }

  /** Whether users know it as a program in its own right. */
  get isProgram(): boolean {
    return !this.parent || this.applet !== undefined;
  }

  /** The nodes from the root to this one. */
  get lineage(): ChainNode[] {
    const nodes: ChainNode[] = [];
    for (let node: ChainNode | undefined = this; node; node = node.parent) nodes.push(node);
    return nodes.reverse();
  }

  /** A hook reads `ctx.path`, and may be asked for a listing after routing has gone further down. */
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

/** The flags that may be typed after one command's name: its own, its ancestors', the built-in. */
export class FlagTable {
  private readonly flags = new Map<string, Flag>();
  private indexes: Record<string, Map<string, string[]>> | undefined;

  constructor(node: ChainNode, letters: ShortFlags) {
    let versioner: ChainNode | undefined;
    // The nearest command comes first, so that its flags hide its parents' and the built-in ones.
    for (let owner: ChainNode | undefined = node; owner; owner = owner.parent) {
      for (const parameter of owner.model.flags) {
        if (owner === node || !parameter.options.local) this.add({ parameter, owner });
      }
      if (owner.model.describes("version")) versioner ??= owner;
    }
    // A letter that the program chose for --version wins over the usual one of --help.
    const { version = "V", help = version === "h" ? false : "h" } = letters;
    this.addBuiltIn({ parameter: HELP_FLAG, owner: node }, help);
    if (versioner) this.addBuiltIn({ parameter: VERSION_FLAG, owner: versioner }, version);
    if (node.isProgram && !node.catalog) this.add({ parameter: COMPLETION_FLAG, owner: node });
  }

  /** Every spelling but the negations, nearest command first. */
  get spellings(): ReadonlyMap<string, Flag> {
    return this.flags;
  }

  find(spelling: string): Flag | undefined {
    const flag = this.flags.get(spelling);
    if (flag || !spelling.startsWith("--no-")) return flag;
    const name = spelling.slice("--no-".length);
    const positive = this.flags.get(isOneCharacter(name) ? `-${name}` : `--${name}`);
    if (!positive || !isNegatable(positive.parameter)) return undefined;
    const isOnlyItsLetter = isOneCharacter(name) && positive.parameter.name !== name;
    return isOnlyItsLetter ? undefined : { ...positive, negated: true };
  }

  /** The long spellings that may be suggested or abbreviated. Negations count only after `--no-`. */
  visibleFor(typed: string): string[] {
    const long = [...this.flags]
      .filter(
        ([spelling, { parameter }]) =>
          spelling.startsWith("--") && !isHiddenAs(parameter, spelling),
      )
      .map(([spelling]) => spelling);
    const negations = typed.startsWith("--no-") ? long.map((one) => `--no-${one.slice(2)}`) : [];
    return [...long, ...negations.filter((spelling) => this.find(spelling)?.negated)];
  }

  /** The listed spellings that have a key. Each index is built once, since a line may be long. */
  grouped(
    index: string | number,
    key: string,
    list: () => readonly string[],
    keyOf: (spelling: string) => string,
  ): readonly string[] {
    this.indexes ??= {};
    let groups = this.indexes[index];
    if (!groups) {
      groups = this.indexes[index] = new Map();
      for (const one of list()) {
        if (!groups.get(keyOf(one))?.push(one)) groups.set(keyOf(one), [one]);
      }
    }
    return groups.get(key) ?? [];
  }

  private addBuiltIn(flag: Flag, letter: string | false): void {
    this.add(flag, letter ? [flag.parameter.label, `-${letter}`] : [flag.parameter.label]);
  }

  private add(flag: Flag, spellings = flag.parameter.spellings): void {
    for (const spelling of spellings) {
      if (!this.flags.has(spelling)) this.flags.set(spelling, flag);
    }
  }
}
