import { ExitError } from "../../api/errors.js";
import { printable } from "../../kernel/run/errors/printable.js";
import { quoted } from "../text/quote.js";

const fs = process.getBuiltinModule("node:fs");

// These are the exit codes that shells use for the same failures.
const CANNOT_RUN = 126;
const NOT_FOUND = 127;

/** A reason that was known before the start was tried. */
export class CannotStart extends Error {
  readonly status: number;

  constructor(reason: string, isMissing: boolean) {
    super(reason);
    this.status = isMissing ? NOT_FOUND : CANNOT_RUN;
  }
}

/**
 * Throws if a script's `#!` line ends in CRLF. This is checked before the start, since with
 * `#!/usr/bin/env` the start succeeds and only env complains.
 */
export function requireUnixLineEnds(file: string, subject: string): void {
  if (!interpreterLine(file)?.endsWith("\r")) return;
  const cause = "its #! line ends in a carriage return; save it with LF line ends, not CRLF";
  throw failure(NOT_FOUND, subject, cause);
}

export function startFailure(
  error: unknown,
  file: string,
  subject: string,
  cwd?: string,
): ExitError {
  const [status, reason] = whyNotStarted(error, file, cwd);
  return failure(status, subject, reason, error);
}

/**
 * Explains why a program did not start. The system's error codes mislead here, since ENOENT may be
 * about the interpreter or the folder. There is no `file` for a program that was looked for on
 * PATH.
 */
export function whyNotStarted(
  error: unknown,
  file: string | undefined,
  cwd?: string,
): [status: number, reason: string] {
  const { code, message } = error as NodeJS.ErrnoException;
  if (cwd && !fs.existsSync(cwd)) return [CANNOT_RUN, `the folder ${quoted(cwd)} does not exist`];
  if (error instanceof CannotStart) return [error.status, message];
  const isWindows = process.platform === "win32";
  if (code === (isWindows ? "ENAMETOOLONG" : "E2BIG"))
    return [CANNOT_RUN, "its words are more than the system allows"];
  // Node has no code for most of the ways in which Windows refuses a file.
  if (isWindows && (code === "UNKNOWN" || code === "EFTYPE"))
    return [CANNOT_RUN, "Windows refused it; it may be damaged, blocked or for another system"];
  if (code !== "ENOENT" && code !== "EACCES") return [CANNOT_RUN, message];
  if (code === "EACCES" && isWindows) return [CANNOT_RUN, "access to it is denied"];
  if (!file) {
    return code === "ENOENT"
      ? [NOT_FOUND, "it was not found on PATH"]
      : [CANNOT_RUN, "it is not executable"];
  }
  const interpreter = interpreterLine(file)?.trim().split(/\s/)[0];
  if (code === "ENOENT") {
    if (interpreter) return [NOT_FOUND, `its interpreter ${quoted(interpreter)} was not found`];
    return [NOT_FOUND, fs.existsSync(file) ? "its loader was not found" : "it was not found"];
  }
  if (!isExecutable(file)) return [CANNOT_RUN, "it is not executable; chmod +x would make it so"];
  return [
    CANNOT_RUN,
    interpreter ? `its interpreter ${quoted(interpreter)} cannot be run` : message,
  ];
}

export function isExecutable(file: string): boolean {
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

/** What follows the `#!` that a script starts with. */
export function interpreterLine(file: string): string | undefined {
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
