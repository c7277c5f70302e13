import type { Environment, Input, Output } from "../../api/context.js";

/** How to run a call. */
export interface RunOptions {
  /** The working directory. */
  readonly cwd?: string | undefined;
  /** Added to this process's variables. One that is `undefined` is removed. */
  readonly env?: Environment | undefined;
  /** What the program reads. Without it, and without `stdin`, its input is empty. */
  readonly input?: string | Uint8Array | Input | undefined;
  /** `"inherit"` gives it this process's input, as a program that prompts needs. */
  readonly stdin?: "inherit" | undefined;
  /** Captured by default. `"inherit"` gives it this process's own; a stream is written to. */
  readonly stdout?: "capture" | "inherit" | Output | undefined;
  /** The same for standard error. */
  readonly stderr?: "capture" | "inherit" | Output | undefined;
  /** The most bytes to capture from each stream, beyond which the call fails. 16 MiB by default. */
  readonly maxBuffer?: number | undefined;
  /** Ends the program, and makes the call reject with the signal's reason. */
  readonly signal?: AbortSignal | undefined;
  /** The milliseconds after which the program is ended, and the call fails with code 124. */
  readonly timeout?: number | undefined;
  /** Takes the place of starting a process, for tests and dry runs. */
  readonly runner?: ProcessRunner | undefined;
}

/** How a program reads its words, and the defaults for each of its runs. */
export interface DriverOptions extends RunOptions {
  /** Writes `--flag value`, for a program that does not know `--flag=value`. */
  readonly separateValues?: boolean | undefined;
  /** `false` for a program that does not know `--`. An argument that starts with a dash is then refused. */
  readonly doubleDash?: boolean | undefined;
}

/** What a runner is asked to do. */
export interface ProcessRequest extends Omit<RunOptions, "runner"> {
  /** The program, then its words. Secrets are not masked. */
  readonly argv: readonly string[];
  /** The same for people to read: quoted, with secrets masked. */
  readonly command: string;
}

/** How a program ended. A stream that was not captured is empty. */
export interface ExecResult {
  readonly exitCode: number;
  readonly stdout: string;
  readonly stderr: string;
}

/** Answers for a program. What it leaves out is taken as success, and as no output. */
export type ProcessRunner = (
  request: ProcessRequest,
  // biome-ignore lint/suspicious/noConfusingVoidType: a dry run only prints
) => Partial<ExecResult> | void | PromiseLike<Partial<ExecResult> | void>;
