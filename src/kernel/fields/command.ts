import type { Descriptions, Hooks } from "../../api/capabilities.js";
import type { Context } from "../../api/context.js";
import { isFunction, isObject } from "./guards.js";
import type { Lazy } from "./lazy.js";

type NotAFunction = { readonly [Symbol.hasInstance]?: never };

/** A field may have a capability's name (`--before`), so only functions are held to a signature. */
type FieldValue = string | number | boolean | bigint | symbol | null | undefined | Data;
type Data = (object & NotAFunction) | (NotAFunction & Record<string, unknown>);

type Capabilities = { [K in keyof Hooks]?: Hooks[K] | FieldValue } & {
  [K in keyof Descriptions]?: (() => Descriptions[K] | undefined) | FieldValue;
} & {
  /** A promise of a command is not a command. */
  then?: FieldValue;
};

/** An object with any of the capabilities, and any fields and helpers of its own. */
export type CommandObject = Capabilities & Data;

/** A class of commands. It is constructed afresh for each run. */
export type CommandClass = new (...dependencies: never) => CommandObject;

/** A function that stands for a command with only `run`. */
export type CommandFunction = (ctx: Context) => unknown;

/** Anything that can be run or mounted as a subcommand. */
export type Command = CommandObject | CommandClass | CommandFunction | Lazy;

/** Returns its argument. It only gives an object literal's methods their types. */
export function command<T extends CommandObject>(object: T & ThisType<T>): T {
  return object;
}

/** Class syntax fixes `prototype`; a constructor compiled to a plain function has methods on it. */
export function isClass(value: unknown): value is new (...dependencies: unknown[]) => object {
  const prototype = isFunction(value) && Object.getOwnPropertyDescriptor(value, "prototype");
  if (!prototype) return false;
  return !prototype.writable || looksLikeCommand(prototype.value);
}

export function looksLikeCommand(value: unknown): boolean {
  return isObject(value) && ("run" in value || hasChildren(value));
}

export function hasChildren(command: object): boolean {
  return ["subcommands", "discover", "fallback"].some((key) => key in command);
}
