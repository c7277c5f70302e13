import type { CommandClass, CommandObject } from "../../api/command.js";
import type { InstanceOf } from "../../api/context.js";
import { DeclarationError } from "../../api/errors.js";
import { FEATURES } from "../../features/index.js";
import { isString } from "../../kernel/fields/guards.js";
import { loaded } from "../../kernel/fields/load.js";
import { withSpaces } from "../../kernel/route/entries.js";
import { mergeVariables } from "../../kernel/run/environment.js";
import { MASK } from "../../kernel/run/errors/secrets.js";
import { Run } from "../../kernel/run/run.js";
import { nearest } from "../../toolkit/text/nearest.js";
import { didYouMean } from "../../toolkit/text/phrases.js";
import { quoted } from "../../toolkit/text/quote.js";
import { inSingleQuotes, shellQuoted } from "../../toolkit/text/shell.js";
import type { Call } from "./call-types.js";
import { type CommandCall, withValues } from "./command-call.js";
import { readCommandTree } from "./declaration.js";
import type { Word } from "./flag-words.js";
import type { DriverOptions, ExecResult, RunOptions } from "./options.js";
import { render } from "./render.js";
import { requireOptions } from "./run-options.js";
import { variablesOf } from "./variables.js";
import { hasAction, verify } from "./verify.js";

/**
 * Describes a program to call, with the declarations that would parse its words.
 *
 * @example
 * const git = driver("git", { subcommands: () => ({ clone: { repo: arg.string() } }) });
 * await git.sub("clone", { repo: "https://example.com/app.git" }).run();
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
  const root = readCommandTree(
    declaration,
    { name: program },
    new Run({ features: FEATURES, options: { topicSeparator: options.topicSeparator } }),
  );
  return new CallBuilder([{ ...root, given: new Map() }], options) as Call<InstanceOf<T>>;
}

/** Implements `Call`. It is immutable, so `with` and `sub` each return a new builder. */
class CallBuilder {
  readonly #commands: readonly CommandCall[];
  readonly #options: DriverOptions;
  readonly #words: readonly Word[];

  constructor(commands: readonly CommandCall[], options: DriverOptions) {
    this.#commands = commands;
    this.#options = options;
    this.#words = render(commands, options);
  }

  get argv(): string[] {
    const hasActionFlag = this.#commands.some(hasAction);
    for (const command of this.#commands) verify(command, this.#commands, hasActionFlag);
    return this.#words.map(({ prefix = "", text }) => prefix + text);
  }

  with(values: unknown): CallBuilder {
    return this.#withLastValues(this.#commands, values);
  }

  sub(name: string, values: unknown = {}): CallBuilder {
    const commands = [...this.#commands];
    for (const word of withSpaces(String(name), this.#options.topicSeparator).trim().split(/ +/)) {
      const { subcommands, node } = commands.at(-1) as CommandCall;
      const subcommand = subcommands.get(word);
      if (!subcommand) {
        const advice = didYouMean(nearest(word, subcommands.keys()).map(quoted));
        throw new DeclarationError(`it has no subcommand ${quoted(word)}${advice}`, {
          command: node.model.label,
        });
      }
      commands.push({ ...subcommand, given: new Map() });
    }
    return this.#withLastValues(commands, values);
  }

  #withLastValues(commands: readonly CommandCall[], values: unknown): CallBuilder {
    return new CallBuilder(
      commands.with(-1, withValues(commands.at(-1) as CommandCall, values)),
      this.#options,
    );
  }

  async run(options: RunOptions = {}): Promise<ExecResult> {
    requireOptions("run", options);
    const { argv } = this;
    const given = this.#commands.flatMap((command) => [...command.given]);
    for (const [, { pendingCheck }] of given) {
      const error = await pendingCheck;
      if (error) throw error;
    }
    const { separateValues, doubleDash, topicSeparator, ...defaults } = this.#options;
    const overrides = Object.entries(options).filter(([, value]) => value !== undefined);
    const env = mergeVariables(defaults.env, options.env, variablesOf(this.#commands));
    const secrets = given.flatMap(([parameter, { texts }]) =>
      parameter.options.secret ? texts : [],
    );
    const request = {
      ...defaults,
      ...Object.fromEntries(overrides),
      env,
      argv,
      command: String(this),
    };
    const { runRequest } = await loaded(import("./run-request.js"));
    return runRequest(request, secrets);
  }

  toString(): string {
    const words = this.#words.map(
      ({ prefix = "", text, isSecret }) => prefix + (isSecret ? MASK : text),
    );
    // A shell would read an unquoted `a=b` in the first word as an assignment.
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
