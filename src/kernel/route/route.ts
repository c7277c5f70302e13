import type { Context, Occurrence } from "../../api/context.js";
import { DeclarationError } from "../../api/errors.js";
import type { HelpFormat } from "../../api/help.js";
import type { Lookalike } from "../../features/lookalikes/index.js";
import { claim, release } from "../model/claim.js";
import type { Model } from "../model/model.js";
import { ChainNode, type NodeOptions } from "./chain-node.js";
import type { Flag } from "./flag-table.js";
import type { Problem } from "./problem.js";

/** One use of a flag. */
export interface Use {
  readonly flag: Flag;
  readonly value: string | boolean;
  /** The index of its word. */
  readonly at: number;
  /** The last command named before it. */
  readonly after: ChainNode;
  /** A second or later word that the same flag took. */
  readonly isFurther?: boolean;
}

/** What the words of one run come to. It fills up while hooks are already looking at it. */
export class Route {
  readonly chain: ChainNode[] = [];
  readonly uses: Use[] = [];
  readonly unknown: { readonly word: string; readonly at: number }[] = [];
  /** The first mistake on the line. */
  problem: Problem | undefined;
  wantsHelp = false;
  /** From `--help=FORMAT`. */
  helpFormat: HelpFormat | undefined;
  /** The first action flag, `--version` included. */
  action: Flag | undefined;
  /** The flag that the line ends on, if that needs a value. */
  awaitingValue: Flag | undefined;
  /** The flag that the line ends on, if that has its values but would take more. */
  acceptingValue: Flag | undefined;
  /** Says what a word with a stray character was meant to be. Set only if the line has such a word. */
  lookalikeOf: ((word: string) => Lookalike | undefined) | undefined;
  /** Every text that was given to a secret parameter. */
  readonly secrets = new Set<string>();
  private readonly envPrefix: string | undefined;
  private readonly claimed: Model[] = [];
  private readonly listed: Occurrence[] = [];
  private readonly listedUnknown: string[] = [];

  constructor(envPrefix: string | undefined) {
    this.envPrefix = envPrefix;
  }

  get leaf(): ChainNode {
    const leaf = this.chain.at(-1);
    if (!leaf) throw new DeclarationError("the run has no command yet");
    return leaf;
  }

  // These two only catch up, since a hook may read them after every word.

  get occurrences(): readonly Occurrence[] {
    for (const { flag, value } of this.uses.slice(this.listed.length)) {
      this.listed.push({ name: flag.parameter.name, value });
    }
    return this.listed;
  }

  get unknownWords(): readonly string[] {
    for (const { word } of this.unknown.slice(this.listedUnknown.length))
      this.listedUnknown.push(word);
    return this.listedUnknown;
  }

  /** Puts words that had to wait for their subcommand back where they were typed. */
  restoreOrder(): void {
    for (const list of [this.uses, this.unknown]) list.sort((a, b) => a.at - b.at);
    this.listed.length = 0;
    this.listedUnknown.length = 0;
  }

  async enter(
    read: Model,
    { name, nestedCommands, isBuiltIn, applet }: Omit<NodeOptions, "parent">,
    ctx: Context,
  ): Promise<void> {
    const parent = this.chain.at(-1);
    const nodeOptions = { parent, name, nestedCommands, isBuiltIn, applet };
    // The program's variables are not meant for the flags of `completion install`.
    const envPrefix = nodeOptions.isBuiltIn || parent?.isBuiltIn ? undefined : this.envPrefix;
    const model = read.withPrefix(envPrefix);
    claim(model, this);
    this.claimed.push(model);
    const node = new ChainNode(model, nodeOptions, ctx);
    this.chain.push(node);
    if (model.describes("usage")) {
      node.grammar = new (await import("../../features/grammar/grammar.js")).Grammar(node, this);
    }
  }

  /** Takes the program's commands off the chain above a built-in one, so that no hook of theirs runs. */
  keepOnlyBuiltIn(): void {
    this.chain.splice(
      0,
      this.chain.findIndex(({ isBuiltIn }) => isBuiltIn),
    );
  }

  recordProblem(problem: Problem): void {
    this.problem ??= problem;
  }

  /** Lets other runs use the chain's objects. */
  release(): void {
    for (const model of this.claimed.splice(0)) release(model);
  }
}
