// What a run does when watch.cjs has seen it from its start. Only such a run knows what its answers depend on.

import type { RunSettings } from "../../../kernel/run/features.js";
import { installedName } from "../../../kernel/run/routing.js";
import type { Asker } from "../asker.js";
import { markLive, writeAnswers } from "./files.js";
import { type FixedAnswer, fixedAnswer } from "./fixed-answer.js";
import type { Line } from "./line.js";
import { conditionsOf, type Read, setVariablesIn } from "./reads.js";
import { usualLines } from "./usual.js";

/** An answer, and the reads that it may depend on. */
type Watched = readonly [answer: FixedAnswer, reads: readonly Read[]];

/** Stores the answer to a line and to its base, or those to all the usual lines. `reads` grows meanwhile. */
export async function storeWatched(
  root: unknown,
  line: Line,
  given: RunSettings,
  { executable = "", wantsUsualStored }: Asker,
  reads: Read[],
): Promise<void> {
  const atStart = reads.map((read) => ({ ...read, isImporting: true }));
  // This reads package.json once, which must not count as a read of something outside the program.
  installedName(given);
  reads.length = 0;
  const inject: RunSettings["features"]["inject"] = () => {
    reads.push({});
    return given.features.inject();
  };
  const settings = { ...given, features: { ...given.features, inject } };
  const answers = await (wantsUsualStored
    ? usualAnswers(root, settings, reads)
    : lineAnswers(root, line, settings, reads));

  // A module keeps what it read as it was imported, and any answer may depend on that.
  const imported = [...atStart, ...reads.filter(({ isImporting }) => isImporting)];
  const stored = answers.flatMap(([answer, own]) => {
    const conditions = conditionsOf([...imported, ...own]);
    return conditions ? { ...answer, ...conditions } : [];
  });
  if (stored.length > 0) writeAnswers(stored, executable);
  else if (answers[0] && !wantsUsualStored)
    markLive(answers[0][0], setVariablesIn([...imported, ...answers[0][1]]), executable);
}

async function lineAnswers(
  root: unknown,
  line: Line,
  settings: RunSettings,
  reads: readonly Read[],
): Promise<Watched[]> {
  const answer = await fixedAnswer(root, line, settings);
  const base = answer && answer.base !== line && (await fixedAnswer(root, answer.base, settings));
  const all = [...reads];
  return [answer, base].flatMap((one): Watched[] => (one ? [[one, all]] : []));
}

async function usualAnswers(
  root: unknown,
  settings: RunSettings,
  reads: readonly Read[],
): Promise<Watched[]> {
  const lines = await usualLines(root, settings);
  const firstReads = [...reads];
  const answers: Watched[] = [];
  for (const line of lines) {
    const start = reads.length;
    const answer = await fixedAnswer(root, line, settings).catch(() => undefined);
    if (answer) answers.push([answer, reads.slice(start)]);
  }
  // Every command has now been built again. What was read only the first time has been kept by the
  // program, and any answer may depend on it.
  const repeated = new Set(reads.slice(firstReads.length).map(({ site }) => site));
  const kept = firstReads.filter(({ site }) => !repeated.has(site));
  return answers.map(([answer, own]) => [answer, [...kept, ...own]]);
}
