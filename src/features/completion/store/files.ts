// The store's two kinds of file. docs/completion.md describes them, and the shell scripts read them.

import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import fs from "node:fs";
import { join } from "node:path";
import type { Environment } from "../../../api/context.js";
import { userFolder } from "../../../toolkit/system/folders.js";
import { renameOver } from "../../../toolkit/system/replace-file.js";
import { linesOf, sorted } from "../protocol.js";
import type { FixedAnswer } from "./fixed-answer.js";
import { nameOf } from "./line.js";
import { programFiles } from "./program.js";

const FORMAT = "pintail-answers 1";

/** A shell can read up to one such character in a single step. */
const PART_END = "\f";

/** Each file is given this modification time, in seconds. Whatever then writes to it changes that. */
const SEAL = 1_000_000_000;

/**
 * How each kind of `stat` prints a file's inode, change time and modification time. npm may give
 * every file the same modification time, but nothing can set the change time.
 */
const STAT_FORMS = { gnu: ["-c", "%i %.9Z %Y"], bsd: ["-f", "%i %Fc %m"] } as const;

/** A file's change time comes from a clock that may lag by this much. */
const CLOCK_LAG_MS = 10;

export function storeFolder(program: string, env: Environment = process.env): string | undefined {
  const cache = userFolder("cache", env);
  return cache && join(cache, program, "completion");
}

export function writeStore(answers: readonly FixedAnswer[], executable: string): void {
  const folder = answers[0] && storeFolder(answers[0].program);
  if (!folder) return;
  // This comes first, since listing the program's files is slow and may be for nothing.
  fs.mkdirSync(folder, { recursive: true, mode: 0o700 });
  const manifest = manifestFor(executable);
  if (!manifest) return;
  const name = createHash("sha256").update(manifest).digest("hex").slice(0, 16);
  if (!fs.existsSync(join(folder, name))) removeStaleManifests(folder);
  writeSealed(join(folder, name), manifest);
  for (const answer of answers)
    writeSealed(join(folder, nameOf(answer.line)), entryFor(answer, name));
}

function entryFor({ line, answer, unsetVariables }: FixedAnswer, manifest: string): string {
  const inOrder = sorted(answer);
  const lines = linesOf(inOrder, true).map((text, at) => {
    const from = inOrder.candidates[at]?.from;
    return from ? `\t${from}\t${text}` : text;
  });
  // The name is repeated inside, since a file system may take `-v` and `-V` for the same.
  return [FORMAT, nameOf(line), manifest, unsetVariables.join(" "), ...lines, ""].join("\n");
}

/** The program's files, and what `stat` says of them. There is none if one changed during this run. */
function manifestFor(executable: string): string | undefined {
  const files = programFiles(executable);
  if (files.some((file) => /\p{Cc}/u.test(file))) return undefined;
  for (const form of ["gnu", "bsd"] as const) {
    const states = statesOf(files, form);
    if (states === undefined) continue;
    const started =
      performance.timeOrigin + performance.nodeTiming.bootstrapComplete - CLOCK_LAG_MS;
    const hasChanged = files.some((file) => fs.statSync(file).ctimeMs > started);
    return hasChanged
      ? undefined
      : [FORMAT, form, ...files, PART_END, states + PART_END].join("\n");
  }
  return undefined;
}

function statesOf(files: readonly string[], form: keyof typeof STAT_FORMS): string | undefined {
  const words = ["-L", ...STAT_FORMS[form], "--", ...files];
  const { status, stdout } = spawnSync("stat", words, {
    encoding: "utf8",
    env: { ...process.env, LC_ALL: "C" },
  });
  return status === 0 ? stdout : undefined;
}

/** An answer whose manifest is gone is never used, and is replaced when its line is next asked. */
function removeStaleManifests(folder: string): void {
  for (const name of fs.readdirSync(folder).filter((one) => /^[\da-f]{16}$/.test(one))) {
    const path = join(folder, name);
    const [, , ...files] = fs
      .readFileSync(path, "utf8")
      .split(`\n${PART_END}`, 1)
      .join("")
      .split("\n");
    const written = fs.statSync(path).ctimeMs;
    const isStale = (file: string): boolean =>
      (fs.statSync(file, { throwIfNoEntry: false })?.ctimeMs ?? Infinity) > written;
    if (files.some(isStale)) fs.rmSync(path, { force: true });
  }
}

function writeSealed(path: string, text: string): void {
  const temporary = `${path}.${process.pid}`;
  fs.writeFileSync(temporary, text, { mode: 0o600 });
  fs.utimesSync(temporary, SEAL, SEAL);
  renameOver(temporary, path);
}
