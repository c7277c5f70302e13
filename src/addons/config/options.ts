import { isBoolean, isObject } from "../../kernel/fields/guards.js";
import { MILLISECONDS, type OptionRule } from "../../toolkit/wording/call-options.js";
import { isFormat } from "./format.js";

export const FILE_OPTIONS: Readonly<Record<string, OptionRule>> = {
  optional: ["a boolean", isBoolean],
  format: ['"json", "yaml", "toml" or "env"', isFormat],
};

export const URL_OPTIONS: Readonly<Record<string, OptionRule>> = {
  ...FILE_OPTIONS,
  headers: ["an object", isObject],
  timeout: MILLISECONDS,
};
