// Which options go together. A form is a set of options that decides the field's type, and each
// overload of a maker takes one form.

import type { Context } from "./context.js";
import type { Default, DefaultFunction } from "./default-types.js";
import type { Refused } from "./option-mistakes.js";
import type {
  BooleanFlagOptions,
  Bounds,
  CommonOptions,
  FlagOptions,
  ImpliedOptions,
  JsonOptions,
  ListOptions,
  MapOptions,
  OptionalOptions,
  RepeatOptions,
  TextOptions,
  ValueOptions,
  WordFlagOptions,
  WordOptions,
} from "./option-types.js";

export type Role = "flag" | "argument" | "setting";

/** The field is an array, a value that is sure to be there, or one that may be `undefined`. */
export type Form = "list" | "sure" | "open";

/** The forms of a boolean switch, which is never a list. With a default its value is sure. */
export type SwitchForm = "defaulted" | "sure" | "open";

/**
 * Each form has an overload in each tier, and the compiler tries the tiers in this order.
 *
 * - `basic` has most options.
 * - `full` adds `nextWord`, and a default function beside `required`.
 * - `negatable` adds the option of that name, and `false` to the field's type.
 *
 * `basic` is not merged into `full`, because whether a wrapper's `{ default?: string }` fits a
 * union depends on the union's other members. Adding some would change existing fields' types.
 */
export type Tier = "basic" | "full" | "negatable";

/** The value that `--no-x` gives. */
type Off<L extends Tier> = L extends "negatable" ? false : never;

/** The type of the field. It is conditional so that users see the result, and not this name. */
export type Field<F extends Form | SwitchForm, L extends Tier, T> = F extends "list"
  ? T[] | Off<L>
  : F extends "open"
    ? T | Off<L> | undefined
    : T | Off<L>;

// Whether there is a value. `V` is the type of a default, and `Search` is that of a default which
// may go with `required`.

/** A default function that may find nothing. */
type SearchFor<V> = DefaultFunction<V | undefined>;

// A function has a member of its own, since `unknown` would swallow it and leave `ctx` untyped.
type HasDefault<V> = { default: Default<V> } | { default: DefaultFunction<V> };
type Defaulted<V> = HasDefault<V> & { required?: false; optional?: true };
type Demanded<Search> = { required: true; default?: Search; optional?: false };
type MayBeAbsent<V, Search> =
  | { required?: false; default?: Default<V | undefined>; optional?: true }
  | { required?: boolean; default?: Search; optional?: never };
type RequiredArgument<Search> =
  { required?: true; default?: never; optional?: false } | Demanded<Search>;
type OptionalArgument<V> =
  { optional: boolean; required?: never; default?: never } | Defaulted<V | undefined>;

type Presence<R extends Role, V, Search> = R extends "argument"
  ? {
      list: RequiredArgument<Search> | OptionalArgument<V>;
      sure: RequiredArgument<Search> | Defaulted<V>;
      open: OptionalArgument<V>;
    }
  : {
      list: MayBeAbsent<V, Search>;
      sure: Defaulted<V> | Demanded<Search>;
      open: MayBeAbsent<V, Search>;
    };

type NotNegatable<R extends Role> = R extends "flag" ? { negatable?: false | undefined } : unknown;

type PresenceIn<R extends Role, F extends Form, L extends Tier, V> = {
  basic: Presence<R, V, never>[F] & NotNegatable<R>;
  full: Presence<R, V, SearchFor<V>>[F] & NotNegatable<R>;
  // Only a flag that is sure to be negatable may have `false` as its default.
  negatable:
    | Presence<R, V, SearchFor<V>>[F]
    | (Presence<R, V | false, SearchFor<V | false>>[F] & { negatable: true });
}[L];

// How many values there are.

type One = {
  list?: false;
  separator?: never;
  merge?: false | undefined;
  minItems?: undefined;
  maxItems?: undefined;
};
type NoNextWord = { nextWord?: false | undefined };
type Words = { arity: number | "many"; list?: true; implied?: never } & NoNextWord;

/** A flag that takes one word at a time. Only with an implied value may it have `nextWord`. */
type Word<L extends Tier, T> =
  | ({ arity?: never; implied?: T | undefined } & NoNextWord)
  | (L extends "basic" ? never : { arity?: never; implied: T });

