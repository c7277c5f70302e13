import type { CompleteOption } from "./completions.js";
import type { Context } from "./context.js";
import type { MaybePromise } from "./maybe-promise.js";

/** Options of every parameter. */
export interface CommonOptions {
  /** The name, in place of the field's in kebab-case. A one-letter name is a short flag only. */
  name?: string | undefined;
  /** The text shown beside it in help. */
  help?: string | undefined;
  /** Leaves it out of help and suggestions. */
  hidden?: boolean | undefined;
  /** Warns when it is used. A string is the advice to show. */
  deprecated?: boolean | string | undefined;
}

/** Options of every flag. */
export interface FlagOptions extends CommonOptions {
  /** One character: `"p"` gives `-p`. */
  short?: string | undefined;
  /** More long names. */
  aliases?: readonly string[] | undefined;
  /** The heading under which help lists it. */
  category?: string | undefined;
  /** Refuses it after a subcommand's name. */
  local?: boolean | undefined;
}

/** Options of a flag that has a value. */
export interface RepeatOptions {
  /** Refuses the flag a second time. */
  once?: boolean | undefined;
}

/** Options of every parameter that has a value. */
export interface ValueOptions<T> {
  /** What help shows as the default; `false` for nothing. */
  defaultText?: string | false | undefined;
  /** Called with each value that is given, in the order typed, once the fields are bound. */
  onSet?: ((value: T, ctx: Context) => unknown) | undefined;
  /** The variable to read when nothing is typed; of several, the first that is set. */
  env?: string | readonly string[] | false | undefined;
  /** Throws to refuse a value; in a list, each one. To refuse with `false`, use `accept`. */
  validate?: ((value: T) => unknown) | undefined;
  /** Gives `true` to accept a value, and `false` or the reason to refuse it; in a list, each one. */
  accept?: ((value: T) => MaybePromise<boolean | string>) | undefined;
}

/** Options of a parameter whose value is given as text. */
export interface TextOptions<T> extends ValueOptions<T> {
  /** Keeps the value out of help, errors, prompts, completion and plugins' environments. */
  secret?: boolean | undefined;
}

/** Options of a parameter that takes a word. */
export interface WordOptions<T> extends TextOptions<T> {
  /** What stands for the value in help. */
  placeholder?: string | undefined;
  /** What Tab offers, or a function that gives it. */
  complete?: CompleteOption | undefined;
}

/** Inclusive bounds on a number. */
export interface Bounds<T = number> {
  min?: T | undefined;
  max?: T | undefined;
}

/** Options of a path. */
export interface PathOptions {
  /** Refuses a path that is not an existing one of this kind. */
  exists?: "file" | "directory" | undefined;
  /** The file extensions that suit it, without dots. Other files are still accepted. */
  extensions?: readonly string[] | undefined;
}

/** A value, or a function that computes it when no other source gives one. */
export type Default<T> = T | (() => MaybePromise<T>);

/** Turns text into a value, or throws to refuse it. */
export type Parser<T> = (text: string) => MaybePromise<T>;

/** One reason why a schema refused a value. */
export interface SchemaIssue {
  readonly message: string;
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined;
}

/** A schema of Zod, Valibot, ArkType or any library that implements Standard Schema. */
export interface StandardSchema<T = unknown> {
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
  min?: number;
  max?: number;
}

/** Options of `flag.group`. */
export interface GroupOptions {
  /** What the members' names start with: the field's name by default, and nothing if empty. */
  prefix?: string | undefined;
}
