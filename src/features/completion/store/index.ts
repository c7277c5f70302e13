import { loaded } from "../../../kernel/fields/load.js";
import type { RunSettings } from "../../../kernel/run/features.js";
import { installedName } from "../../../kernel/run/routing.js";
import type { Asker } from "../asker.js";
import { type FixedAnswer, fixedAnswer } from "./fixed-answer.js";
import { type Line, lineOf } from "./line.js";
import { type Watch, watchOutsideReads } from "./outside.js";
import { isStartedBy } from "./program.js";
import { usualAnswers } from "./usual.js";

/**
 * Gives the text that `answer` makes, and stores the answer to that line, or those to all the usual
 * lines. Watching starts first, since a program may keep what it reads while it is first built.
 */
export async function answerAndStore(
  root: unknown,
  words: readonly string[],
  settings: RunSettings,
  { executable = "", wantsUsualStored }: Asker,
  answer: (settings: RunSettings) => Promise<string>,
): Promise<string> {
  const line = lineOf(words);
  // A wrapper that adds words makes the line differ from the one that the shell knows.
  const isDirect = process.argv[2] === "__complete" && !settings.options.argv;
  if (!line || !isDirect || !isStartedBy(executable)) return answer(settings);
  // This reads package.json once, which must not count as a read of something outside the program.
  installedName(settings);
  const watch = watchOutsideReads(settings, wantsUsualStored);
  const text = await answer(watch.settings);
  const answers = wantsUsualStored ? usualAnswers(root, watch) : oneAnswer(root, line, watch);
  // An answer that cannot be stored only costs time.
  await answers.then((found) => store(found, executable)).catch(() => undefined);
  return text;
}

async function oneAnswer(root: unknown, line: Line, watch: Watch): Promise<FixedAnswer[]> {
  if (watch.reads.some(({ unsetVariable }) => !unsetVariable)) return [];
  const answer = await fixedAnswer(root, line, watch, 0);
  return answer ? [answer] : [];
}

async function store(answers: readonly FixedAnswer[], executable: string): Promise<void> {
  if (answers.length === 0) return;
  const { writeStore } = await loaded(import("./files.js"));
  writeStore(answers, executable);
}
