import type { MaybePromise } from "./capabilities.js";
import type { CompleteOption } from "./completions.js";
import type { ActionHandler } from "./options.js";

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

/** Options of every parameter that has a value. */
export interface ValueOptions<T> {
  /** The variable to read when nothing is typed; of several, the first that is set. */
  env?: string | readonly string[] | false | undefined;
  /** Throws to refuse a value; in a list, each one. */
  validate?: ((value: T) => unknown) | undefined;
}

/** Options of a parameter that takes a word. */
export interface WordOptions<T> extends ValueOptions<T> {
  /** What stands for the value in help. */
  placeholder?: string | undefined;
  /** Keeps the value out of help, errors, prompts, completion and plugins' environments. */
  secret?: boolean | undefined;
  /** What Tab offers, or a function that gives it. */
  complete?: CompleteOption | undefined;
}

/** Inclusive bounds on a number. */
export interface Bounds {
  min?: number | undefined;
  max?: number | undefined;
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

type One = { list?: false; separator?: never };
type Many = {
  /** Takes several values: a flag may be repeated, an argument takes several words. */
  list: true;
  /** Splits each value. */
  separator?: string | undefined;
};

type Defaulted<T> = { default: Default<T>; required?: false; optional?: true };
type Demanded = { required: true; default?: never; optional?: false };
type Plain = { required?: true; default?: never; optional?: false };
type MayBeAbsent<T> =
  | { required?: false; default?: Default<T | undefined>; optional?: true }
  | { required?: boolean; default?: never; optional?: never };
type Optional<T> =
  | { optional: boolean; required?: never; default?: never }
  | { optional?: true; required?: false; default: Default<T | undefined> };

type FlagBase<T> = FlagOptions & WordOptions<T>;
type ListFlag<T> = FlagBase<T> & Many & MayBeAbsent<readonly T[]>;
type SureFlag<T> = FlagBase<T> & One & (Defaulted<T> | Demanded);
type OpenFlag<T> = FlagBase<T> & One & MayBeAbsent<T>;

type ArgumentBase<T> = CommonOptions & WordOptions<T>;
type ListArgument<T> = ArgumentBase<T> & Many & (Plain | Optional<readonly T[]>);
type SureArgument<T> = ArgumentBase<T> & One & (Defaulted<T> | Plain);
type OpenArgument<T> = ArgumentBase<T> & One & Optional<T>;

type Switch<T> = FlagOptions &
  ValueOptions<T> &
  (
    | { default?: Default<T> | undefined; required?: false }
    | { default?: never; required?: boolean }
  );

/** Turns text into a value, or throws to refuse it. */
export type Parser<T> = (text: string) => MaybePromise<T>;

/** Declares a flag of type `T`. */
export interface FlagMaker<T, Extra = unknown> {
  (options: ListFlag<T> & Extra): T[];
  (options: SureFlag<T> & Extra): T;
  (options?: OpenFlag<T> & Extra): T | undefined;
}

/** Declares an argument of type `T`. */
export interface ArgumentMaker<T, Extra = unknown> {
  (options: ListArgument<T> & Extra): T[];
  (options?: SureArgument<T> & Extra): T;
  (options: OpenArgument<T> & Extra): T | undefined;
}

/** The makers of flags. */
export interface Flags {
  /** Any text, the empty string too. */
  string: FlagMaker<string>;
  /** A safe integer: `10`, `-5`, `0x1F`, `1_000`. */
  int: FlagMaker<number, Bounds>;
  /** A finite number: `1.5`, `1e-3`. */
  number: FlagMaker<number, Bounds>;
  /** An absolute path, resolved against `ctx.cwd`, with `~` expanded. `-` stays `-`. */
  path: FlagMaker<string, PathOptions>;
  /** A switch, false by default. It also gives `--no-x`, unless `negatable` is false. */
  boolean(options?: Switch<boolean> & { negatable?: boolean | undefined }): boolean;
  /** How often it was typed: `-vvv`, or `--verbose=3`. */
  count(options?: Switch<number> & Bounds): number;
  /** One of `values`, exactly or in another case. */
  choice: {
    <const T extends string>(values: readonly T[], options: ListFlag<NoInfer<T>>): T[];
    <const T extends string>(values: readonly T[], options: SureFlag<NoInfer<T>>): T;
    <const T extends string>(values: readonly T[], options?: OpenFlag<NoInfer<T>>): T | undefined;
  };
  /** Whatever `parser` makes of the text. */
  custom: {
    <T>(parser: Parser<T>, options: ListFlag<NoInfer<T>>): T[];
    <T>(parser: Parser<T>, options: SureFlag<NoInfer<T>>): T;
    <T>(parser: Parser<T>, options?: OpenFlag<NoInfer<T>>): T | undefined;
  };
  /**
   * Calls `handler` instead of the command, before anything is required, as `--version` does.
   * With `when: "bound"` it waits until the fields hold their values.
   */
  action(handler: ActionHandler, options?: FlagOptions & { when?: "bound" | undefined }): undefined;
}

/** The makers of positional arguments. */
export interface Arguments {
  /** Any text, the empty string too. */
  string: ArgumentMaker<string>;
  /** A safe integer: `10`, `-5`, `0x1F`, `1_000`. */
  int: ArgumentMaker<number, Bounds>;
  /** A finite number: `1.5`, `1e-3`. */
  number: ArgumentMaker<number, Bounds>;
  /** An absolute path, resolved against `ctx.cwd`, with `~` expanded. `-` stays `-`. */
  path: ArgumentMaker<string, PathOptions>;
  /** One of `true false yes no on off 1 0`, in any case. */
  boolean: ArgumentMaker<boolean>;
  /** One of `values`, exactly or in another case. */
  choice: {
    <const T extends string>(values: readonly T[], options: ListArgument<NoInfer<T>>): T[];
    <const T extends string>(values: readonly T[], options?: SureArgument<NoInfer<T>>): T;
    <const T extends string>(
      values: readonly T[],
      options: OpenArgument<NoInfer<T>>,
    ): T | undefined;
  };
  /** Whatever `parser` makes of the text. */
  custom: {
    <T>(parser: Parser<T>, options: ListArgument<NoInfer<T>>): T[];
    <T>(parser: Parser<T>, options?: SureArgument<NoInfer<T>>): T;
    <T>(parser: Parser<T>, options: OpenArgument<NoInfer<T>>): T | undefined;
  };
  /** The words after `--`, which then fill no other argument. */
  rest(options?: CommonOptions & Pick<WordOptions<string>, "placeholder" | "complete">): string[];
}
