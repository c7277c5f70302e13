// Puts a mistake in a maker's options into words. A maker's last overload takes `Explained`, which
// no options fit. The compiler prints the error of the last overload, and with it the words.
// TypeScript 5.9 prints the others' errors too unless there are four overloads or more.

import type { Default } from "./default-types.js";

/** What the words need to know about a maker. */
export interface About<Name extends string, Options, T, Expected extends string> {
  /** The maker as it is written, such as `flag.int`. */
  name: Name;
  /** Every option that it has. */
  options: Options;
  /** The type of one value. */
  value: T;
  /** It completes the sentence "the default must be ...". */
  expected: Expected;
}

type Maker = About<string, unknown, unknown, string>;

/** Advice on an option that a maker lacks, and that is no misspelling. */
type Advice = Record<"description" | "describe" | "desc", "call it `help`"> &
  Record<"defaultValue", "write `default`"> &
  Record<"alias", "a flag has `short` and `aliases`"> &
  Record<"multiple" | "array" | "variadic", "write `list`"> &
  Record<"choices", "use the maker `choice`"> &
  Record<
    "short" | "aliases" | "hiddenAliases" | "category" | "local" | "once",
    "only flags have it"
  > &
  Record<"secret", "it is for values that are given as text"> &
  Record<"negatable", "it is for boolean flags, and flags that take a word"> &
  Record<"arity", "it is for flags that take a word"> &
  Record<"implied", "it is for flags that take a word, except maps"> &
  Record<"nextWord", "it is for boolean flags, and flags that take a word, except maps"> &
  Record<"placeholder" | "complete", "it is for flags and arguments that take a word"> &
  Record<"list", "its value cannot be made a list"> &
  Record<"minItems" | "maxItems", "it is for lists"> &
  Record<"merge", "it is for lists and maps"> &
  Record<"separator", "it is for maps, and lists of anything but JSON"> &
  Record<"assign" | "bare", "it is for maps"> &
  Record<"min" | "max", "it is for numbers and durations"> &
  Record<"exists" | "extensions", "it is for paths"> &
  Record<"schema", "`json` has it, and `custom` takes a schema as its first argument">;

// In what follows, `O` is the options as they were written, and `never` means that all is well.

type If<Condition, Words> = Condition extends true ? Words : never;
type Unless<Condition, Words> = Condition extends true ? never : Words;
type FirstOf<Words, OtherWords> = [Words] extends [never] ? OtherWords : Words;

type Fits<V, T> = [V] extends [T | undefined] ? true : false;
type Has<O, K extends string, V = NonNullable<unknown>> = O extends Record<K, V> ? true : false;
type IsList<O> = O extends { list: false }
  ? false
  : Has<O, "list"> extends true
    ? true
    : Has<O, "arity">;
type CanBeList<M extends Maker> = "list" extends keyof M["options"] ? true : false;
type IsArgument<M extends Maker> = M["name"] extends `arg.${string}` ? true : false;

// A callback whose parameters are not yet typed is `unknown` in `O`, and is taken to be right.
type AnyFunction = (...values: never) => unknown;
type HasPlainDefault<O> = O extends { default: infer V }
  ? unknown extends V
    ? false
    : Fits<V, AnyFunction> extends true
      ? false
      : true
  : false;

/** The value that a default stands for. */
type ValueOf<V> = unknown extends V ? never : V extends AnyFunction ? Awaited<ReturnType<V>> : V;

/** A value that is too wide, as `string` is for a choice, may only have lost its literal type. */
type WrongType<Subject extends string, V, M extends Maker> = Unless<
  Fits<V, M["value"]>,
  Fits<M["value"], V> extends true
    ? `${Subject} must be ${M["expected"]}; if it is, add \`as const\``
    : `${Subject} must be ${M["expected"]}`
>;

type WrongListDefault<V, M extends Maker> = V extends readonly (infer Item)[]
  ? WrongType<"each item of the default", Item, M>
  : Unless<Fits<V, never>, "the default of a list must be an array">;

type WrongSingleDefault<V, M extends Maker> = Unless<
  Fits<V, M["value"]>,
  FirstOf<
    If<CanBeList<M>, If<Fits<V, readonly unknown[]>, "an array as the default needs `list: true`">>,
    WrongType<"the default", V, M>
  >
>;

type WrongDefault<V, O, M extends Maker> = [CanBeList<M>, IsList<O>] extends [true, true]
  ? WrongListDefault<V, M>
  : WrongSingleDefault<V, M>;

type NeedsList<K extends string, O, M extends Maker> = If<
  CanBeList<M>,
  Unless<IsList<O>, `\`${K}\` needs \`list: true\``>
