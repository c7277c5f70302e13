import type { Source } from "./errors.js";
import type { DelayedToken, Token } from "./injection.js";

// Empty, so that they merge with Node's types where those are installed and compile where not.
declare global {
  interface AbortSignal {}
  interface URL {}
  namespace NodeJS {
    interface ReadableStream {}
    interface WritableStream {}
  }
}

/** A run's standard input. */
export type Input = NodeJS.ReadableStream &
  AsyncIterable<string | Uint8Array> & {
    /** Whether it is a terminal. */
    readonly isTTY?: boolean;
  };

/** A run's standard output or standard error. */
export type Output = NodeJS.WritableStream & {
  /** Writes a chunk, and returns `false` if the caller should wait for `drain`. */
  write(chunk: string | Uint8Array): boolean;
  /** Whether it is a terminal. */
  readonly isTTY?: boolean;
  /** The terminal's width. */
  readonly columns?: number;
  /** The terminal's height. */
  readonly rows?: number;
};

/** Environment variables by name. */
export type Environment = Readonly<Record<string, string | undefined>>;

/** One use of a flag on the command line. */
export interface Occurrence {
  /** The flag's declared name, without dashes, however it was typed. */
  readonly name: string;
  /** The text as typed; `true` for a flag that stands alone, `false` for `--no-x`. */
  readonly value: string | boolean;
}

/** What the work of `ctx.task` reports through. */
export interface Task {
  /** Replaces the label, on the closing line too. */
  update(label: string): void;
  /** Shows `done` of `total` beside the label. */
  progress(done: number, total: number): void;
}

/** The instance that a class makes, or the object itself. */
export type InstanceOf<T> = T extends abstract new (...values: never) => infer I ? I : T;

/** Everything that belongs to one run. Its functions may be destructured. */
export interface Context {
  /** The words, without the runtime and the script. */
  readonly argv: readonly string[];
  /** The environment variables. */
  readonly env: Environment;
  /** The working directory, against which `path` values are resolved. */
  readonly cwd: string;
  /** Standard input. */
  readonly stdin: Input;
  /** Standard output. */
  readonly stdout: Output;
  /** Standard error. */
  readonly stderr: Output;
  /** Aborted by `abort`, by the `signal` option and, under `main`, by SIGINT, SIGTERM and SIGHUP. */
  readonly signal: AbortSignal;
  /** The names from the root to the leaf: `["myapp", "serve"]`. */
  readonly path: readonly string[];
  /** The commands from the root to the leaf. */
  readonly chain: readonly object[];
  /** The command that runs. */
  readonly leaf: object;
  /** Each flag in the order typed. */
  readonly occurrences: readonly Occurrence[];
  /** The words that an `unknownFlag` method kept. */
  readonly unknown: readonly string[];
  /** The command on the chain that is this object, or an instance of this class. */
  parent<T extends object>(command: T): InstanceOf<T>;
  /** Where a field's value came from. */
  source(command: object, field: string): Source;
  /** Writes a line on stdout. Never rejects; await it in a large output, for back-pressure. */
  print(...values: unknown[]): Promise<void>;
  /** Writes a line on stderr. */
  info(...values: unknown[]): void;
  /** Writes a line on stderr, after `warning:`. */
  warn(...values: unknown[]): void;
  /** Writes a line on stderr, after `error:`. The run goes on. */
  error(...values: unknown[]): void;
  /** Shows a spinner (plain lines, off a terminal) while `work` runs, and gives its result. */
  task<T>(label: string, work: (task: Task) => T | PromiseLike<T>): Promise<T>;
  /** Prints the leaf's help on stdout. */
  showHelp(): Promise<void>;
  /** Supplies a dependency for the rest of the run. The run does not dispose of it. */
  provide<T>(token: Token<T>, value: NoInfer<T>): void;
  /** Gives a dependency that is bound, provided or registered. */
  resolve<T>(token: Token<T> | DelayedToken<T>): Promise<T>;
  /**
   * Calls `cleanup` when the run ends, even after a failure, newest first. `process.exit` skips an
   * async one.
   */
  defer(cleanup: () => unknown): void;
  /**
   * Aborts `signal`, and ends the run as if `reason` had been thrown, once the command has returned
   * or the `gracePeriod` is over. Without a reason, nothing is printed and the status is 130.
   */
  abort(reason?: unknown): void;
}
