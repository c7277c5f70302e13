import type { Context } from "../../api/context.js";
import { DeclarationError } from "../../api/errors.js";
import type { Syntax } from "../../api/options.js";
import { argumentsNeedingWords } from "./allotter.js";
import { argumentsOf, hasWords, passesThrough, takeArgument } from "./arguments.js";
import { COMPLETION_FLAG, completionEntry, VERSION_FLAG } from "./built-ins.js";
import type { BuiltInCommand, Target } from "./catalog.js";
import { type ChainNode, MAX_DEPTH } from "./chain-node.js";
import type { RouteFeatures } from "./features.js";
import type { Reading } from "./flag-word.js";
import { hasOddCharacter, readWord } from "./flag-word.js";
import type { Lookalike } from "./problem.js";
import { recordFlags } from "./record-flags.js";
import type { Route } from "./route.js";
import { mayTakeFlag, offerUnknownFlag } from "./unknown-flags.js";

const MAX_FALLBACKS_IN_A_ROW = 32;

/** A step is a promise only where a hook has to be asked, so that a long line is read without waiting. */
type Step = Promise<void> | undefined;

/** The slots that the router needs filled, besides those of its route. */
export interface RouterFeatures extends RouteFeatures {
  topics(): Promise<{ enterTopics(word: string, run: RouterInput): Promise<Target | undefined> }>;
}

/** What the router needs of a run. */
export interface RouterInput {
  readonly route: Route;
  readonly ctx: Context;
  readonly options: Syntax;
  readonly features: RouterFeatures;
}

/** What the next word could be. */
export interface ExpectedNext {
  readonly flag: boolean;
  readonly command: boolean;
  readonly argument: boolean;
  readonly isTerminated: boolean;
}

/**
 * Reads the words into a route that has entered its root. It goes on past a mistake, since a
 * later `--help` still wins.
 */
export class Router {
  private readonly route: Route;
  private readonly ctx: Context;
  private readonly syntax: Syntax;
  private readonly features: RouterFeatures;
  private readonly words: readonly string[];
  private next = 0;
  /** The indexes of the words like `--name=value` that wait for the subcommand that declares them. */
  private deferred: number[] = [];
  private isTerminated = false;
  /** It is `help` after the help command, and `closed` once no further word can name a command. */
  private mode: "open" | "help" | "closed" = "open";
  private readonly askedForFallback = new Set<ChainNode>();

  constructor({ route, ctx, options, features }: RouterInput) {
    this.route = route;
    this.ctx = ctx;
    this.syntax = options;
    this.features = features;
    this.words = ctx.argv;
  }

  async read(): Promise<void> {
    if (this.words.some(hasOddCharacter)) await this.loadLookalikes();
    while (this.next < this.words.length) {
      const step = this.take(this.next++);
      if (step) await step;
    }
  }

  private async loadLookalikes(): Promise<void> {
    const { readLookalike } = await this.features.lookalikes();
    this.route.lookalikeOf = (word) => readLookalike(word, this.route.leaf.flags, this.syntax);
  }

  get expectedNext(): ExpectedNext {
    const node = this.route.leaf;
    const isTerminated = this.isTerminated;
    const isOpen = this.mode === "open";
    const isTaken =
      isTerminated && (node.model.rest || node.allotter.hasRoom() || node.model.hooks.fallback);
    return {
      flag: isOpen && !isTerminated && !passesThrough(node),
      command: this.mayNameCommand(node) && !isTaken && !this.owesArgument(node),
      argument: isOpen,
      isTerminated,
    };
  }

  private take(at: number): Step {
    if (this.isTerminated || passesThrough(this.route.leaf)) return this.takeValue(at);
    if (this.word(at) !== "--") return this.takeFlagOrValue(at);
    this.isTerminated = true;
    this.route.leaf.terminatedAt = this.route.leaf.words.length;
    return undefined;
  }

  private takeFlagOrValue(at: number): Step {
    const route = this.route;
    const node = route.leaf;
    const word = this.word(at);
    const lookalike = route.lookalikeOf?.(word);
    if (lookalike) return this.recordLookalike(at, lookalike);
    const reading = readWord(word, node.flags, this.syntax);
    if (reading.kind === "value") return this.takeValue(at);
    if (reading.kind !== "flags") return this.takeUndeclared(at, reading);
    this.next += recordFlags(route, reading.found, this.words, at, this.next === at + 1);
    const isCompletion = reading.found[0]?.flag.parameter === COMPLETION_FLAG;
    return isCompletion ? this.enterCompletion(at) : undefined;
  }

