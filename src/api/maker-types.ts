// The makers, which are the functions of `flag`, `arg` and `env`.
//
// An editor shows only the comment of the overload that a call matches. So each maker is written
// once, for any form `F` and tier `L`, and an intersection makes overloads that share its comment.

import type { InstanceOf } from "./context.js";
import type { Explainer, Explainers, SwitchExplainer } from "./maker-explainers.js";
import type {
  BareForm,
  BooleanOptionsOf,
  CountOptions,
  Field,
  Form,
  JsonExtras,
  MapOptionsOf,
  OptionsOf,
  Role,
  Slot,
  SwitchForm,
  Tier,
} from "./option-forms.js";
import type {
  ActionOptions,
  AnyParser,
  Bounds,
  GroupOptions,
  JsonOptions,
  OutputOf,
  PathOptions,
  Range,
  RestOptions,
  StandardSchema,
} from "./option-types.js";
import type { ActionHandler } from "./value-type.js";

// A form's options are a union, and an editor shows no comment for an option that several members
// of a union have. `NoInfer` hides the union from the editor, and is otherwise the same type.
type Takes<R extends Role, F extends Form, L extends Tier, T, Extra = unknown> = Slot<
  F,
  BareForm<R>,
  NoInfer<OptionsOf<R, F, L, T, Extra>>
>;

/** The makers whose value can be a list. */
interface ValueMakers<R extends Role, F extends Form, L extends Tier> {
  /**
   * Takes any text, even the empty string.
   *
   * @example
   * class Greet {
   *   greeting = flag.string({ short: "g", default: "Hello" }); // string
   *   title = flag.string(); // string | undefined
   *   names = arg.string({ list: true }); // string[]
   * }
   */
  string(...options: Takes<R, F, L, string>): Field<F, L, string>;
  /**
   * Takes a safe integer, such as `10`, `-5`, `0x1F` or `1_000`.
   *
   * @example
   * class Serve {
   *   port = flag.int({ short: "p", default: 8080, min: 1, max: 65535 });
   * }
   */
  int(...options: Takes<R, F, L, number, Bounds>): Field<F, L, number>;
  /** Takes an integer of any size, which is written as for `int`. */
  bigint(...options: Takes<R, F, L, bigint, Bounds<bigint | number>>): Field<F, L, bigint>;
  /** Takes a finite number, such as `1.5` or `1e-3`. */
  number(...options: Takes<R, F, L, number, Bounds>): Field<F, L, number>;
  /**
   * Takes a length of time, such as `500ms`, `1.5s`, `1h30m`, `2d`, `1w` or `0`. The field holds
   * milliseconds, and so do `default`, `min` and `max`.
   *
   * @example
   * class Fetch {
   *   timeout = flag.duration({ default: 30_000 }); // --timeout 1m gives 60000
   * }
   */
  duration(...options: Takes<R, F, L, number, Bounds>): Field<F, L, number>;
  /**
   * Takes a date, such as `2030-01-31`, `2030/01/31 12:00` or one in RFC 2822. Without a zone it is
   * local time.
   */
  date(...options: Takes<R, F, L, Date>): Field<F, L, Date>;
  /** Takes a URL with its scheme, such as `https://example.com`. */
  url(...options: Takes<R, F, L, URL>): Field<F, L, URL>;
  /** Takes an IPv4 or IPv6 address. */
  ip(...options: Takes<R, F, L, string>): Field<F, L, string>;
  /**
   * Takes a path, expands `~`, and makes it absolute against `ctx.cwd`. A lone `-` stays `-`.
   *
   * @example
   * class Copy {
   *   source = arg.path({ exists: "file" });
   *   target = arg.path({ default: "." });
   * }
   */
  path(...options: Takes<R, F, L, string, PathOptions>): Field<F, L, string>;
  /** Takes a range of numbers, such as `1:5`, `:5` or `1:`. The field holds `{ min, max }`. */
  range(...options: Takes<R, F, L, Range>): Field<F, L, Range>;
  /**
   * Takes one of `values`, which are strings or numbers. It may be typed in another case.
   *
   * @example
   * class Compress {
   *   mode = flag.choice(["fast", "safe"], { default: "safe" }); // "fast" | "safe"
   *   level = flag.choice([1, 2, 3]); // 1 | 2 | 3 | undefined
   * }
   */
  choice<const T extends string | number = string>(
    values: readonly T[],
    ...options: Takes<R, F, L, T>
  ): Field<F, L, T>;
  /**
   * Takes whatever `parser` makes of the text. That is a function, which throws to refuse the text
   * and may be async, or a Standard Schema such as Zod's or Valibot's.
   *
   * @example
   * class Search {
   *   pattern = arg.custom((text) => new RegExp(text)); // RegExp
   * }
   */
  custom<P extends AnyParser>(
    parser: P,
    ...options: Takes<R, F, L, OutputOf<P>>
  ): Field<F, L, OutputOf<P>>;
  /**
   * Takes JSON. The field is `unknown`, unless a `schema` checks the value and gives it a type.
   *
   * @example
   * class Post {
   *   body = flag.json({ default: {} }); // --body '{"id": 1}'
   * }
   */
  json<S extends StandardSchema = StandardSchema>(
    ...options: Slot<
      F,
      BareForm<R>,
      JsonOptions<S> & NoInfer<OptionsOf<R, F, L, OutputOf<S>, JsonExtras<S>>>
    >
  ): Field<F, L, OutputOf<S>>;
}

