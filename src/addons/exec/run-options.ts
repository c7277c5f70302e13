import { isBoolean, isFunction, isObject, isString } from "../../kernel/fields/guards.js";
import {
  MILLISECONDS,
  type OptionRule,
  requireKnownOptions,
} from "../../toolkit/wording/call-options.js";

const DESTINATION: OptionRule = [
  '"capture", "inherit" or a stream',
  (value) =>
    value === "capture" || value === "inherit" || (isObject(value) && isFunction(value.write)),
];

const FOR_RUN: Readonly<Record<string, OptionRule>> = {
  cwd: ["a string", isString],
  env: ["an object", isObject],
  input: [
    "a string, bytes or a stream",
    (value) =>
      isString(value) || value instanceof Uint8Array || (isObject(value) && isFunction(value.pipe)),
  ],
  stdin: ['"inherit"; give text or a stream as "input"', (value) => value === "inherit"],
  stdout: DESTINATION,
  stderr: DESTINATION,
  maxBuffer: ["a positive number of bytes", MILLISECONDS[1]],
  signal: ["an AbortSignal", (value) => isObject(value) && "aborted" in value],
  timeout: ["milliseconds, or 0 for no limit", (value) => value === 0 || MILLISECONDS[1](value)],
  runner: ["a function", isFunction],
};

const FOR_DRIVER: Readonly<Record<string, OptionRule>> = {
  ...FOR_RUN,
  separateValues: ["a boolean", isBoolean],
  doubleDash: ["a boolean", isBoolean],
};

export function requireOptions(caller: "driver" | "run", options: object): void {
  requireKnownOptions(caller, options, caller === "run" ? FOR_RUN : FOR_DRIVER);
}
