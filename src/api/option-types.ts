// Each option of a parameter, with its comment. `option-forms.ts` says which ones go together.

import type { CompleteOption } from "./completions.js";
import type { Context } from "./context.js";
import type { MaybePromise } from "./maybe-promise.js";

/** Options of every parameter. */
export interface CommonOptions {
  /**
   * The name that users see. By default it is the field's name in kebab-case, so `dryRun` becomes
   * `--dry-run`. A name of one letter makes a short flag only.
   */
  name?: string | undefined;
  /** The text shown beside it in help. */
  help?: string | undefined;
  /** Leaves it out of help and suggestions. It still works. */
  hidden?: boolean | undefined;
  /** Prints a warning when it is used. A string is the advice to show. */
  deprecated?: boolean | string | undefined;
}

/** Options of every flag. */
export interface FlagOptions extends CommonOptions {
  /** One character, without the dash: `"p"` gives `-p`. */
  short?: string | undefined;
  /** More long names, without their dashes. */
  aliases?: readonly string[] | undefined;
  /** More long names that work but are never shown, such as those of an earlier version. */
  hiddenAliases?: readonly string[] | undefined;
  /** The heading under which help lists it. */
  category?: string | undefined;
  /** Refuses it after a subcommand's name. */
  local?: boolean | undefined;
}

/** Options of a flag that has a value. */
export interface RepeatOptions {
  /** Refuses the flag if it is typed a second time. */
  once?: boolean | undefined;
}

/** Options of every parameter that has a value. `Off` is `false` if `--no-x` can give that. */
export interface ValueOptions<T, Off = never> {
  /**
   * The value to use when the command line, the environment and config give none. It has the
   * field's type, and is not parsed. A function is given the context, may be async, and is called
   * only if its value is needed.
   *
   * @example
   * class Serve {
   *   port = flag.int({ default: 8080 });
   *   adminPort = flag.int({ default: () => this.port + 1 });
   *   root = flag.path({ default: (ctx) => ctx.cwd });
   * }
   */
  default?: unknown;
  /**
   * Makes it an error if no source gives a value, so the field is never `undefined`. It cannot go
   * with a plain `default`. It can go with a default function, which may find nothing.
   *
   * @example
   * class Deploy {
   *   target = flag.string({ required: true });
   *   user = flag.string({ required: true, default: (ctx) => ctx.env.USER });
   * }
   */
  required?: boolean | undefined;
  /** What help shows as the default. With `false` it shows nothing. */
  defaultText?: string | false | undefined;
  /** Is called with each value that is given, in the order typed, once the fields are bound. */
  onSet?: ((value: T | Off, ctx: Context) => unknown) | undefined;
  /**
   * The environment variable to read when nothing is typed. Of several, the first that is set
   * wins. With `false` none is read.
   */
  env?: string | readonly string[] | false | undefined;
  /**
   * Throws to refuse a value, or an item of a list. To refuse by returning `false`, use `accept`.
   */
  validate?: ((value: T) => unknown) | undefined;
  /**
   * Returns `true` to accept a value, or an item of a list. To refuse it, return `false` or the
   * reason.
   *
   * @example
   * class Serve {
   *   port = flag.int({ accept: (port) => port > 1024 || "it needs root" });
   * }
   */
  accept?: ((value: T) => MaybePromise<boolean | string>) | undefined;
}

/** Options of a parameter whose field can be `undefined`. */
export interface OptionalOptions {
  /**
   * Lets it be left out, and the field is then `undefined`. An argument is otherwise required, and
   * a boolean is otherwise `false`.
   */
  optional?: boolean | undefined;
}

/** Options of a parameter whose value is given as text. */
export interface TextOptions<T, Off = never> extends ValueOptions<T, Off>, OptionalOptions {
  /** Keeps the value out of help, errors, prompts, completion and plugins' environments. */
  secret?: boolean | undefined;
}

/** Options of a parameter that takes a word on the command line. */
export interface WordOptions {
  /** What stands for the value in help, as `FILE` does in `--config FILE`. */
  placeholder?: string | undefined;
  /** The candidates that Tab offers, or a function that gives them. */
  complete?: CompleteOption | undefined;
}

/** Options of a flag that has a `--no-` form, or can have one. */
export interface NegationOptions {
  /**
   * Whether the flag has a `--no-` form, which sets the field to `false`. A boolean has one unless
   * this is `false`. A flag that takes a word has one only if this is `true`.
   *
   * @example
   * class Lint {
   *   config = flag.path({ negatable: true }); // string | false | undefined
   * }
   */
  negatable?: boolean | undefined;
}

