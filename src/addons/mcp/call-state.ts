import type { AsyncLocalStorage } from "node:async_hooks";
import type { Readable } from "node:stream";
import type { Result } from "../../index.js";
import { Capture } from "./capture.js";

const asyncHooks = process.getBuiltinModule("node:async_hooks");
const streams = process.getBuiltinModule("node:stream");

/** The call that the running code belongs to, for code that uses `process` and not `ctx`. */
export const currentCall: AsyncLocalStorage<CallState> = new asyncHooks.AsyncLocalStorage();

export function emptyInput(): Readable {
  return streams.Readable.from([], { objectMode: false });
}

/** What one call has in place of a process. */
export class CallState {
  /** The command's names, for messages. */
  readonly title: string;
  readonly stdin: Readable = emptyInput();
  readonly stdout: Capture;
  readonly stderr: Capture;
  isOver = false;
  /** What the command has put in `process.exitCode`. */
  askedExitCode = 0;
  readonly #controller = new AbortController();
  #forcedExitCode: number | undefined;

  constructor(title: string, maxOutput: number) {
    this.title = title;
    this.stdout = new Capture(maxOutput, "start");
    // An error's message comes last.
    this.stderr = new Capture(maxOutput, "end");
  }

  get signal(): AbortSignal {
    return this.#controller.signal;
  }

  /** The signal's listeners are the command's code, so they run as part of this call. */
  abort(reason: unknown): void {
    currentCall.run(this, () => this.#controller.abort(reason));
  }

  /** Ends the call where a process would have ended. The first code counts. */
  endWith(exitCode: number, reason: unknown): void {
    this.#forcedExitCode ??= exitCode;
    this.abort(reason);
  }

  /** Takes `process.exitCode` for this call's own, so that the next call does not find it. */
  takeExitCode(): void {
    if (!process.exitCode) return;
    this.askedExitCode = Number(process.exitCode);
    process.exitCode = 0;
  }

  exitCodeAfter({ exitCode }: Result): number {
    return this.#forcedExitCode ?? (exitCode || this.askedExitCode);
  }
}