  /** Takes a word that starts with a dash and is no declared flag. */
  private takeUndeclared(at: number, reading: Exclude<Reading, { kind: "flags" | "value" }>): Step {
    const node = this.route.leaf;
    const word = this.word(at);
    switch (reading.kind) {
      case "number":
        return this.offer(at).then((isKept) => (isKept ? undefined : this.takeValue(at)));
      case "ambiguous":
        this.route.recordProblem({ code: "ambiguous", node, word, candidates: reading.candidates });
        return undefined;
      case "misspelt":
        this.route.recordProblem({ code: "unknown-flag", node, word, spelling: reading.spelling });
        return undefined;
      case "unknown":
        if (!node.catalog || this.mode !== "open" || !word.includes("="))
          return this.takeUnknown(at, reading.spelling);
        // Only a flag with its `=value` can wait for a subcommand, since it takes no further word.
        if (!word.startsWith("--") && !this.syntax.singleDashLong) return this.deferLetter(at);
        this.deferred.push(at);
        return undefined;
    }
  }

  /** `-f=x` waits only if the group has no use for it, through `unknownFlag` or its fallback. */
  private async deferLetter(at: number): Promise<void> {
    if (await this.offer(at)) return;
    const fallback = await this.route.leaf.loadFallback(this.ctx);
    const isForFallback = fallback && mayTakeFlag(fallback, this.word(at));
    if (isForFallback && (await this.enterFallback())) return this.take(at);
    this.deferred.push(at);
  }

  /** It is not offered to `unknownFlag`, which would let the command run without the flag. */
  private async recordLookalike(at: number, lookalike: Lookalike): Promise<void> {
    const { spelling, isDeclared } = lookalike;
    if (!isDeclared && (await this.enterFallback())) return this.take(at);
    const [node, word] = [this.route.leaf, this.word(at)];
    this.route.recordProblem({ code: "unknown-flag", node, word, spelling, lookalike });
  }

  private async takeUnknown(at: number, spelling: string): Promise<void> {
    const node = this.route.leaf;
    if (await this.offer(at)) return;
    if (await this.enterFallback()) return this.take(at);
    this.route.recordProblem({ code: "unknown-flag", node, word: this.word(at), spelling });
  }

  /** Says whether an `unknownFlag` method kept the word. */
  private async offer(at: number): Promise<boolean> {
    const kept = await offerUnknownFlag(at, this.route, this.ctx);
    if (kept > 1) this.next++;
    return kept > 0;
  }

  private takeValue(at: number): Step {
    const node = this.route.leaf;
    const word = this.word(at);
    if (this.isTerminated && node.model.rest) node.rest.push(word);
    else if (this.isTerminated && node.allotter.hasRoom()) takeArgument(node, word);
    else if (this.mayNameCommand(node)) return this.takeCommandOrValue(node, at);
    else if (!takeArgument(node, word)) this.recordUnwantedValue(node, word);
    return undefined;
  }

  private mayNameCommand(node: ChainNode): boolean {
    const isPassing = hasWords(node) && passesThrough(node);
    return node.hasChildren && this.mode !== "closed" && !isPassing;
  }

  /** Whether the command still lacks a required argument, which then comes before any subcommand. */
  private owesArgument({ model, allotter, words }: ChainNode): boolean {
    if (this.mode !== "open" || model.positionals.length === 0) return false;
    return words.length < argumentsNeedingWords(model, allotter, this.ctx.env).length;
  }

  private async takeCommandOrValue(node: ChainNode, at: number): Promise<void> {
    const word = this.word(at);
    // `--` is how a user gives the fallback a word that is also a subcommand's name.
    if (this.isTerminated && (await this.enterFallback())) return this.take(at);
    const { catalog, topicSeparator } = node;
    let target: Target | undefined;
    if (this.owesArgument(node)) target = await catalog?.findBuiltIn(word);
    else if (catalog && topicSeparator && word.includes(topicSeparator))
      target = await this.enterTopics(word);
    else target = await catalog?.find(word);
    return target ? this.enterNamed(target, word) : this.takeUnmatched(node, at);
  }

  /** For a word such as `ps:scale`, this enters the topics and gives the last command. */
  private async enterTopics(word: string): Promise<Target | undefined> {
    const { route, ctx, syntax: options, features } = this;
    return (await features.topics()).enterTopics(word, { route, ctx, options, features });
  }

  private enterNamed(target: Target, word: string): Step {
    const node = this.route.leaf;
    if (node.depth < MAX_DEPTH) return this.enter(target);
    this.route.recordProblem({ code: "extra-argument", node, word });
    this.mode = "closed";
    return undefined;
  }

  /** Takes a word that is no command's exact name. */
  private async takeUnmatched(node: ChainNode, at: number): Promise<void> {
    const word = this.word(at);
    const mayAbbreviate = this.syntax.abbreviations && word !== "" && !this.owesArgument(node);
    const target = mayAbbreviate && (await this.findAbbreviated(node, word));
    if (target) return this.enterNamed(target, word);
    if (takeArgument(node, word)) return;
    if (await this.enterFallback()) return this.take(at);
    this.recordUnwantedValue(node, word);
  }

