import type { Environment } from "../../api/context.js";
import type { Binder } from "../../kernel/bind/binder.js";
import type { Parameter } from "../../kernel/model/parameter.js";
import type { ChainNode, Slot } from "../../kernel/route/chain-node.js";
import type { Problem } from "../../kernel/route/problem.js";
import type { Route } from "../../kernel/route/route.js";
import { quoted } from "../../toolkit/text/printable.js";
import { MASK } from "../../toolkit/text/secrets.js";
import { type Automaton, compile } from "./automaton.js";
import { inheritedFlags, suppliedKeys, typedFlags } from "./line.js";
import { type Line, match, type Reading, TooManyReadings } from "./match.js";
import { explainMismatch, keysOf } from "./mismatch.js";
import { argumentsOf, negationOf, readGrammar } from "./read.js";
import { spanOf, type Term } from "./term.js";

type Shares = Map<string, readonly string[]>;

/** One command's `usage`, applied to one run's line. */
export class Grammar {
  readonly automaton: Automaton;
  readonly mostWords: number;
  /** The flags of ancestors that it names. */
  readonly inherited: readonly Slot[];
  /** An argument after `--` has had a word, so every later word is an argument. */
  isPassing = false;
  /** The words are shared out by a guess, since the line fits only if other sources help. */
  isGuessing = false;
  readonly #node: ChainNode;
  readonly #route: Route;
  readonly #term: Term;
  readonly #keys: ReadonlySet<string>;
  /** Past this many words, a loop is taking them and will go on doing so. */
  readonly #wordsBeforePassing: number;
  #shares: Shares | undefined;