>;

type Undecided<K extends string> =
  `\`${K}\` must be known to be true or false here; options in a variable need \`as const\``;

type WrongOptional<V, O, M extends Maker> =
  Has<O, "required", true> extends true
    ? Unless<Fits<V, false>, "`required` contradicts `optional`; remove one">
    : M["name"] extends "flag.boolean" | "env.boolean"
      ? never
      : [IsArgument<M>, Has<O, "default">] extends [true, false]
        ? never
        : Unless<
            Fits<V, true>,
            boolean extends V
              ? Undecided<"optional">
              : "remove `optional: false`, or use `required`"
          >;

type WrongRequired<V, O, M extends Maker> = boolean extends V
  ? If<IsArgument<M> | HasPlainDefault<O>, Undecided<"required">>
  : [IsArgument<M>, V, Has<O, "default">] extends [true, false, false]
    ? "to let an argument be left out, write `optional: true` in place of `required`"
    : never;

/** What may be wrong with an option that the maker has. `V` is the option's value. */
interface Contradictions<V, O, M extends Maker> {
  default: FirstOf<
    If<
      Has<O, "required", true> & HasPlainDefault<O>,
      "`required` contradicts a plain `default`; remove one, or make the default a function"
    >,
    WrongDefault<Exclude<ValueOf<V>, If<Has<O, "negatable", true>, false>>, O, M>
  >;
  optional: WrongOptional<V, O, M>;
  required: WrongRequired<V, O, M>;
  list: boolean extends V
    ? Undecided<"list">
    : If<Fits<V, false>, If<Has<O, "arity">, "`arity` makes a list; remove `list: false`">>;
  separator: NeedsList<"separator", O, M>;
  merge: Unless<Fits<V, false>, NeedsList<"merge", O, M>>;
  minItems: NeedsList<"minItems", O, M>;
  maxItems: NeedsList<"maxItems", O, M>;
  implied: FirstOf<
    If<Has<O, "arity">, "`implied` contradicts `arity`; remove one">,
    WrongType<"the implied value", V, M>
  >;
  nextWord: M["name"] extends "flag.boolean"
    ? never
    : Unless<Fits<V, false>, Unless<Has<O, "implied">, "`nextWord` needs `implied`">>;
}

/** What is wrong with the option `K`. */
type Problem<K extends keyof O, O, M extends Maker> = K extends keyof M["options"]
  ? K extends keyof Contradictions<never, O, M>
    ? Contradictions<O[K], O, M>[K]
    : never
  : K extends keyof Advice
    ? `${M["name"]} has no option \`${K}\`; ${Advice[K]}`
    : never;

/** The names of the options that have a problem. */
type Faulty<O, M extends Maker> = {
  [K in keyof O]-?: [Problem<K, O, M>] extends [never] ? never : K;
}[keyof O];

/** The names for which there is no advice. The compiler reports these, and suggests a spelling. */
type Misspelt<O, M extends Maker> = Exclude<keyof O, keyof M["options"] | keyof Advice>;

/** No value has such a member, so nothing fits this type. The compiler prints it as missing. */
export type Refused<Words extends string> = { [K in Words]: never };

type Verdict<O, M extends Maker> = FirstOf<
  { [K in Faulty<O, M>]: Problem<K, O, M> }[Faulty<O, M>],
  FirstOf<
    `${M["name"]} has no option \`${Misspelt<O, M> & string}\``,
    "these options do not go together"
  >
> &
  string;

/** The maker's own options. They keep callbacks typed, and find a value of the wrong type. */
type Known<M extends Maker> = M["options"] & AnyDefault;

interface AnyDefault {
  default?: Default<NonNullable<unknown> | null | undefined> | undefined;
}

/** Whether `O` came from a call. In `Parameters<typeof flag.string>` it does not. */
type IsCall<O> = unknown extends O ? false : [O] extends [never] ? false : true;

/**
 * A type that the options `O` do not fit, and whose text says what is wrong with them. Outside a
 * call it is `Usual`, since the last overload is also the one that `Parameters` looks at.
 */
export type Explained<O, M extends Maker, Usual> =
  IsCall<O> extends false
    ? Usual
    : O extends unknown
      ? [Misspelt<O, M>] extends [never]
        ? { [K in Faulty<O, M>]: Problem<K, O, M> } & Omit<Known<M>, Faulty<O, M>> &
            Refused<Verdict<O, M>>
        : Refused<Verdict<O, M>> & Known<M>
      : // This is never reached. It lets `O` be inferred even beside a callback that is not yet typed.
        { [K in keyof O]: O[K] };
