import { spawnSync } from "node:child_process";
import { isCompiled, startedFile } from "../../../kernel/process/started-as.js";
import type { Asker } from "../asker.js";
import watch from "./watch.cjs?text";

/** Tab waits for the run that stores one line. */
const MAX_LINE_MS = 5000;
export const MAX_USUAL_MS = 60_000;

const PRELOAD =
  /(?:^| )(?:-r|--require|--import|--(?:experimental-)?loader|--env-file[\w-]*)[ =](\S+)/g;

/** Whether the watch can come first. A preload may read anything before it, but tsx only compiles. */
export function canBeWatched(): boolean {
  const { versions, execArgv, env } = process;
  const preloads = [...[...execArgv, env.NODE_OPTIONS].join(" ").matchAll(PRELOAD)];
  const isNode = !versions.bun && !versions.deno && !isCompiled();
  return isNode && preloads.every(([, what = ""]) => /\btsx\b/.test(what));
}

/**
 * Starts the program again, watched from its first line, and waits while it stores what it can. This
 * process has been imported already, so it is too late to see what it read.
 */
export function runWatched(
  words: readonly string[],
  { executable, wantsUsualStored }: Asker,
): void {
  const preload = `--import=data:text/javascript,${encodeURIComponent(watch)}`;
  const line = [...process.execArgv, preload, startedFile() as string, "__complete", ...words];
  const variables = {
    PINTAIL_COMPLETING: "1",
    PINTAIL_ANSWER: wantsUsualStored ? "store-usual" : "",
    PINTAIL_EXECUTABLE: executable,
    // The launcher of a built program would look for its cache.
    PINTAIL_NO_CODE_CACHE: "1",
  };
  spawnSync(process.execPath, line, {
    env: { ...process.env, ...variables },
    stdio: "ignore",
    timeout: wantsUsualStored ? MAX_USUAL_MS : MAX_LINE_MS,
    killSignal: "SIGKILL",
  });
}
