import { isFunction } from "../model/guards.js";
import { Interrupted } from "./interruption.js";
import type { Result } from "./options.js";
import type { Run } from "./run.js";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
const BROKEN_PIPE = 141;
const MOST_STALLS = 1000;

type SignalHandler = (signal: NodeJS.Signals) => void;

const ending = (): Promise<typeof import("./ending.js")> => import("./ending.js");

/** Turns whatever happens to the process into an orderly end of its run. */
export class ProcessGuard {
  /** While this is set, a child that has the terminal decides what a signal means. */
  delegate: SignalHandler | undefined;
  readonly #run: Run;
  #state: "idle" | "armed" | "over" = "idle";
  #received: NodeJS.Signals | undefined;
  #hasLostOutput = false;
  #stalls = 0;

  constructor(run: Run) {
    this.#run = run;
    if (!run.options.stdout) process.stdout.on("error", (error) => this.#onOutputError(error));
    // There is nowhere to say that stderr is broken.
    if (!run.options.stderr) process.stderr.on("error", () => undefined);
    for (const event of ["uncaughtException", "unhandledRejection"] as const) {
      process.on(event, (error: unknown) => {
        // Any further listener is the program's, which then has the say.
        if (process.listenerCount(event) === 1) this.#abort(error);
      });
    }
    process.on("beforeExit", () => this.#onStall());
  }

  /** Not before it is needed: a handler would keep Ctrl-C from ending a busy loop. */
  catchSignals(): void {
    if (this.#state !== "idle") return;
    this.#state = "armed";
    for (const signal of SIGNALS) process.on(signal, this.#onSignal);
  }

  async finish(result: Result): Promise<void> {
    // A signal that came during synchronous work is delivered only once the loop has turned.
    for (let turn = 0; this.#state === "armed" && turn < 2; turn++) await new Promise(setImmediate);
    if (this.#state === "armed") for (const signal of SIGNALS) process.off(signal, this.#onSignal);
    this.#state = "over";
    const { errors, options } = this.#run;
    const code = Number(process.exitCode ?? 0);
    // A command that returned may have left a server running on purpose.
    if (errors.length === 0 && !this.#received && code >= 0 && code <= 255) return;
    const signal =
      this.#received ?? (result.error instanceof Interrupted ? result.error.signal : undefined);
    await (await ending()).end(this.#run, signal, options.gracePeriod);
  }

  readonly #onSignal: SignalHandler = (signal) => {
    if (this.delegate) this.delegate(signal);
    else if (this.#received) void ending().then(({ dieOf }) => dieOf(signal));
    else {
      this.#received = signal;
      this.#run.interruption.abort(Interrupted.bySignal(signal), this.#run.options.gracePeriod);
    }
  };

  #onOutputError(cause: NodeJS.ErrnoException): void {
    if (this.#hasLostOutput) return;
    this.#hasLostOutput = true;
    // Failed writes call back within the tick, so a loop that awaits them would starve the cleanup.
    process.stdout.write = (...values: unknown[]): boolean => {
      const done = values.at(-1);
      if (isFunction(done)) setImmediate(done, cause);
      return false;
    };
    const isUnread = cause.code === "EPIPE" || cause.code === "ECONNRESET";
    this.#abort(
      isUnread
        ? new Interrupted(BROKEN_PIPE)
        : new Error("cannot write to standard output", { cause }),
    );
  }

  #abort(error: unknown): void {
    const run = this.#run;
    run.fail(error);
    run.interruption.abort(run.interruption.explain(error), 0);
    if (this.#state === "over") void ending().then(({ end }) => end(run, undefined));
  }

  /** Node has nothing left to wait for, so the promise that the run awaits will never settle. */
  #onStall(): void {
    if (this.#state === "over") return;
    this.#run.interruption.giveUp(new Error("it is waiting for a promise that can never settle"));
    // Node asks again only if the loop has had more to do, and cleanup may stall too.
    if (this.#stalls++ < MOST_STALLS) setImmediate(() => undefined);
    else process.exitCode = 1;
  }
}
