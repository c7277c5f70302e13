import type { Command } from "../../api/command.js";
import type { Candidate } from "../../api/completions.js";
import { completeWords } from "../../features/completion/engine.js";
import { splitUnfinishedLine } from "../../toolkit/text/split-line.js";
import { escapePaths } from "../../toolkit/text/windows-paths.js";
import type { InvokeOptions } from "./invoke.js";
import { featuresWith } from "./overrides.js";

/** What a shell would be told. */
export interface Completion {
  /** When `directive` includes 8, these are file extensions. */
  readonly candidates: readonly Candidate[];
  /** The sum of: 1 error, 2 no space, 4 no files, 8 extensions, 16 directories, 32 keep order. */
  readonly directive: number;
  /** The line of advice that the shell would show. */
  readonly hint?: string;
}

/**
 * Presses Tab at the end of `line`, which leaves out the program's name. In an array, the last
 * word is the one at the cursor. The environment is empty unless given.
 */
export function complete<T extends Command>(
  root: T & ThisType<T>,
  line: string | readonly string[],
  { env = {}, overrides, ...options }: Omit<InvokeOptions, "stdin"> = {},
): Promise<Completion> {
  const words = typeof line === "string" ? splitUnfinishedLine(escapePaths(line)) : line;
  return completeWords(root, words, {
    features: featuresWith(overrides),
    options: { ...options, env },
  });
}