  constructor(node: ChainNode, route: Route) {
    this.#node = node;
    this.#route = route;
    this.#term = readGrammar(node);
    this.automaton = compile(this.#term);
    this.#keys = keysOf(this.automaton);
    this.inherited = inheritedFlags(node, this.#keys);
    this.mostWords = spanOf(this.#term, ({ kind }) => kind === "argument")[1];
    const places = this.automaton.states.filter((state) => state.kind === "argument");
    this.#wordsBeforePassing = places.some((one) => one.followsDashes) ? places.length : 0;
  }

  /** Whether every line that fits has a value for it. */
  needs({ role, label, field, type }: Parameter): boolean {
    const wanted = role === "flag" ? label : field;
    return !type.isSwitch && spanOf(this.#term, ({ key }) => key === wanted)[0] > 0;
  }

  needsInherited([node, parameter]: Slot): boolean {
    const isNamed = ([owner, { field }]: Slot): boolean =>
      owner === node && field === parameter.field;
    return this.inherited.some(isNamed) && this.needs(parameter);
  }

  noteWord(): void {
    if (this.isPassing || this.#node.words.length > this.#wordsBeforePassing) return;
    this.isPassing = !!this.#guess()?.at(-1)?.followsDashes;
  }

  takersOfNextWord(isTerminated: boolean): Parameter[] {
    const line = { ...this.#line(), words: this.#node.words.length + 1, reserved: undefined };
    const last = line.words - 1;
    for (const admits of isTerminated ? [this.#atDashes(), undefined] : [undefined]) {
      for (const loose of this.#loosened(line)) {
        const takers = argumentsOf(this.#node).filter(({ field }) => {
          const endsThere: Line["admits"] = (argument, word) =>
            (word < last || argument.key === field) && admits?.(argument, word) !== false;
          return unlessTooHard(() => match(this.automaton, { ...loose, admits: endsThere }));
        });
        if (takers.length > 0) return takers;
      }
    }
    return [];
  }

  /** The words of each argument, by field. Binding needs them before config and prompts are in. */
  allocate(env: Environment): Shares {
    if (!this.#shares) {
      const reading = unlessTooHard(() => this.#read(env));
      this.isGuessing = !reading;
      this.#shares = this.#share(reading ?? this.#guess() ?? []);
    }
    return this.#shares;
  }

  /** Refuses a line that does not fit, now that every source has had its say. */
  async enforce(binder: Binder): Promise<void> {
    const node = this.#node;
    const { env } = binder.ctx;
    const reading = unlessTooHard(() => this.#read(env));
    if (!reading) {
      binder.problem = this.#mismatch(env, []);
      return;
    }
    const [guessed, shares] = [this.allocate(env), this.#share(reading)];
    [this.#shares, this.isGuessing] = [shares, false];
    for (const argument of argumentsOf(node)) {
      const [was, is] = [guessed, shares].map((one) => JSON.stringify(one.get(argument.field)));
      if (was !== is) binder.withdraw([node, argument]);
    }
    await binder.bindGiven(node, argumentsOf(node));
  }

  /** The refusal that will come whatever a prompt gives for the `pending` parameters. */
  certainMismatch(env: Environment, pending: readonly Slot[]): Problem | undefined {
    const keys = pending.flatMap(([owner, parameter]) => {
      if (parameter.role === "flag") return [parameter.label, negationOf(parameter)];
      return owner === this.#node ? parameter.field : [];
    });
    const fits = unlessTooHard(() => !!this.#read(env, keys));
    return fits === false ? this.#mismatch(env, keys) : undefined;
  }

  #mismatch(env: Environment, assumed: readonly string[]): Problem {
    const message =
      unlessTooHard(() => this.#explain(env, assumed)) ??
      "the flags can be read in too many ways to tell whether they fit the usage";
    return { code: "usage-mismatch", node: this.#node, message };
  }

  /** What was typed decides if it can. Only then do other sources stand in: for flags, then for all. */
  #read(env: Environment, assumed: readonly string[] = []): Reading | undefined {
    const all = this.#covered();
    const flags = all.filter(([, { role }]) => role === "flag");
    const line = this.#line();
    let tried = -1;
    for (const helpers of [[], flags, all]) {
      const keys = [...suppliedKeys(helpers, env), ...(helpers === all ? assumed : [])];
      const supplied = this.#untyped(keys, line);
      if (supplied.size === tried) continue;
      tried = supplied.size;
      const reading = this.#match({ ...line, supplied });
      if (reading) return reading;
    }
    return undefined;
  }

  #covered(): Slot[] {
    const own = this.#node.model.parameters.map((parameter): Slot => [this.#node, parameter]);
    return [...own, ...this.inherited];
  }

  #untyped(keys: readonly string[], line: Line): Set<string> {
    return new Set(keys.filter((key) => this.#keys.has(key) && !line.flags.has(key)));
  }

  #guess(): Reading | undefined {
    for (const line of this.#loosened(this.#line())) {
      const reading = unlessTooHard(() => this.#match(line));
      if (reading) return reading;
    }
    return undefined;
  }

  /** A line that may lack its last arguments; then flags too; then may have the wrong flags. */
  #loosened(line: Line): Line[] {
    const fields = new Set(argumentsOf(this.#node).map(({ field }) => field));
    const unfinished = { ...line, lacking: this.#keys };
    return [{ ...line, lacking: fields }, unfinished, { ...unfinished, flags: new Map() }];
  }

  /** A typed `--` lines up with the grammar's where it can. */
  #match(line: Line): Reading | undefined {
    const admits = this.#atDashes();
    return (admits && match(this.automaton, { ...line, admits })) ?? match(this.automaton, line);
  }

  #atDashes(): Line["admits"] {
    const { terminatedAt } = this.#node;
    const hasDashes = this.automaton.states.some(
      (one) => "mayFollowDashes" in one && one.mayFollowDashes,
    );
    if (terminatedAt === undefined || !hasDashes) return undefined;
    return ({ mayFollowDashes }, word) => mayFollowDashes === word >= terminatedAt;
  }

  #line(): Line {
    const { words, model } = this.#node;
    const flags = typedFlags(this.#node, this.#route.uses, this.#keys);
    const reserved = model.rest && { from: words.length, key: model.rest.field };
    return {
      words: this.#words().length,
      flags,
      reserved: this.#namesRest() ? reserved : undefined,
    };
  }

  #namesRest(): boolean {
    const { rest } = this.#node.model;
    return !!rest && this.#keys.has(rest.field);
  }

  #words(): readonly string[] {
    const { words, rest } = this.#node;
    return this.#namesRest() ? words.concat(rest) : words;
  }

  #share(reading: Reading): Shares {
    const { model, rest } = this.#node;
    const words = this.#words();
    const shares = new Map<string, string[]>();
    for (const [index, { key }] of reading.entries()) {
      if (!shares.has(key)) shares.set(key, []);
      shares.get(key)?.push(words[index] as string);
    }
    if (model.rest && rest.length > 0 && !this.#namesRest()) shares.set(model.rest.field, rest);
    return shares;
  }

  #explain(env: Environment, assumed: readonly string[]): string {
    const line = this.#line();
    const all = argumentsOf(this.#node);
    const hasSecret = all.some(({ options }) => options.secret);
    const supplied = this.#untyped([...suppliedKeys(this.#covered(), env), ...assumed], line);
    return explainMismatch(
      this.automaton,
      { ...line, supplied },
      {
        label: (key) => all.find(({ field }) => field === key)?.label ?? key,
        word: (index) => (hasSecret ? MASK : quoted(this.#words()[index] as string)),
      },
    );
  }
}

function unlessTooHard<T>(search: () => T): T | undefined {
  try {
    return search();
  } catch (error) {
    if (error instanceof TooManyReadings) return undefined;
    throw error;
  }
}
