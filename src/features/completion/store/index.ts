import { loaded } from "../../../kernel/fields/load.js";
import type { RunSettings } from "../../../kernel/run/features.js";
import type { Asker } from "../asker.js";
import { type FixedAnswer, fixedAnswer } from "./fixed-answer.js";
import { type Line, lineOf } from "./line.js";
import { isStartedBy } from "./program.js";
import { watchedReads } from "./reads.js";

/**
 * Gives the text that `answer` makes, and sees that the answer to that line is stored, or those to
 * all the usual lines.
 */
export async function answerAndStore(
  root: unknown,
  words: readonly string[],
  settings: RunSettings,
  asker: Asker,
  answer: () => Promise<string>,
): Promise<string> {
  const line = lineOf(words);
  const reads = watchedReads();
  if (line && reads) {
    const { storeWatched } = await loaded(import("./watched.js"));
    await storeWatched(root, line, settings, asker, reads).catch(() => undefined);
    // Nobody reads the answer of a watched run.
    return "";
  }
  const text = await answer();
  // A wrapper that adds words makes the line differ from the one that the shell knows.
  const isDirect = process.argv[2] === "__complete" && !settings.options.argv;
  // An answer that cannot be stored only costs time.
  if (line && isDirect && isStartedBy(asker.executable ?? ""))
    await store(root, words, line, settings, asker).catch(() => undefined);
  return text;
}

async function store(
  root: unknown,
  words: readonly string[],
  line: Line,
  settings: RunSettings,
  asker: Asker,
): Promise<void> {
  let found: FixedAnswer | undefined;
  if (!asker.wantsUsualStored) {
    found = await fixedAnswer(root, line, settings);
    if (!found) return;
  }
  const { canBeWatched, runWatched } = await loaded(import("./watched-run.js"));
  if (!canBeWatched()) return;
  const { isMarkedLive, writeLikeBase } = await loaded(import("./files.js"));
  const { executable = "" } = asker;
  if (found && (writeLikeBase(found, executable) || isMarkedLive(found, executable))) return;
  runWatched(words, asker);
}