/** Options of a flag that takes a word. */
export interface WordFlagOptions extends FlagOptions, RepeatOptions, WordOptions, NegationOptions {
  /**
   * Takes that many words each time, as in `--point 1 2`. With `"many"` it takes all the words up
   * to the next flag. The values make one flat list, or one map.
   */
  arity?: number | "many" | undefined;
}

/** Options of a boolean flag. */
export interface BooleanFlagOptions extends NegationOptions {
  /** Lets the flag take a following `true` or `false`, and no other word: `--clean false`. */
  nextWord?: boolean | undefined;
}

/** Options of a flag whose value may be left out. */
export interface ImpliedOptions {
  /**
   * The value when the flag stands alone. With `implied: "always"`, a bare `--color` means
   * `always`. To pass another value, use `=`: `--color=never`.
   */
  implied?: unknown;
  /** Lets a flag with `implied` take the next word as its value too: `--color never`. */
  nextWord?: boolean | undefined;
}

/** Options of a list or a map. */
export interface CollectionOptions {
  /** Splits each value of a list or a map. With `","`, `--tag a,b` gives two items. */
  separator?: string | undefined;
  /** Adds up the values of all sources in a list or a map. Otherwise one source wins. */
  merge?: boolean | undefined;
}

/** Options of a parameter that can be a list. */
export interface ListOptions extends CollectionOptions {
  /**
   * Makes the field an array. A flag may then be repeated, and an argument takes several words.
   *
   * @example
   * class Build {
   *   tags = flag.string({ name: "tag", list: true }); // --tag a --tag b
   *   files = arg.path({ list: true });
   * }
   */
  list?: boolean | undefined;
  /** The fewest items that the list may have, if it is given. To demand it, add `required`. */
  minItems?: number | undefined;
  /** The most items that the list may have. */
  maxItems?: number | undefined;
}

/** Options of a map. */
export interface MapOptions extends CollectionOptions {
  /** What stands between a key and its value, in place of `=`. */
  assign?: string | undefined;
  /** The value of a key that stands alone. With `bare: "1"`, `-D DEBUG` means `-D DEBUG=1`. */
  bare?: string | undefined;
}

/** Inclusive bounds on a number. */
export interface Bounds<T = number> {
  /** The smallest value that is accepted. */
  min?: T | undefined;
  /** The largest value that is accepted. */
  max?: T | undefined;
}

/** Options of a path. */
export interface PathOptions {
  /** Refuses a path that is not an existing one of this kind. */
  exists?: "file" | "directory" | undefined;
  /** The file extensions that suit it, without dots. Other files are still accepted. */
  extensions?: readonly string[] | undefined;
}

/** Options of a JSON value. */
export interface JsonOptions<S> {
  /** A Standard Schema, such as Zod's or Valibot's. It checks the value and gives it its type. */
  schema?: S | undefined;
}

/** Options of `flag.action`. */
export interface ActionOptions extends FlagOptions {
  /** With `"bound"`, the handler waits until `init` has run and the fields hold their values. */
  when?: "bound" | undefined;
}

/** Options of `arg.rest`. */
export interface RestOptions extends CommonOptions, WordOptions {}

/** Turns text into a value, or throws to refuse it. */
export type Parser<T> = (text: string) => MaybePromise<T>;

/** What `custom` takes. */
export type AnyParser = Parser<unknown> | StandardSchema;

/** The value that a parser or a schema gives. */
export type OutputOf<P> =
  P extends StandardSchema<infer T> ? T : P extends (text: string) => infer T ? Awaited<T> : never;

/** One reason why a schema refused a value. */
export interface SchemaIssue {
  /** What is wrong. */
  readonly message: string;
  /** Where in the value it is wrong. */
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined;
}

/** A schema of Zod, Valibot, ArkType or any library that implements Standard Schema. */
export interface StandardSchema<T = unknown> {
  /** The member by which such a schema is known. */
  readonly "~standard": {
    readonly validate: (
      value: unknown,
    ) => MaybePromise<
      | { readonly value: T; readonly issues?: undefined }
      | { readonly issues: readonly SchemaIssue[] }
    >;
    readonly types?: { readonly output: T } | undefined;
  };
}

/** The value of a `range`. An end that was left open is absent. */
export interface Range {
  /** The number before the colon. */
  min?: number;
  /** The number after the colon. */
  max?: number;
}

/** Options of `flag.group`. */
export interface GroupOptions {
  /** What the members' names start with: the field's name by default, and nothing if empty. */
  prefix?: string | undefined;
}
