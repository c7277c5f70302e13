import type { CommandClass, CommandObject } from "../../api/command.js";
import type { InstanceOf } from "../../api/context.js";
import { DeclarationError } from "../../api/errors.js";
import { FEATURES } from "../../features/index.js";
import { isString } from "../../kernel/fields/guards.js";
import { loaded } from "../../kernel/fields/load.js";
import { Run } from "../../kernel/run/run.js";
import { nearest } from "../../toolkit/text/nearest.js";
import { didYouMean } from "../../toolkit/text/phrases.js";
import { quoted } from "../../toolkit/text/printable.js";
import { MASK } from "../../toolkit/text/secrets.js";
import { inSingleQuotes, shellQuoted } from "../../toolkit/text/shell.js";
import type { Call } from "./call-types.js";
import { declare } from "./declaration.js";
import type { Word } from "./flag-words.js";
import { type Level, withValues } from "./level.js";
import type { DriverOptions, ExecResult, RunOptions } from "./options.js";
import { render, variablesOf } from "./render.js";
import { requireOptions } from "./run-options.js";
import { hasAction, verify } from "./verify.js";

/**
 * Describes a program to call, with the declarations that would parse its words:
 * `driver("git", Git).sub("clone", { repo }).run()`.
 */
export function driver<T extends CommandClass | CommandObject>(
  program: string,
  declaration: T,
  options: DriverOptions = {},
): Call<InstanceOf<T>> {
  if (!isString(program) || !/^[^\0]+$/.test(program)) {
    throw new DeclarationError("driver() needs the program's name or path, then its declaration");
  }
  requireOptions("driver", options);
  const root = declare(
    declaration,
    { name: program },
    new Run({ features: FEATURES, options: {} }),
  );
  return new Draft([{ ...root, given: new Map() }], options) as Call<InstanceOf<T>>;
}

class Draft {
  readonly #levels: readonly Level[];
  readonly #options: DriverOptions;
  readonly #words: readonly Word[];

  constructor(levels: readonly Level[], options: DriverOptions) {
    this.#levels = levels;
    this.#options = options;
    this.#words = render(levels, options);
  }

  get argv(): string[] {
    const isExcused = this.#levels.some(hasAction);
    for (const level of this.#levels) verify(level, this.#levels, isExcused);
    return this.#words.map(({ lead = "", text }) => lead + text);
  }

  with(values: unknown): Draft {
    return this.#next(this.#levels, values);
  }

  sub(name: string, values: unknown = {}): Draft {
    const levels = [...this.#levels];
    for (const word of String(name).trim().split(/ +/)) {
      const { subcommands, node } = levels.at(-1) as Level;
      const below = subcommands.get(word);
      if (!below) {
        const advice = didYouMean(nearest(word, subcommands.keys()).map(quoted));
        throw new DeclarationError(`it has no subcommand ${quoted(word)}${advice}`, {
          command: node.model.label,
        });
      }
      levels.push({ ...below, given: new Map() });
    }
    return this.#next(levels, values);
  }

  #next(levels: readonly Level[], values: unknown): Draft {
    return new Draft(levels.with(-1, withValues(levels.at(-1) as Level, values)), this.#options);
  }

  async run(options: RunOptions = {}): Promise<ExecResult> {
    requireOptions("run", options);
    const { argv } = this;
    const given = this.#levels.flatMap((level) => [...level.given]);
    for (const [, { pendingCheck }] of given) {
      const error = await pendingCheck;
      if (error) throw error;
    }
    const { separateValues, doubleDash, ...defaults } = this.#options;
    const chosen = Object.entries(options).filter(([, value]) => value !== undefined);
    const env = { ...defaults.env, ...options.env, ...variablesOf(this.#levels) };
    const secrets = given.flatMap(([parameter, { texts }]) =>
      parameter.options.secret ? texts : [],
    );
    const request = {
      ...defaults,
      ...Object.fromEntries(chosen),
      env,
      argv,
      command: String(this),
    };
    return (await loaded(import("./carry-out.js"))).carryOut(request, secrets);
  }

  toString(): string {
    const words = this.#words.map(
      ({ lead = "", text, isSecret }) => lead + (isSecret ? MASK : text),
    );
    // As the first word, `a=b` would be an assignment.
    return words
      .map((word, at) =>
        at === 0 && word.includes("=") ? inSingleQuotes(word) : shellQuoted(word),
      )
      .join(" ");
  }

  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return `Call <${this}>`;
  }
}