type Amount<R extends Role, F extends Form, L extends Tier, T> = R extends "flag"
  ? F extends "list"
    ? ({ list: true } & Word<L, T>) | Words
    : One & Word<L, T>
  : F extends "list"
    ? { list: true }
    : One;

// The options that each kind of parameter has, whatever its form.

type TextParameter<R extends Role, T, Off> = TextOptions<T, Off> &
  { flag: WordFlagOptions; argument: CommonOptions & WordOptions; setting: CommonOptions }[R];

/** Every option of a parameter of type `T` that can be a list. */
export type AllOptions<R extends Role, T, Off = never> = TextParameter<R, T, Off> &
  ListOptions &
  (R extends "flag" ? ImpliedOptions : unknown);

/** Every option of a map. */
export type AllMapOptions<R extends Role, Off = never> = TextParameter<
  R,
  Record<string, string>,
  Off
> &
  MapOptions;

/** Every option of a switch, which is a `boolean` or a `count` that needs no word. */
export type AllSwitchOptions<R extends Role, T> = ValueOptions<T> &
  (R extends "flag" ? FlagOptions & RepeatOptions : CommonOptions);

/** The options that a `boolean` has and a `count` lacks. */
export type BooleanOptions<R extends Role> = OptionalOptions &
  (R extends "flag" ? BooleanFlagOptions : unknown);

// The options of each overload.

/** The options of a parameter of type `T`. `Extra` has those of its maker alone. */
export type OptionsOf<R extends Role, F extends Form, L extends Tier, T, Extra> = Extra &
  AllOptions<R, T, Off<L>> &
  Amount<R, F, L, T> &
  PresenceIn<R, F, L, F extends "list" ? readonly T[] : T>;

/** The options of a map. */
export type MapOptionsOf<R extends Role, F extends Form, L extends Tier> = AllMapOptions<
  R,
  Off<L>
> &
  PresenceIn<R, F, L, Record<string, string>>;

type SwitchPresence<T> =
  | { required?: false; default?: Default<T> | undefined }
  | { required?: boolean; default?: SearchFor<T> };

type BooleanPresence = {
  defaulted: { required?: false; default: Default<boolean> };
  sure: SwitchPresence<boolean> & { optional?: false | undefined };
  open: { required?: false; default?: Default<boolean | undefined> };
};

// To pick an overload, the compiler works out a callback's result unless that is to be `void`.
// That would be a circle in `loud = flag.boolean({ onSet: () => log(this.loud) })`.
interface BooleanCallbacks {
  /** Is called with each value that is given, in the order typed, once the fields are bound. */
  onSet?: ((value: boolean, ctx: Context) => void) | undefined;
  /** Throws to refuse a value. To refuse by returning `false`, use `accept`. */
  validate?: ((value: boolean) => void) | undefined;
}

/** The options of a `boolean`. Only with `optional` can its field be `undefined`. */
export type BooleanOptionsOf<R extends Role, F extends SwitchForm> = Omit<
  AllSwitchOptions<R, boolean>,
  keyof BooleanCallbacks
> &
  BooleanCallbacks &
  BooleanOptions<R> &
  BooleanPresence[F];

/** The options that `Parameters<typeof flag.boolean>` gives. */
export type UsualBooleanOptions<R extends Role> = AllSwitchOptions<R, boolean> &
  BooleanOptions<R> &
  BooleanPresence["sure"];

type OnlyAFunction = "with `required`, the default must be a function";

/** The options of a `count`. It has no overload to explain a mistake, so the words are here. */
export type CountOptions<R extends Role> = AllSwitchOptions<R, number> &
  Bounds &
  (
    | { required?: false; default?: Default<number> | undefined }
    | { required?: boolean; default?: Refused<OnlyAFunction> | SearchFor<number> }
  );

/** The options that a JSON value has besides the usual. A separator would cut the JSON apart. */
export type JsonExtras<S> = JsonOptions<S> & { separator?: never };

/** The parameters of an overload. In the form `Bare`, the options may be left out. */
export type Slot<F, Bare, O> = F extends Bare ? [options?: O] : [options: O];

/** The form of a call without options: an argument is required, and the others are not. */
export type BareForm<R extends Role> = R extends "argument" ? "sure" : "open";
