import type { CompleteOption } from "./completions.js";
import type { Context, Environment } from "./context.js";
import type { StandardSchema } from "./option-types.js";

/** A test of a value, and the words for what passes it. */
export interface Rule {
  /** It completes the sentence "it must be ...". */
  readonly expected: string;
  fits(value: unknown): boolean;
}

/** Every option of every maker, once checked. */
export interface ParameterOptions {
  readonly name?: string;
  readonly aliases?: readonly string[];
  readonly hiddenAliases?: readonly string[];
  readonly short?: string;
  readonly help?: string;
  readonly placeholder?: string;
  readonly category?: string;
  readonly hidden?: boolean;
  readonly deprecated?: boolean | string;
  readonly default?: unknown;
  readonly defaultText?: string | false;
  readonly implied?: unknown;
  readonly nextWord?: boolean;
  readonly once?: boolean;
  readonly negatable?: boolean;
  readonly required?: boolean;
  readonly optional?: boolean;
  readonly env?: string | readonly string[] | false;
  readonly list?: boolean;
  readonly separator?: string;
  readonly arity?: number | "many";
  readonly merge?: boolean;
  readonly minItems?: number;
  readonly maxItems?: number;
  readonly assign?: string;
  readonly bare?: string;
  readonly min?: number | bigint;
  readonly max?: number | bigint;
  readonly onSet?: (value: unknown, ctx: Context) => unknown;
  readonly validate?: (value: unknown) => unknown;
  readonly accept?: (value: unknown) => unknown;
  readonly local?: boolean;
  readonly secret?: boolean;
  readonly complete?: CompleteOption;
  readonly exists?: "file" | "directory";
  readonly extensions?: readonly string[];
  readonly schema?: StandardSchema;
  readonly when?: "bound";
}

export type OptionName = keyof ParameterOptions;
export type ActionHandler = (ctx: Context) => unknown;

/** What a relative path, or one that starts with `~`, is resolved against. */
export interface PathBase {
  readonly cwd: string;
  readonly env: Environment;
}

/** How one kind of parameter turns text into a value. */
export interface ValueType {
  /** The maker's name. */
  readonly name: string;
  /** A switch stands alone on the command line, and never takes the next word. */
  readonly isSwitch?: boolean;
  /** The value when there is no other, not even a default. */
  readonly empty?: unknown;
  /** What a value of this type is, for checking a default. */
  readonly holds?: Rule;
  readonly choices?: readonly string[];
  /** Joins the values of several words into one, for a type that takes several without `list`. */
  readonly join?: (values: readonly unknown[]) => unknown;
  /** What follows a bound in the messages of a plugin's host that is built on Pintail 0.1. */
  readonly unit?: string;
  /** What `custom` was given. Pintail 0.1 does not keep it. */
  readonly parser?: unknown;
  readonly handler?: ActionHandler;
  /** What is wrong with the maker's first argument. */
  readonly fault?: string | undefined;
  /** Gives the value, or throws an error whose message says why not. */
  convert(text: string, options: ParameterOptions, pathBase: PathBase): unknown;
}
