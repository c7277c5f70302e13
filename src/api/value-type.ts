import type { ActionHandler, OptionName, ParameterOptions } from "../kernel/model/options.js";
import type { Environment } from "./context.js";

/** What a conversion may depend on besides the text. */
export interface PathBase {
  readonly cwd: string;
  readonly env: Environment;
}

/** How one kind of parameter turns text into a value. */
export interface ValueType {
  /** The maker's name. */
  readonly name: string;
  /** The options that it takes, besides those of every flag or argument. */
  readonly options: readonly OptionName[];
  /** Stands alone on the command line, and never takes the next word. */
  readonly isSwitch?: boolean;
  /** The value when there is no other, not even a default. */
  readonly empty?: unknown;
  /** What a value of this type is, for checking a default. */
  readonly holds?: { readonly expected: string; fits(value: unknown): boolean };
  readonly choices?: readonly string[];
  /** Joins the values of several words into one, for a type that takes several without `list`. */
  readonly join?: (values: readonly unknown[]) => unknown;
  /** What follows a bound in messages. */
  readonly unit?: string;
  readonly handler?: ActionHandler;
  /** What is wrong with the maker's first argument. */
  readonly fault?: string | undefined;
  /** Gives the value, or throws an error whose message says why not. */
  convert(text: string, options: ParameterOptions, pathBase: PathBase): unknown;
}

export const SWITCH_OPTIONS: readonly OptionName[] = [
  "default",
  "defaultText",
  "required",
  "env",
  "validate",
  "accept",
  "onSet",
  "once",
];

export const WORD_OPTIONS: readonly OptionName[] = [
  ...SWITCH_OPTIONS,
  "optional",
  "placeholder",
  "list",
  "separator",
  "arity",
  "implied",
  "complete",
  "secret",
];

export const NUMBER_OPTIONS: readonly OptionName[] = [...WORD_OPTIONS, "min", "max"];
