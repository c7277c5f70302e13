import type { InstanceOf } from "./context.js";
import type {
  Bounds,
  CommonOptions,
  Default,
  FlagOptions,
  GroupOptions,
  Parser,
  PathOptions,
  Range,
  RepeatOptions,
  StandardSchema,
  TextOptions,
  ValueOptions,
  WordOptions,
} from "./option-types.js";
import type { ActionHandler } from "./value-type.js";

type Split = {
  /** Splits each value. */
  separator?: string | undefined;
};
type Arity = {
  /** Takes that many words each time, or all up to the next flag. */
  arity: number | "many";
};
type Implied<T> = {
  /** The value when the flag stands alone. Another must then be attached: `--color=never`. */
  implied?: T | undefined;
  arity?: never;
};
type One = { list?: false; separator?: never };
type Many = Split & {
  /** Takes several values: a flag may be repeated, an argument takes several words. */
  list: true;
};

type Sure<T> =
  | { default: Default<T>; required?: false; optional?: true }
  | { required: true; default?: never; optional?: false };
type MayBeAbsent<T> =
  | { required?: false; default?: Default<T | undefined>; optional?: true }
  | { required?: boolean; default?: never; optional?: never };
type Plain = { required?: true; default?: never; optional?: false };
type Optional<T> =
  | { optional: boolean; required?: never; default?: never }
  | { optional?: true; required?: false; default: Default<T | undefined> };

type FlagBase<T> = FlagOptions & RepeatOptions & WordOptions<T>;
type ArgumentBase<T> = CommonOptions & WordOptions<T>;
type SettingBase<T> = CommonOptions & TextOptions<T>;
type Words = Arity & Split & { list?: true; implied?: never };

/** For each role, the options that make a list, a value that is sure, and one that may be absent. */
interface Shapes<T> {
  flag: {
    list: FlagBase<T> & ((Many & Implied<T>) | Words) & MayBeAbsent<readonly T[]>;
    sure: [options: FlagBase<T> & One & Implied<T> & Sure<T>];
    open: [options?: FlagBase<T> & One & Implied<T> & MayBeAbsent<T>];
  };
  argument: {
    list: ArgumentBase<T> & Many & (Plain | Optional<readonly T[]>);
    sure: [options?: ArgumentBase<T> & One & (Sure<T> | Plain)];
    open: [options: ArgumentBase<T> & One & Optional<T>];
  };
  setting: {
    list: SettingBase<T> & Many & MayBeAbsent<readonly T[]>;
    sure: [options: SettingBase<T> & One & Sure<T>];
    open: [options?: SettingBase<T> & One & MayBeAbsent<T>];
  };
}

type Role = keyof Shapes<unknown>;
type With<Options, Extra> = { [K in keyof Options]: Options[K] & Extra };

/** Declares a parameter of type `T`. */
export interface Maker<R extends Role, T, Extra = unknown> {
  (options: Shapes<T>[R]["list"] & Extra): T[];
  (...options: With<Shapes<T>[R]["sure"], Extra>): T;
  (...options: With<Shapes<T>[R]["open"], Extra>): T | undefined;
}

type AnyParser = Parser<unknown> | StandardSchema;
type Parsed<P> =
  P extends StandardSchema<infer T> ? T : P extends (text: string) => infer T ? Awaited<T> : never;

