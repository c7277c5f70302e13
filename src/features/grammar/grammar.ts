import type { Environment } from "../../api/context.js";
import type { Parameter } from "../../kernel/model/parameter.js";
import type { ArgumentWords, Mismatch, Shares, UsageGrammar } from "../../kernel/route/allotter.js";
import type { ChainNode, Slot } from "../../kernel/route/chain-node.js";
import type { Use } from "../../kernel/route/use.js";
import { quoted } from "../../toolkit/text/printable.js";
import { MASK } from "../../toolkit/text/secrets.js";
import { type Automaton, compile } from "./automaton.js";
import { inheritedFlags, suppliedKeys, typedFlags } from "./line.js";
import { type Line, match, type Reading, TooManyReadings } from "./match.js";
import { explainMismatch, keysOf } from "./mismatch.js";
import { argumentsOf, negationOf, readGrammar } from "./read.js";
import { spanOf, type Term } from "./term.js";

export function createGrammar(node: ChainNode, uses: readonly Use[]): Grammar {
  return new Grammar(node, uses);
}

/** One command's `usage`, applied to one run's line. */
export class Grammar implements UsageGrammar {
  readonly automaton: Automaton;
  /** The flags of ancestors that it names. */
  readonly inherited: readonly Slot[];
  isPassing = false;
  isGuessing = false;
  readonly #node: ChainNode;
  readonly #uses: readonly Use[];
  readonly #maxWords: number;
  readonly #term: Term;
  readonly #keys: ReadonlySet<string>;
  /** Past this many words, a loop is taking them and will go on doing so. */
  readonly #wordsBeforePassing: number;
  #shares: Shares | undefined;
  /** The reading that needed no other source. Nothing that is bound later can change it. */
  #typedReading: Reading | undefined;

  constructor(node: ChainNode, uses: readonly Use[]) {
    this.#node = node;
    this.#uses = uses;
    this.#term = readGrammar(node);
    this.automaton = compile(this.#term);
    this.#keys = keysOf(this.automaton);
    this.inherited = inheritedFlags(node, this.#keys);
    this.#maxWords = spanOf(this.#term, ({ kind }) => kind === "argument")[1];
    const places = this.automaton.states.filter((state) => state.kind === "argument");
    this.#wordsBeforePassing = places.some((one) => one.followsDashes) ? places.length : 0;
  }

  /** The grammar alone decides for the arguments. */
  isRequired(parameter: Parameter): boolean {
    return this.#needs(parameter) || (parameter.required && parameter.role !== "argument");
  }

  requiresInherited(node: ArgumentWords, flag: Parameter): boolean {
    const isNamed = this.inherited.some(
      ([owner, { field }]) => owner === node && field === flag.field,
    );
    return isNamed && this.#needs(flag);
  }

  /** A word too many is taken if nothing else wants it, since the grammar explains it best. */
  hasRoom(): boolean {
    const { model, words, hasChildren } = this.#node;
    const hasOtherTaker = hasChildren || (model.rest && model.describe("passthrough"));
    return words.length < this.#maxWords || !hasOtherTaker;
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

  /** Binding asks for this before config is read and prompts are answered. */
  allot(env: Environment): Shares {
    if (!this.#shares) {
      const reading = unlessTooHard(() => this.#read(env));
      this.isGuessing = !reading;
      this.#shares = this.#share(reading ?? this.#guess() ?? []);
    }
    return this.#shares;
  }

  confirm(env: Environment): Mismatch | Parameter[] {
    const reading = unlessTooHard(() => this.#read(env));
    if (!reading) return this.#mismatch(env, []);
    const guessed = this.allot(env);
    const shares = this.#share(reading);
    this.#shares = shares;
    this.isGuessing = false;
    return argumentsOf(this.#node).filter(
      ({ field }) => JSON.stringify(guessed.get(field)) !== JSON.stringify(shares.get(field)),
    );
  }

  certainMismatch(env: Environment, pending: readonly Parameter[]): Mismatch | undefined {
    const keys = pending.flatMap((parameter) => {
      if (parameter.role === "flag") return [parameter.label, negationOf(parameter)];
      return this.#node.model.parameters.includes(parameter) ? parameter.field : [];
    });
    const fits = unlessTooHard(() => !!this.#read(env, keys));
    return fits === false ? this.#mismatch(env, keys) : undefined;
  }

  /** Whether every line that fits has a value for the parameter. */
  #needs({ role, label, field, type }: Parameter): boolean {
    const wanted = role === "flag" ? label : field;
    return !type.isSwitch && spanOf(this.#term, ({ key }) => key === wanted)[0] > 0;
  }

  #mismatch(env: Environment, assumed: readonly string[]): Mismatch {
    const message = "the flags can be read in too many ways to tell whether they fit the usage";
    return unlessTooHard(() => this.#explain(env, assumed)) ?? { message, hasExtraWord: false };
  }

  /** What was typed decides if it can. Only then do other sources stand in: for flags, then for all. */
  #read(env: Environment, assumed: readonly string[] = []): Reading | undefined {
    if (this.#typedReading) return this.#typedReading;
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
      if (supplied.size === 0) this.#typedReading = reading;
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
    const flags = typedFlags(this.#node, this.#uses, this.#keys);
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

  #explain(env: Environment, assumed: readonly string[]): Mismatch {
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
