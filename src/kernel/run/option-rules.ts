import type { Options } from "../../api/options.js";
import type { Rule } from "../../api/value-type.js";
import { isFunction, isObject, isString } from "../fields/guards.js";
import { PARAMETER_OPTIONS } from "../fields/parameter-options.js";
import { A_BOOLEAN, A_STRING, rule } from "../fields/rules.js";

function withMethod(name: string, expected: string): Rule {
  return rule(expected, (value) => isObject(value) && isFunction(value[name]));
}

const A_WRITABLE_STREAM = withMethod("write", "a writable stream");

/** What each option of a run must be. A new one needs a row here, and its type in `Options`. */
export const RUN_OPTIONS: Readonly<Record<keyof Options, Rule>> = {
  name: A_STRING,
  argv: rule("an array of strings", (value) => Array.isArray(value) || isString(value)),
  env: rule("an object of variables", isObject),
  cwd: A_STRING,
  stdin: rule("a readable stream", isObject),
  stdout: A_WRITABLE_STREAM,
  stderr: A_WRITABLE_STREAM,
  signal: withMethod("addEventListener", "an AbortSignal, such as controller.signal"),
  signals: rule(
    'an array of signals that can be caught, such as ["SIGINT", "SIGTERM"]',
    (value) => Array.isArray(value) && value.every(isCatchable),
  ),
  gracePeriod: rule(
    "a number of milliseconds, 0 or more",
    (value) => typeof value === "number" && value >= 0,
  ),
  envPrefix: rule('a string, such as "APP"', isString),
  autoEnv: A_BOOLEAN,
  interactive: A_BOOLEAN,
  helpRenderer: rule(
    "a function or the name of a format",
    (value) => isString(value) || isFunction(value),
  ),
  multiCall: A_BOOLEAN,
  completionCache: A_BOOLEAN,
  bindings: rule("an array", Array.isArray),
  container: withMethod("createChildContainer", "a tsyringe container"),
  abbreviations: A_BOOLEAN,
  singleDashLong: A_BOOLEAN,
  looseFlags: A_BOOLEAN,
  topicSeparator: rule(
    'a mark such as ":"',
    (value) => isString(value) && /^([^\w\s=-]+| )$/.test(value),
  ),
  shortFlags: rule(
    '{ help?, version? }, with a different letter or false for each, such as { version: "v" }',
    areShortFlags,
  ),
};

function areShortFlags(value: unknown): boolean {
  if (!isObject(value) || Array.isArray(value)) return false;
  const { help, version, ...others } = value;
  const letters = [help, version].filter((letter) => letter !== undefined && letter !== false);
  return (
    Object.keys(others).length === 0 &&
    letters.every(PARAMETER_OPTIONS.short.value.fits) &&
    new Set(letters).size === letters.length
  );
}

/** Windows alone has SIGBREAK, and a program may list it on every system. */
function isCatchable(name: string): boolean {
  const { signals } = process.getBuiltinModule("node:os").constants;
  return name === "SIGBREAK" || (Object.hasOwn(signals, name) && !/KILL|STOP/.test(name));
}

/** Every run asks this. Only if the answer is no is the code loaded that says what is wrong. */
export function areOptionsSound(options: unknown): boolean {
  if (!isObject(options) || Array.isArray(options) || options.envPrefix === "") return false;
  return Object.entries(options).every(
    ([key, value]) =>
      value === undefined ||
      (Object.hasOwn(RUN_OPTIONS, key) && RUN_OPTIONS[key as keyof Options].fits(value)),
  );
}
