import type { Options } from "../../api/options.js";
import { isBoolean, isFunction, isObject, isString } from "../fields/guards.js";

type Test = (value: unknown) => boolean;

const hasMethod =
  (name: string): Test =>
  (value) =>
    isObject(value) && isFunction(value[name]);

/** What each option of a run must be. */
export const OPTION_TESTS: Readonly<Record<keyof Options, Test>> = {
  name: isString,
  argv: (value) => Array.isArray(value) || isString(value),
  env: isObject,
  cwd: isString,
  stdin: isObject,
  stdout: hasMethod("write"),
  stderr: hasMethod("write"),
  signal: hasMethod("addEventListener"),
  signals: (value) => Array.isArray(value) && value.every(isCatchable),
  gracePeriod: (value) => typeof value === "number" && value >= 0,
  envPrefix: isString,
  interactive: isBoolean,
  helpRenderer: (value) => isString(value) || isFunction(value),
  multiCall: isBoolean,
  bindings: Array.isArray,
  container: hasMethod("createChildContainer"),
  abbreviations: isBoolean,
  singleDashLong: isBoolean,
};

/** Windows alone has SIGBREAK, and a program may list it on every system. */
function isCatchable(name: string): boolean {
  const { signals } = process.getBuiltinModule("node:os").constants;
  return name === "SIGBREAK" || (Object.hasOwn(signals, name) && !/KILL|STOP/.test(name));
}

/** The quick look that every run takes. `findOptionMistakes` says what is wrong. */
export function areOptionsSound(options: unknown): boolean {
  if (!isObject(options) || Array.isArray(options)) return false;
  return Object.entries(options).every(
    ([key, value]) =>
      value === undefined ||
      (Object.hasOwn(OPTION_TESTS, key) && OPTION_TESTS[key as keyof Options](value)),
  );
}