interface MapMaker<R extends Role, F extends "sure" | "open", L extends Tier> {
  /**
   * Takes any number of `key=value` pairs. The field holds them as a record of strings.
   *
   * @example
   * class Build {
   *   define = flag.map({ short: "D", default: {} }); // -D mode=fast -D debug=1
   * }
   */
  map(
    ...options: Slot<F, BareForm<R>, NoInfer<MapOptionsOf<R, F, L>>>
  ): Field<F, L, Record<string, string>>;
}

type Overloads<R extends Role, L extends Tier> = ValueMakers<R, "list", L> &
  ValueMakers<R, "sure", L> &
  ValueMakers<R, "open", L> &
  MapMaker<R, "sure", L> &
  MapMaker<R, "open", L>;

/** The makers that flags, arguments and settings have alike. */
export type Makers<R extends Role> = Overloads<R, "basic"> &
  Overloads<R, "full"> &
  (R extends "flag" ? Overloads<R, "negatable"> : unknown) &
  Explainers<R>;

interface BooleanMaker<R extends Role, F extends SwitchForm> {
  /**
   * Is on or off. As a flag it needs no word: `--force` turns it on, and `--no-force` off. A
   * variable may hold `true`, `yes`, `on`, `1` or their opposites. If nothing sets it, the field is
   * `false`, or `undefined` with `optional: true`.
   *
   * @example
   * class Remove {
   *   force = flag.boolean({ short: "f" }); // boolean
   *   color = flag.boolean({ optional: true }); // boolean | undefined
   * }
   */
  boolean(...options: Slot<F, "sure", NoInfer<BooleanOptionsOf<R, F>>>): Field<F, "basic", boolean>;
}

// `count`, `action` and `rest` must keep one signature that is not generic. The compiler then knows
// the field's type without looking at the options, and so their callbacks may read that field.

interface CountMaker<R extends Role> {
  /**
   * Counts how often a flag is typed, so `-vvv` gives 3. It may also be given a whole number, as in
   * `--verbose=3` or a variable. If nothing sets it, the field is 0.
   *
   * @example
   * class Build {
   *   verbose = flag.count({ short: "v" });
   * }
   */
  count(options?: NoInfer<CountOptions<R>>): number;
}

type Switches<R extends Role> = BooleanMaker<R, "defaulted"> &
  BooleanMaker<R, "sure"> &
  BooleanMaker<R, "open"> &
  SwitchExplainer<R> &
  CountMaker<R>;

interface FlagMakers {
  /**
   * Nests the flags and settings of an object or class under the field's name.
   *
   * @example
   * class Migrate {
   *   db = flag.group({ host: flag.string(), port: flag.int() }); // --db-host sets this.db.host
   * }
   */
  group<T extends object>(members: T, options?: GroupOptions): InstanceOf<T>;
  /**
   * Calls `handler` in place of the command, before anything is required, as `--version` does.
   * With `when: "bound"` it waits until the fields hold their values.
   *
   * @example
   * class App {
   *   license = flag.action((ctx) => ctx.print("MIT"), { help: "Show the license" });
   * }
   */
  action(handler: ActionHandler, options?: ActionOptions): undefined;
}

interface BooleanArgumentMaker<F extends Form, L extends Tier> {
  /** Takes `true`, `yes`, `on`, `1` or their opposites, in any case. */
  boolean(...options: Takes<"argument", F, L, boolean>): Field<F, L, boolean>;
}

interface RestMaker {
  /**
   * Takes the words after `--`, which then fill no other argument.
   *
   * @example
   * class Exec {
   *   words = arg.rest(); // exec -- ls -l gives ["ls", "-l"]
   * }
   */
  rest(options?: RestOptions): string[];
}

type BooleanArguments<L extends Tier> = BooleanArgumentMaker<"list", L> &
  BooleanArgumentMaker<"sure", L> &
  BooleanArgumentMaker<"open", L>;
type ArgumentsAlone = BooleanArguments<"basic"> &
  BooleanArguments<"full"> & {
    boolean: Explainer<"argument", "boolean", boolean, "true or false">;
  } & RestMaker;

/** The makers of flags. */
export interface Flags extends Makers<"flag">, Switches<"flag">, FlagMakers {}

/** The makers of positional arguments. */
export interface Arguments extends Makers<"argument">, ArgumentsAlone {}

/** The makers of settings, which only the environment or config can give. */
export interface Settings extends Makers<"setting">, Switches<"setting"> {}
