// A manifest lists the files that some answers depend on, so that a shell can tell whether any has changed.

import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import fs from "node:fs";
import { join } from "node:path";
import { programFiles } from "./program.js";
import { FORMAT, readSealed, writeSealed } from "./sealed.js";

/** A shell can read up to one such character in a single step. */
const PART_END = "\f";

/**
 * How each kind of `stat` prints a file's inode, change time and modification time. npm may give
 * every file the same modification time, but nothing can set the change time.
 */
const STAT_FORMS = { gnu: ["-c", "%i %.9Z %Y"], bsd: ["-f", "%i %Fc %m"] } as const;

/** A file's change time comes from a clock that may lag by this much. */
const CLOCK_LAG_MS = 10;

/** Writes the manifest of the program and of other files that it read. Gives its name, if it could. */
export function writeManifest(
  folder: string,
  executable: string,
  otherFiles: readonly string[],
): string | undefined {
  // This comes first, since listing the program's files is slow and may be for nothing.
  fs.mkdirSync(folder, { recursive: true, mode: 0o700 });
  const manifest = manifestFor([...new Set([...programFiles(executable), ...otherFiles])]);
  if (!manifest) return undefined;
  const name = createHash("sha256").update(manifest).digest("hex").slice(0, 16);
  if (!fs.existsSync(join(folder, name))) removeStaleManifests(folder);
  writeSealed(join(folder, name), manifest);
  return name;
}

/** Whether a manifest is this executable's, and none of its files has changed. A shell asks the same. */
export function isFresh(path: string, executable: string): boolean {
  const [form, ...lines] = readSealed(path) ?? [];
  const [files = "", states] = lines.join("\n").split(PART_END);
  if ((form !== "gnu" && form !== "bsd") || lines[0] !== executable) return false;
  return `\n${statesOf(files.split("\n").slice(0, -1), form)}` === states;
}

/** The files, and what `stat` says of them. There is none if one changed during this run. */
function manifestFor(files: readonly string[]): string | undefined {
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
