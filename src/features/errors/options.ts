import { DeclarationError } from "../../api/errors.js";
import type { Options } from "../../api/options.js";
import { isObject, kindOf } from "../../kernel/fields/guards.js";
import { DESCRIPTIONS } from "../../kernel/model/descriptions.js";
import { HOOKS } from "../../kernel/model/hooks.js";
import type { OptionReview } from "../../kernel/run/features.js";
import { RUN_OPTIONS } from "../../kernel/run/option-rules.js";
import { nearest } from "../../toolkit/text/nearest.js";
import { didYouMean } from "../../toolkit/text/phrases.js";
import { quoted } from "../../toolkit/text/quote.js";

/** Any falsy value turns these off, so `envPrefix: isCi && "APP"` is no mistake. */
const MAY_BE_FALSY: readonly string[] = [
  "name",
  "signal",
  "envPrefix",
  "autoEnv",
  "interactive",
  "multiCall",
  "completionCache",
  "abbreviations",
  "singleDashLong",
  "looseFlags",
  "topicSeparator",
];

export interface OptionMistake {
  readonly key?: string;
  readonly message: string;
  /** An unknown option gets only a warning, since released programs may pass some. */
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
    if (!Object.hasOwn(RUN_OPTIONS, key)) {
      return { key, message: unknownOption(key), isFatal: false };
    }
    if (key === "envPrefix" && value === "" && options.autoEnv === undefined) {
      const fix = "use autoEnv: true for variables without a prefix, or autoEnv: false for none";
      return {
        key,
        message: `an empty "envPrefix" gives no flag a variable; ${fix}`,
        isFatal: false,
      };
    }
    const isOff = value === null || (!value && MAY_BE_FALSY.includes(key));
    if (isOff || RUN_OPTIONS[key as keyof Options].fits(value)) return [];
    const message = `the option "${key}" must be ${RUN_OPTIONS[key as keyof Options].expected}`;
    return { key, message, isFatal: true };
  });
}

function unknownOption(key: string): string {
  const isCapability = Object.hasOwn(DESCRIPTIONS, key) || Object.hasOwn(HOOKS, key);
  const advice = isCapability
    ? "; make it a member of the command"
    : didYouMean(nearest(key, Object.keys(RUN_OPTIONS)).map(quoted));
  return `the option ${quoted(key)} is unknown, and is ignored${advice}`;
}

/** Each unknown option gets a warning, and the first option of the wrong type is an error. */
export function reviewOptions(options: Options, ownsProcess: boolean): OptionReview {
  // Commander is given `process.argv` in this place, and `main` reads that anyway.
  if (ownsProcess && isProcessArgv(options)) return { options, warnings: [] };
  const mistakes = findOptionMistakes(options);
  const warnings = mistakes.filter(({ isFatal }) => !isFatal).map(({ message }) => message);
  const fatal = mistakes.filter(({ isFatal }) => isFatal);
  if (!fatal[0]) return { options, warnings };
  // Printing the error needs `stderr` and `env`, which may be the ones at fault.
  const valid = Object.entries(options).filter(([key]) => !fatal.some((one) => one.key === key));
  return {
    options: Object.fromEntries(valid),
    warnings,
    error: new DeclarationError(fatal[0].message),
  };
}

function isProcessArgv(options: unknown): boolean {
  const given = Array.isArray(options) && JSON.stringify(options);
  return [process.argv, process.argv.slice(2)].some((words) => JSON.stringify(words) === given);
}
