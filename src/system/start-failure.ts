import { ExitError } from "../model/errors.js";
import { printable, quoted } from "../text/printable.js";

const fs = process.getBuiltinModule("node:fs");

// As shells report them.
const CANNOT_RUN = 126;
const NOT_FOUND = 127;

/** Checked beforehand, since with `#!/usr/bin/env` the start succeeds and only env complains. */
export function requireUnixLineEnds(file: string, subject: string): void {
  if (!interpreterLine(file)?.endsWith("\r")) return;
  const cause = "its #! line ends in a carriage return; save it with LF line ends, not CRLF";
  throw failure(NOT_FOUND, subject, cause);
}

/** The system's error codes mislead here: ENOENT may be about the interpreter or the folder. */
export function startFailure(
  error: unknown,
  file: string,
  subject: string,
  cwd?: string,
): ExitError {
  const { code, message } = error as NodeJS.ErrnoException;
  const interpreter = interpreterLine(file)?.trim().split(/\s/)[0];
  const explain = (status: number, cause: string): ExitError =>
    failure(status, subject, cause, error);
  if (cwd && !fs.existsSync(cwd))
    return explain(CANNOT_RUN, `the folder ${quoted(cwd)} does not exist`);
  if (code === "ENOENT") {
    if (interpreter)
      return explain(NOT_FOUND, `its interpreter ${quoted(interpreter)} was not found`);
    return explain(
      NOT_FOUND,
      fs.existsSync(file) ? "its loader was not found" : "it was not found",
    );
  }
  if (code !== "EACCES") return explain(CANNOT_RUN, message);
  if (!mayRun(file)) return explain(CANNOT_RUN, "it is not executable; chmod +x would make it so");
  return explain(
    CANNOT_RUN,
    interpreter ? `its interpreter ${quoted(interpreter)} cannot be run` : message,
  );
}

export function mayRun(file: string): boolean {
  try {
    fs.accessSync(file, fs.constants.X_OK);
    return true;
  } catch {
    return false;
  }
}

function failure(status: number, subject: string, reason: string, cause?: unknown): ExitError {
  return new ExitError(status, printable(`${subject}: ${reason}`), { cause });
}

function interpreterLine(file: string): string | undefined {
  const start = Buffer.alloc(256);
  let descriptor: number | undefined;
  try {
    descriptor = fs.openSync(file, "r");
    return /^#!([^\n]*)/.exec(start.toString("utf8", 0, fs.readSync(descriptor, start)))?.[1];
  } catch {
    return undefined;
  } finally {
    if (descriptor !== undefined) fs.closeSync(descriptor);
  }
}