/** The makers that flags, arguments and settings have alike. */
export interface Makers<R extends Role> {
  /** Any text, the empty string too. */
  string: Maker<R, string>;
  /** A safe integer: `10`, `-5`, `0x1F`, `1_000`. */
  int: Maker<R, number, Bounds>;
  /** An integer of any size, written as for `int`. */
  bigint: Maker<R, bigint, Bounds<bigint | number>>;
  /** A finite number: `1.5`, `1e-3`. */
  number: Maker<R, number, Bounds>;
  /** Milliseconds, from `500ms`, `1.5s`, `1h30m`, `2d`, `1w` or `0`. */
  duration: Maker<R, number, Bounds>;
  /** ISO 8601, `2030/01/31` or RFC 2822. Without a zone it is local time. */
  date: Maker<R, Date>;
  /** A URL with its scheme. */
  url: Maker<R, URL>;
  /** An IPv4 or IPv6 address. */
  ip: Maker<R, string>;
  /** An absolute path, resolved against `ctx.cwd`, with `~` expanded. `-` stays `-`. */
  path: Maker<R, string, PathOptions>;
  /** `1:5`, `:5` or `1:`. */
  range: Maker<R, Range>;
  /** One of `values`, exactly or in another case. */
  choice: {
    <const T extends string>(values: readonly T[], options: Shapes<NoInfer<T>>[R]["list"]): T[];
    <const T extends string>(values: readonly T[], ...options: Shapes<NoInfer<T>>[R]["sure"]): T;
    <const T extends string>(
      values: readonly T[],
      ...options: Shapes<NoInfer<T>>[R]["open"]
    ): T | undefined;
  };
  /** Whatever a function, or a Standard Schema, makes of the text. */
  custom: {
    <P extends AnyParser>(parser: P, options: Shapes<Parsed<P>>[R]["list"]): Parsed<P>[];
    <P extends AnyParser>(parser: P, ...options: Shapes<Parsed<P>>[R]["sure"]): Parsed<P>;
    <P extends AnyParser>(
      parser: P,
      ...options: Shapes<Parsed<P>>[R]["open"]
    ): Parsed<P> | undefined;
  };
}

type Entries = Record<string, string>;

/** Declares a record. */
export interface MapMaker<Base> {
  (options: Base & Split & Sure<Entries>): Entries;
  (options?: Base & Split & MayBeAbsent<Entries>): Entries | undefined;
}

type Switch<T> = ValueOptions<T> &
  (
    | { default?: Default<T> | undefined; required?: false }
    | { default?: never; required?: boolean }
  );

/** The makers of flags. */
export interface Flags extends Makers<"flag"> {
  /** A switch, false by default. It also gives `--no-x`, unless `negatable` is false. */
  boolean(
    options?: FlagOptions & RepeatOptions & Switch<boolean> & { negatable?: boolean | undefined },
  ): boolean;
  /** How often it was typed: `-vvv`, or `--verbose=3`. */
  count(options?: FlagOptions & RepeatOptions & Switch<number> & Bounds): number;
  /** A record of strings, from `key=value` given any number of times. */
  map: MapMaker<FlagBase<Entries> & Partial<Arity>>;
  /** Nests the flags and settings of an object or class: `db.host` from `--db-host`. */
  group<T extends object>(members: T, options?: GroupOptions): InstanceOf<T>;
  /**
   * Calls `handler` instead of the command, before anything is required, as `--version` does.
   * With `when: "bound"` it waits until the fields hold their values.
   */
  action(handler: ActionHandler, options?: FlagOptions & { when?: "bound" | undefined }): undefined;
}

/** The makers of positional arguments. */
export interface Arguments extends Makers<"argument"> {
  /** One of `true false yes no on off 1 0`, in any case. */
  boolean: Maker<"argument", boolean>;
  /** A record of strings, from one or more `key=value` words. */
  map: {
    (options?: ArgumentBase<Entries> & Split & (Sure<Entries> | Plain)): Entries;
    (options: ArgumentBase<Entries> & Split & Optional<Entries>): Entries | undefined;
  };
  /** The words after `--`, which then fill no other argument. */
  rest(options?: CommonOptions & Pick<WordOptions<string>, "placeholder" | "complete">): string[];
}

/** The makers of settings, which only the environment or config can give. */
export interface Settings extends Makers<"setting"> {
  /** One of `true false yes no on off 1 0`, in any case; false by default. */
  boolean(options?: CommonOptions & Switch<boolean>): boolean;
  /** A whole number that is not negative; 0 by default. */
  count(options?: CommonOptions & Switch<number> & Bounds): number;
  /** A record of strings, from `key=value` pairs between commas. */
  map: MapMaker<SettingBase<Entries>>;
}
