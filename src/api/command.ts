// Commands, and the capabilities that are methods. They share a file because each is defined by
// the other: a command has hooks, and a hook may give commands.

import type { CompleteFunction } from "./completions.js";
import type { Context } from "./context.js";
import type { Descriptions } from "./descriptions.js";
import type { MaybePromise } from "./maybe-promise.js";

/** An entry that is left out. In a record it also removes the built-in command of that name. */
export type Absent = null | undefined | false;

/** An array of commands, or a record of name to command. */
export type Subcommands =
  readonly (Command | Absent)[] | { readonly [name: string]: Command | Absent };

/** Wraps `run`. `next()` runs the rest and resolves to its value. */
export type Middleware = (ctx: Context, next: () => Promise<unknown>) => unknown;

/** A command with a `run` method, which does its work. */
export interface Runner {
  /**
   * Does the command's work. What it returns becomes `result.value`, and is not printed.
   *
   * @example
   * class Greet implements Runner {
   *   who = arg.string();
   *   run(ctx: Context) {
   *     return ctx.print(`Hello, ${this.who}`);
   *   }
   * }
   */
  run: (ctx: Context) => unknown;
}

/** A command with a `subcommands` method, which gives the commands below it. */
export interface Subcommander {
  /**
   * Gives the commands below this one, as an array or by name. It runs before any field is bound.
   *
   * @example
   * class App implements Subcommander {
   *   subcommands() {
   *     return { deploy: lazy(() => import("./deploy.js")) };
   *   }
   * }
   */
  subcommands: (ctx: Context) => MaybePromise<Subcommands>;
}

/** A command with a `discover` method, which finds more subcommands, such as plugins. */
export interface Discoverer {
  /** Finds more subcommands. It is called only when no other name matches, or for a listing. */
  discover: (ctx: Context) => MaybePromise<Subcommands>;
}

/** A command with a `fallback` method, which gives its default subcommand. */
export interface Fallbacker {
  /** Gives the command that takes the words when no subcommand matches. */
  fallback: (ctx: Context) => MaybePromise<Command | Absent>;
}

// Any string is allowed, because the compiler widens the only literal that a class's method returns.
type UnknownFlagAnswer = boolean | "with-value" | (string & {}) | undefined;

/** A command with an `unknownFlag` method, which may keep flags that it does not declare. */
export interface UnknownFlagHandler {
  /**
   * Returns `true` to keep an undeclared flag, or a word like `-3`, in `ctx.unknown`. With
   * `"with-value"` the next word is kept too, unless that is a flag or the flag has its `=value`.
   */
  unknownFlag: (word: string, ctx: Context) => MaybePromise<UnknownFlagAnswer>;
}

/** A command with an `init` method, which runs before its fields hold their values. */
export interface Initializer {
  /** Runs before any field is bound. A parent's runs before its child's. */
  init: (ctx: Context) => unknown;
}

/** A command with a `defaults` method, which fills in values that depend on other fields. */
export interface Defaulter {
  /** Fills in values that depend on other fields. A parent's runs before its child's. */
  defaults: (ctx: Context) => unknown;
}

/** A command with a `validate` method, which checks its values together. */
export interface Validator {
  /**
   * Throws or returns an error to refuse the values, and the run then exits with 2. A
   * `DeclarationError` still exits with 70. A parent's runs before its child's.
   *
   * @example
   * class Slice implements Validator {
   *   from = flag.int({ default: 0 });
   *   to = flag.int({ default: 10 });
   *   validate() {
   *     if (this.from > this.to) throw new UsageError("--from is above --to");
   *   }
   * }
   */
  validate: (ctx: Context) => unknown;
}

/** A command with a `before` method, which prepares for `run`. */
export interface Beforer {
  /**
   * Prepares for `run`, whether this command's or a subcommand's. A parent's runs before its
   * child's.
   *
   * @example
   * class App implements Beforer {
   *   before(ctx: Context) {
   *     const timer = setInterval(() => ctx.info("Still working"), 5000);
   *     ctx.defer(() => clearInterval(timer));
   *   }
   * }
   */
  before: (ctx: Context) => unknown;
}

/** A command with an `after` method, which runs when the work has ended or failed. */
export interface Afterer {
  /**
   * Runs when the work has ended or failed, but only if the run got past this command's `before`
   * step. A child's runs before its parent's. For cleanup that must always run, use `ctx.defer`.
   */
  after: (ctx: Context, error?: unknown) => unknown;
}

/** A command with a `middleware` method, which wraps `run`, here and in its subcommands. */
export interface Middlewarer {
  /**
   * Gives functions that wrap the `run` of the command that was named. The root's first one is
   * outermost.
   */
  middleware: () => MaybePromise<readonly Middleware[]>;
}

/** A command with a `configSources` method, which says where its config comes from. */
export interface ConfigProvider {
  /** Gives config for this command and those below it, once the fields hold their other values. */
  configSources: (ctx: Context) => MaybePromise<readonly MaybePromise<ConfigSource | Absent>[]>;
}

