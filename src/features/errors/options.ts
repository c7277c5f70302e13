import { DeclarationError } from "../../api/errors.js";
import type { Options } from "../../api/options.js";
import { isObject, kindOf } from "../../kernel/fields/guards.js";
import { SHAPES } from "../../kernel/model/descriptions.js";
import { HOOKS } from "../../kernel/model/model.js";
import { OPTION_TESTS } from "../../kernel/run/option-rules.js";
import type { Run } from "../../kernel/run/run.js";
import { nearest } from "../../toolkit/text/nearest.js";
import { didYouMean } from "../../toolkit/text/phrases.js";
import { quoted } from "../../toolkit/text/printable.js";

const EXPECTED: Readonly<Record<keyof Options, string>> = {
  name: "a string",
  argv: "an array of strings",
  env: "an object of variables",
  cwd: "a string",
  stdin: "a readable stream",
  stdout: "a writable stream",
  stderr: "a writable stream",
  signal: "an AbortSignal, such as controller.signal",
  signals: 'an array of signals that can be caught, such as ["SIGINT", "SIGTERM"]',
  gracePeriod: "a number of milliseconds, 0 or more",
  envPrefix: 'a string, such as "APP"',
  interactive: "a boolean",
  helpRenderer: "a function or the name of a format",
  multiCall: "a boolean",
  bindings: "an array",
  container: "a tsyringe container",
  abbreviations: "a boolean",
  singleDashLong: "a boolean",
};

/** Any falsy value turns these off, so `envPrefix: isCi && "APP"` is no mistake. */
const MAY_BE_FALSY: readonly string[] = [
  "name",
  "signal",
  "envPrefix",
  "interactive",
  "multiCall",
  "abbreviations",
  "singleDashLong",
];

export interface OptionMistake {
  readonly key?: string;
  readonly message: string;
  /** An unknown option is only warned of, since released programs may pass some. */
  readonly isFatal: boolean;
}

export function findOptionMistakes(options: unknown): OptionMistake[] {
  if (!isObject(options) || Array.isArray(options)) {
    const fix = Array.isArray(options) || typeof options === "string" ? "; write { argv }" : "";
    return [
      { message: `the options must be an object, not ${kindOf(options)}${fix}`, isFatal: true },
    ];
  }
  return Object.entries(options).flatMap(([key, value]): OptionMistake | [] => {
    if (value === undefined) return [];
    if (!Object.hasOwn(EXPECTED, key)) return { key, message: unknownOption(key), isFatal: false };
    const isOff = value === null || (!value && MAY_BE_FALSY.includes(key));
    if (isOff || OPTION_TESTS[key as keyof Options](value)) return [];
    const message = `the option "${key}" must be ${EXPECTED[key as keyof Options]}`;
    return { key, message, isFatal: true };
  });
}

function unknownOption(key: string): string {
  const isCapability = Object.hasOwn(SHAPES, key) || HOOKS.some((hook) => hook === key);
  const advice = isCapability
    ? "; make it a member of the command"
    : didYouMean(nearest(key, Object.keys(EXPECTED)).map(quoted));
  return `the option ${quoted(key)} is unknown, and is ignored${advice}`;
}

/** Warns of each unknown option, and throws for one of the wrong type. */
export function reportOptionMistakes(run: Run): void {
  // Commander is given `process.argv` in this place, and `main` reads that anyway.
  if (run.guard && isProcessArgv(run.options)) return;
  const mistakes = findOptionMistakes(run.options);
  const fatal = mistakes.filter(({ isFatal }) => isFatal);
  // Printing the error needs `stderr` and `env`, which may be the ones at fault.
  const sound = Object.entries(run.options).filter(
    ([key]) => !fatal.some((one) => one.key === key),
  );
  if (fatal.length > 0) run.options = Object.fromEntries(sound);
  for (const { message, isFatal } of mistakes) if (!isFatal) run.ctx.warn(message);
  if (fatal[0]) throw new DeclarationError(fatal[0].message);
}

function isProcessArgv(options: unknown): boolean {
  const given = Array.isArray(options) && JSON.stringify(options);
  return [process.argv, process.argv.slice(2)].some((words) => JSON.stringify(words) === given);
}
