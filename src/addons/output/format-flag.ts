import type { FlagOptions } from "../../api/option-types.js";
import { flag } from "../../entry/makers.js";

export const FORMATS = ["table", "json", "jsonl", "yaml"] as const;

/** The formats that `write` has. */
export type OutputFormat = (typeof FORMATS)[number];

/** What may be changed about the flag. */
export interface FormatFlagOptions extends FlagOptions {
  /** The format to use when none is given. By default it is `table`. */
  readonly default?: OutputFormat | undefined;
  /** The variable to read when nothing is typed. */
  readonly env?: string | readonly string[] | false | undefined;
}

/** Declares `-o`/`--output`, whose value is for `write`: `format = formatFlag()`. */
export function formatFlag(options: FormatFlagOptions = {}): OutputFormat {
  const defaults = {
    name: "output",
    short: "o",
    placeholder: "FORMAT",
    help: "How to print the result",
  };
  return flag.choice(FORMATS, { ...defaults, ...options, default: options.default ?? "table" });
}
