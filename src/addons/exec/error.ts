import { ExitError } from "../../api/errors.js";
import type { ExecResult } from "./options.js";

/** A program failed. A command that lets this escape prints it, and exits as the program did. */
export class ExecError extends ExitError implements ExecResult {
  override readonly name: string = "ExecError";
  /** The command line, quoted, with secrets masked. They are masked in the output too. */
  readonly command: string;
  readonly stdout: string;
  readonly stderr: string;
  /** The signal that ended the program, if one did. */
  readonly signal: string | undefined;

  constructor(
    message: string,
    facts: ExecResult & { command: string; signal?: string | undefined },
  ) {
    super(facts.exitCode, message);
    this.command = facts.command;
    this.stdout = facts.stdout;
    this.stderr = facts.stderr;
    this.signal = facts.signal;
  }
}