/** A source from `pintail/config`, or a plain object of keys and values. */
export type ConfigSource = object;

/** A required parameter that no source gave a value. */
export interface PromptRequest {
  /** Without dashes: `api-key`. */
  readonly name: string;
  /** As users know it: `--api-key` or `FILE`. */
  readonly label: string;
  /** The field that declares it. */
  readonly field: string;
  /** The maker's name: `string`, `int`, `choice`. */
  readonly type: string;
  /** The parameter's `help` text. */
  readonly help: string | undefined;
  /** The values that are allowed, if it is a `choice`. */
  readonly choices: readonly string[] | undefined;
  /** What is typed for it must not be shown. */
  readonly secret: boolean;
  /** It takes several values. */
  readonly list: boolean;
  /** Why the last answer was refused, when it is asked for again. */
  readonly problem: string | undefined;
}

/** Text, as it would be typed; several for a list; nothing to leave the value missing. */
export type PromptAnswer = string | number | boolean | readonly string[] | undefined;

/** A command with a `prompt` method, which asks for missing values in its own way. */
export interface Prompter {
  /** Asks for a missing required value, here and below, in place of the built-in prompts. */
  prompt: (parameter: PromptRequest, ctx: Context) => MaybePromise<PromptAnswer>;
}

/** A command with a `complete` method, which gives the candidates for Tab. */
export interface Completer {
  /** Gives Tab's candidates for this command's parameters, where they have none of their own. */
  complete: CompleteFunction;
}

/** A command with a `help` method, which writes its own help. */
export interface Helper {
  /** Gives this command's help text, in place of the generated one. */
  help: (ctx: Context, generated: string) => MaybePromise<string>;
}

/** A command with a `suggest` method, which says what a mistyped word may have meant. */
export interface Suggester {
  /** Gives the did-you-mean for an unknown command or flag, here and below. */
  suggest: (
    word: string,
    known: readonly string[],
  ) => MaybePromise<string | readonly string[] | undefined>;
}

/** A command with an `onError` method, which sees its own errors and its subcommands'. */
export interface ErrorHandler {
  /**
   * Is called with each error, a child's before its parent's. If it returns a number, that is the
   * exit code, and nothing is printed.
   */
  // biome-ignore lint/suspicious/noConfusingVoidType: a handler that only logs returns void
  onError: (error: unknown, ctx: Context) => MaybePromise<number | undefined | void>;
}

/** Every capability that is not descriptive. */
export interface Hooks
  extends Runner,
    Subcommander,
    Discoverer,
    Fallbacker,
    UnknownFlagHandler,
    Initializer,
    Defaulter,
    Validator,
    Beforer,
    Afterer,
    Middlewarer,
    ConfigProvider,
    Prompter,
    Completer,
    Helper,
    Suggester,
    ErrorHandler {}

/** What listings show of a lazy command without loading it. */
export type Summary = { readonly [K in keyof Descriptions]?: Descriptions[K] | undefined };

/** A command that is loaded when it is first needed. */
export interface Lazy {
  /** Marks the object as a lazy command. */
  readonly "pintail.lazy": true;
  /** Gives the command, or a module whose default export is one. */
  readonly load: () => unknown;
  /** What listings show without loading it. */
  readonly summary: Summary | undefined;
  /** Finds out more for a listing, where that takes time. Only plugins have it. */
  readonly summarize?: (() => Promise<Summary>) | undefined;
}

type NotAFunction = { readonly [Symbol.hasInstance]?: never };

/** A field may have a capability's name (`--before`), so only functions are held to a signature. */
type FieldValue = string | number | boolean | bigint | symbol | null | undefined | Data;
type Data = (object & NotAFunction) | (NotAFunction & Record<string, unknown>);

type Capabilities = { [K in keyof Hooks]?: Hooks[K] | FieldValue } & {
  [K in keyof Descriptions]?: (() => Descriptions[K] | undefined) | FieldValue;
} & {
  /** A promise of a command is not a command. */
  then?: FieldValue;
};

/** An object with any of the capabilities, and any fields and helpers of its own. */
export type CommandObject = Capabilities & Data;

/**
 * Makes an editor show a capability's comment in the object literal `T`, and checks nothing. It
 * leaves a class alone, since that may have a private static member with a capability's name.
 */
export type Commented<T> = T extends abstract new (
  ...dependencies: never
) => unknown
  ? unknown
  : { [K in keyof (Hooks & Descriptions)]?: unknown };

/** A class of commands. It is constructed afresh for each run. */
export type CommandClass = new (...dependencies: never) => CommandObject;

/** A function that stands for a command with only `run`. */
export type CommandFunction = (ctx: Context) => unknown;

/** Anything that can be run or mounted as a subcommand. */
export type Command = CommandObject | CommandClass | CommandFunction | Lazy;