  private async findAbbreviated(node: ChainNode, word: string): Promise<Target | undefined> {
    const { target, names = [] } = (await node.catalog?.findByPrefix(word)) ?? {};
    if (target || names.length === 0) return target;
    this.route.recordProblem({ code: "ambiguous", node, word, candidates: names });
    this.mode = "closed";
    return undefined;
  }

  private recordUnwantedValue(node: ChainNode, word: string): void {
    // If a fallback has no use for its first word, that word is more likely a mistyped command.
    const group =
      node.name === undefined && !node.isProgram && !hasWords(node) ? node.parent : node;
    if (group && this.isWindowsHelp(node, word)) {
      this.route.backUpTo(group);
      this.route.wantsHelp = true;
      return;
    }
    const isCommand = group?.catalog && this.mode !== "closed";
    this.route.recordProblem(
      isCommand
        ? { code: "unknown-command", node: group, word }
        : { code: "extra-argument", node, word },
    );
    this.mode = "closed";
  }

  /** Windows users ask for help with a last word of `/?`, but to a command with arguments it is one. */
  private isWindowsHelp(node: ChainNode, word: string): boolean {
    if (word !== "/?" || process.platform !== "win32") return false;
    const isLast = this.next === this.words.length && !this.isTerminated;
    return isLast && this.mode !== "closed" && argumentsOf(node).length === 0;
  }

  private async enter(target: Target): Promise<void> {
    if (typeof target === "string") return this.enterBuiltIn(target);
    const { name, nestedCommands, isBuiltIn } = target;
    await this.route.enter(await target.model(), { name, nestedCommands, isBuiltIn }, this.ctx);
    if (this.deferred.length > 0) await this.retryDeferred((at) => this.takeFlagOrValue(at));
  }

  private enterBuiltIn(command: BuiltInCommand): void {
    if (command === "help") this.mode = "help";
    else if (this.mode === "open") {
      this.route.action ??= { parameter: VERSION_FLAG, owner: this.route.leaf };
      this.mode = "closed";
    }
  }

  /** `--completion=zsh` leads where `completion zsh` would. */
  private async enterCompletion(at: number): Promise<void> {
    const route = this.route;
    const { leaf: node, uses } = route;
    const value = uses.at(-1)?.at === at ? String(uses.at(-1)?.value) : undefined;
    if (value === undefined) return;
    const { type, label } = COMPLETION_FLAG;
    if (!type.choices?.includes(value)) {
      const refusal = {
        parameter: COMPLETION_FLAG,
        value,
        source: "argv",
        brokenRule: "choices",
      } as const;
      route.recordProblem({ code: "invalid-value", node, ...refusal });
      return;
    }
    await this.enter(completionEntry(label, this.features.completionCommand));
    await this.enter((await route.leaf.catalog?.find(value)) as Target);
  }

  async enterFallback(): Promise<boolean> {
    const { leaf, chain } = this.route;
    const { hooks, label } = leaf.model;
    if (!hooks.fallback || this.mode !== "open" || this.askedForFallback.has(leaf)) return false;
    this.askedForFallback.add(leaf);
    const lastNamed = chain.findLastIndex(({ name }) => name !== undefined);
    if (leaf.depth - lastNamed >= MAX_FALLBACKS_IN_A_ROW) {
      const site = { command: label, field: "fallback" };
      throw new DeclarationError("it leads back to itself; give a command that runs", site);
    }
    const fallback = await leaf.loadFallback(this.ctx);
    if (!fallback) return false;
    await this.route.enter(fallback, {}, this.ctx);
    const isPassing = passesThrough(this.route.leaf);
    await this.retryDeferred((at) => (isPassing ? this.takeValue(at) : this.takeFlagOrValue(at)));
    return true;
  }

  private async retryDeferred(take: (at: number) => Step): Promise<void> {
    if (this.deferred.length === 0) return;
    for (const at of this.deferred.splice(0)) await take(at);
    this.route.restoreOrder();
  }

  /** Settles what the end of the line leaves open. */
  finish(): Step {
    const isSettled =
      this.mode === "open" && this.deferred.length === 0 && this.route.leaf.model.hooks.run;
    return isSettled ? undefined : this.settle();
  }

  private async settle(): Promise<void> {
    const route = this.route;
    const asksForHelp = this.mode === "help";
    const isAnswered = (): boolean => asksForHelp || route.wantsHelp || !!route.action;
    const needsMore = (): boolean => !route.leaf.model.hooks.run && route.leaf.hasChildren;
    while (this.deferred.length > 0 || (needsMore() && !isAnswered() && !route.problem)) {
      if (route.wantsHelp || !(await this.enterFallback())) break;
    }
    this.mode = "closed";
    await this.retryDeferred((at) => this.takeFlagOrValue(at));
    if (needsMore() && !isAnswered())
      route.recordProblem({ code: "missing-command", node: route.leaf });
    if (asksForHelp && !route.problem) route.wantsHelp = true;
  }

  private word(at: number): string {
    return this.words[at] as string;
  }
}
