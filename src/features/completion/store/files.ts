// The store's answers. docs/completion.md describes its files, and the shell scripts read them.

import { join } from "node:path";
import type { Environment } from "../../../api/context.js";
import { userFolder } from "../../../toolkit/system/folders.js";
import { linesOf, sorted } from "../protocol.js";
import type { FixedAnswer } from "./fixed-answer.js";
import { nameOf } from "./line.js";
import { isFresh, writeManifest } from "./manifest.js";
import type { Conditions } from "./reads.js";
import { FORMAT, readSealed, writeSealed } from "./sealed.js";

/** What every file but a manifest starts with. */
interface Head {
  readonly manifest: string;
  readonly variables: readonly string[];
}

export function storeFolder(program: string, env: Environment = process.env): string | undefined {
  const cache = userFolder("cache", env);
  return cache && join(cache, program, "completion");
}

export function writeAnswers(
  answers: readonly (FixedAnswer & Conditions)[],
  executable: string,
): void {
  const folder = answers[0] && storeFolder(answers[0].program);
  if (!folder) return;
  const filesRead = answers.flatMap(({ files }) => files);
  const manifest = writeManifest(folder, executable, filesRead);
  if (!manifest) return;
  for (const answer of answers)
    writeAnswer(folder, answer, { manifest, variables: answer.unsetVariables });
}

/** Stores an answer on the conditions of its base, if that is stored and holds now. Says whether it did. */
export function writeLikeBase(answer: FixedAnswer, executable: string): boolean {
  const folder = storeFolder(answer.program);
  if (!folder || answer.base === answer.line) return false;
  const head = readHead(folder, nameOf(answer.base), executable);
  if (!head || head.variables.some((name) => name in process.env)) return false;
  writeAnswer(folder, answer, head);
  return true;
}

/** Notes that the lines with this base cannot be stored, while `variables` are set, to spare the next try. */
export function markLive(
  answer: FixedAnswer,
  variables: readonly string[],
  executable: string,
): void {
  const folder = storeFolder(answer.program);
  if (!folder) return;
  const manifest = writeManifest(folder, executable, []);
  if (manifest) writeFile(folder, markOf(answer), { manifest, variables }, []);
}

export function isMarkedLive(answer: FixedAnswer, executable: string): boolean {
  const folder = storeFolder(answer.program);
  // With no store, nothing can be stored.
  if (!folder) return true;
  return !!readHead(folder, markOf(answer), executable)?.variables.every(
    (name) => name in process.env,
  );
}

/** No shell looks for a file with this name. */
function markOf({ base }: FixedAnswer): string {
  return `${nameOf(base)}live`;
}

function writeAnswer(folder: string, { line, answer }: FixedAnswer, head: Head): void {
  const inOrder = sorted(answer);
  const lines = linesOf(inOrder, true).map((text, at) => {
    const from = inOrder.candidates[at]?.from;
    return from ? `\t${from}\t${text}` : text;
  });
  writeFile(folder, nameOf(line), head, lines);
}

function writeFile(
  folder: string,
  name: string,
  { manifest, variables }: Head,
  lines: readonly string[],
): void {
  // The name is repeated inside, since a file system may take `-v` and `-V` for the same.
  writeSealed(
    join(folder, name),
    [FORMAT, name, manifest, variables.join(" "), ...lines, ""].join("\n"),
  );
}

/** The head of a file whose manifest is fresh. */
function readHead(folder: string, name: string, executable: string): Head | undefined {
  const [ownName, manifest = "", variables = ""] = readSealed(join(folder, name)) ?? [];
  if (ownName !== name || !isFresh(join(folder, manifest), executable)) return undefined;
  return { manifest, variables: variables.split(" ").filter(Boolean) };
}
