import type { Command } from "../kernel/fields/command.js";
import type { CompleteFunction } from "./completions.js";
import type { Context } from "./context.js";

export type MaybePromise<T> = T | PromiseLike<T>;

/** A descriptive capability is a method, or a plain value of the type it would return. */
export type Described<T> = T | (() => T);

/** A command line shown in help. */
export interface Example {
  /** The whole line, the program's name included. */
  readonly command: string;
  readonly description?: string | undefined;
}

/** Further text at the end of help. */
export interface HelpSection {
  readonly title: string;
  readonly body: string;
}

/** What `--version` prints. */
export interface VersionInfo {
  readonly version: string;
  readonly commit?: string | undefined;
  readonly date?: string | undefined;
  readonly copyright?: string | undefined;
  readonly license?: string | undefined;
}

/** A rule over flags, given by their field names: the command's own, or else an ancestor's. */
export type FlagGroup =
  | { readonly exclusive: readonly string[] }
  | { readonly together: readonly string[] }
  | { readonly exactlyOne: readonly string[] }
  | { readonly atLeastOne: readonly string[] };

/** The value of each descriptive capability. */
export interface Descriptions {
  name: string;
  description: string;
  longDescription: string;
  aliases: readonly string[];
  hidden: boolean;
  category: string;
  deprecated: boolean | string;
  examples: readonly Example[];
  helpSections: readonly HelpSection[];
  version: string | VersionInfo;
  usage: string;
  flagGroups: readonly FlagGroup[];
  passthrough: boolean | "after-argument";
}

/** Names the command. A record's key wins over it. */
export interface Namer {
  name: Described<Descriptions["name"]>;
}

/** Gives the one line shown in listings and at the top of help. */
export interface Describer {
  description: Described<Descriptions["description"]>;
}

/** Gives the paragraphs shown in the command's own help. */
export interface LongDescriber {
  longDescription: Described<Descriptions["longDescription"]>;
}

/** Gives further names for the command. */
export interface Aliaser {
  aliases: Described<Descriptions["aliases"]>;
}

/** Keeps the command out of listings and suggestions. It still runs. */
export interface Hider {
  hidden: Described<Descriptions["hidden"]>;
}

/** Gives the heading under which the parent's help lists the command. */
export interface Categorizer {
  category: Described<Descriptions["category"]>;
}

/** Makes the command warn on stderr before it runs. A string is the advice to show. */
export interface Deprecater {
  deprecated: Described<Descriptions["deprecated"]>;
}

/** Gives the examples shown in help. */
export interface Exampler {
  examples: Described<Descriptions["examples"]>;
}

/** Gives further sections for help. */
export interface HelpSectioner {
  helpSections: Described<Descriptions["helpSections"]>;
}

/** Gives the command `-V` and `--version`. */
export interface Versioner {
  version: Described<Descriptions["version"]>;
}

/** Gives the grammar that says which lines are valid, and that help shows: `[-r] SRC... DST`. */
export interface Usager {
  usage: Described<Descriptions["usage"]>;
}

/** States which flags go together and which exclude each other. */
export interface FlagGrouper {
  flagGroups: Described<Descriptions["flagGroups"]>;
}

/** Makes every later word an argument: from the command's name, or from its first argument. */
export interface Passthrough {
  passthrough: Described<Descriptions["passthrough"]>;
}

/** An entry that is left out. In a record it also removes the built-in command of that name. */
export type Absent = null | undefined | false;

/** An array of commands, or a record of name to command. */
export type Subcommands =
  readonly (Command | Absent)[] | { readonly [name: string]: Command | Absent };

/** Wraps `run`. `next()` runs the rest and resolves to its value. */
export type Middleware = (ctx: Context, next: () => Promise<unknown>) => unknown;

/** Does the command's work. What it returns becomes `result.value`, and is not printed. */
export interface Runner {
  run: (ctx: Context) => unknown;
}

/** Gives the commands below this one. It runs before any field is bound. */
export interface Subcommander {
  subcommands: (ctx: Context) => MaybePromise<Subcommands>;
}

/** Finds further commands; asked only when no other name matches, or for a listing. */
export interface Discoverer {
  discover: (ctx: Context) => MaybePromise<Subcommands>;
}

/** Gives the command that takes the words when no subcommand matches. */
export interface Fallbacker {
  fallback: (ctx: Context) => MaybePromise<Command | Absent>;
}

/** Returns `true` to keep an undeclared flag, or a word like `-3`, in `ctx.unknown`. */
export interface UnknownFlagHandler {
  unknownFlag: (word: string, ctx: Context) => MaybePromise<boolean | undefined>;
}

/** Runs before any field is bound; parent first. */
export interface Initializer {
  init: (ctx: Context) => unknown;
}

/** Fills in values that depend on other fields; parent first. */
export interface Defaulter {
  defaults: (ctx: Context) => unknown;
}

/** Throws or returns an error to refuse the values, which exits 2; parent first. */
export interface Validator {
  validate: (ctx: Context) => unknown;
}

/** Prepares for `run`, its own or a subcommand's; parent first. */
export interface Beforer {
  before: (ctx: Context) => unknown;
}

/** Runs however the run ends, if the command's `before` finished; child first. */
export interface Afterer {
  after: (ctx: Context, error?: unknown) => unknown;
}

/** Gives functions that wrap the leaf's `run`; the root's first one is outermost. */
export interface Middlewarer {
  middleware: () => MaybePromise<readonly Middleware[]>;
}

/** Gives config for this command and those below it, once the fields hold their other values. */
export interface ConfigProvider {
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
  readonly help: string | undefined;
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

/** Asks for a missing required value, here and below, in place of the built-in prompts. */
export interface Prompter {
  prompt: (parameter: PromptRequest, ctx: Context) => MaybePromise<PromptAnswer>;
}

/** Gives Tab's candidates for this command's parameters, where they have none of their own. */
export interface Completer {
  complete: CompleteFunction;
}

/** Gives this command's help text, in place of the generated one. */
export interface Helper {
  help: (ctx: Context, generated: string) => MaybePromise<string>;
}

/** Gives the did-you-mean for an unknown command or flag, here and below. */
export interface Suggester {
  suggest: (
    word: string,
    known: readonly string[],
  ) => MaybePromise<string | readonly string[] | undefined>;
}

/** Sees each error, leaf first. A returned number is the exit code, and nothing is printed. */
export interface ErrorHandler {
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
