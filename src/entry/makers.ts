import type { Arguments, Flags, Settings } from "../api/maker-types.js";
import { FEATURES } from "../features/index.js";
import { createMakers } from "../kernel/values/makers.js";

const makers = createMakers(FEATURES);

/** Declares a flag: `port = flag.int({ short: "p", default: 8080 })`. */
export const flag: Flags = makers.flag;

/** Declares a positional argument, in field order: `file = arg.path()`. */
export const arg: Arguments = makers.arg;

/** Declares a setting, which has no flag: `apiToken = env.string()` reads `API_TOKEN`, or config. */
export const env: Settings = makers.env;
