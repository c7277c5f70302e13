// The files that a built program has besides its own code.

import { LOCATIONS } from "./rewrite.js";
import cache from "./runtime/cache.cjs?text";
import launcher from "./runtime/launcher.cjs?text";
import locations from "./runtime/locations.cjs?text";
import stacks from "./runtime/stacks.cjs?text";

/** `cjs` starts faster, and `esm` can hold anything. */
export type Format = "cjs" | "esm";

/** These go in the library folder, one level above the chunks. */
export const RUNTIME_FILES = {
  "cache.cjs": cache,
  "locations.cjs": locations,
  "stacks.cjs": stacks,
} as const;

/** What the launcher knows of its build. */
export interface LauncherSettings {
  readonly name: string;
  /** It changes whenever any of the code does. */
  readonly id: string;
  readonly format: Format;
  /** The folder beside the launcher that has everything else. */
  readonly library: string;
  /** The first chunk, from that folder. */
  readonly entry: string;
}

export function launcherSource(settings: LauncherSettings, shebang: string): string {
  return `${shebang}\n${launcher.replace("BUILD_SETTINGS", () => JSON.stringify(settings))}`;
}

/** The code at the start of each chunk. */
export function chunkIntro(format: Format): string {
  const require =
    format === "cjs"
      ? "require"
      : 'process.getBuiltinModule("node:module").createRequire(import.meta.url)';
  return `function ${LOCATIONS}() { return ${require}("../locations.cjs"); }`;
}
