import type { Options, Result } from "../../api/options.js";

/** A JSON Schema, of draft 2020-12. */
export type JsonSchema = { readonly [keyword: string]: unknown };

/** The JSON Schema of the values that a call takes. */
export interface InputSchema {
  /** The values are one object. */
  readonly type: "object";
  /** Each argument and flag that may be given, by its name. */
  readonly properties: Readonly<Record<string, JsonSchema>>;
  /** The names that must be given, if there are any. */
  readonly required?: readonly string[];
  /** No other name is accepted. */
  readonly additionalProperties: false;
}

/** The state of one `ctx.task`, when it starts, changes or ends. */
export interface TaskReport {
  /** The task's number within its call, from 1. */
  readonly id: number;
  /** Its latest label. */
  readonly label: string;
  /** How much is done, once `progress` has said so. */
  readonly done?: number | undefined;
  /** How much there is to do, once `progress` has said so. */
  readonly total?: number | undefined;
  /** Whether it is still at work, or how it ended. */
  readonly state: "running" | "succeeded" | "failed";
}

/** What one call has of its own. Every other option is that of the running program. */
export interface CallOptions extends Pick<Options, "stdin" | "stdout" | "stderr" | "signal"> {
  /** Hears of each `ctx.task`, which is then not shown on stderr. */
  readonly onTask?: ((report: TaskReport) => void) | undefined;
}

/** A command that has a `run` method, and can be given its values by name. */
export interface Callable {
  /** The names from the root. A fallback adds none. */
  readonly path: readonly string[];
  /** Its one line. */
  readonly description: string | undefined;
  /** Its paragraphs. */
  readonly longDescription: string | undefined;
  /** `true`, or the advice. */
  readonly deprecated: boolean | string;
  /** What `call` takes. It leaves out hidden, secret, action and fixed parameters. */
  readonly inputSchema: InputSchema;
  /**
   * Reads a descriptive capability that an add-on defines: a plain value, or what a method gives. A
   * declared field is none, and nor is a method that is async, takes arguments, throws or is called
   * by the command's own code.
   */
  capability(name: string): unknown;
  /**
   * Runs the command as `execute` does, but no value is read as a word of a command line. It shows
   * no prompt and never rejects. Calls may overlap, on object commands too.
   */
  call(values: Readonly<Record<string, unknown>>, options?: CallOptions): Promise<Result>;
}

/** How another program can start the running command, from any folder. */
export interface Launch {
  /** The runtime, or the executable that the program was compiled into. */
  readonly command: string;
  /** Its words. Paths are absolute, and action flags are left out. */
  readonly args: readonly string[];
  /** The secret parameters that were given. `args` has a placeholder for each value. */
  readonly secrets: readonly string[];
}

/** The program that a running command is part of. */
export interface Program {
  /** The program's name. */
  readonly name: string;
  /** The root's version number. */
  readonly version: string | undefined;
  /** The root's one line. */
  readonly description: string | undefined;
  /**
   * Lists every command that can run, and loads the lazy ones to do so. It does not call `discover`.
   * With `onError`, a command that cannot be read is reported there and left out.
   */
  commands(onError?: (error: unknown, path: readonly string[]) => void): Promise<Callable[]>;
  /** Says how to start the running command again, with the flags that it was given. */
  launch(): Launch;
  /** Under `main`, ends the process after this run's cleanup, whatever calls have left open. */
  exitAfterCleanup(): void;
}
