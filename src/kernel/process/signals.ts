import { Interrupted } from "../run/interruption.js";
import type { Run } from "../run/run.js";
import { cleanUpAtExit } from "./exit-cleanup.js";

const DEFAULT_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

type SignalHandler = (signal: NodeJS.Signals) => void;

/** Turns a signal into an orderly end of a run. */
export class SignalGuard {
  /** While this is set, a child that has the terminal decides what a signal means. */
  delegate: SignalHandler | undefined;
  protected readonly run: Run;
  protected state: "idle" | "armed" | "over" = "idle";
  private received: NodeJS.Signals | undefined;

  constructor(run: Run) {
    this.run = run;
  }

  protected get signals(): Set<NodeJS.Signals> {
    return new Set((this.run.options.signals ?? DEFAULT_SIGNALS) as NodeJS.Signals[]);
  }

  /** Not before it is needed: a handler would keep Ctrl-C from ending a busy loop. */
  catchSignals(): void {
    if (this.state !== "idle") return;
    this.state = "armed";
    for (const signal of this.signals) process.on(signal, this.onSignal);
    process.on("exit", this.onExit);
  }

  /** Stops listening. Gives the signal that the process now has to end by, if there is one. */
  async release(error: unknown): Promise<string | undefined> {
    // A signal that came during synchronous work is delivered only once the loop has turned.
    for (let turn = 0; this.state === "armed" && turn < 2; turn++) await new Promise(setImmediate);
    if (this.state === "armed") {
      for (const signal of this.signals) process.off(signal, this.onSignal);
      process.off("exit", this.onExit);
    }
    this.state = "over";
    return this.received ?? (error instanceof Interrupted ? error.signal : undefined);
  }

  private readonly onExit = (code: number): void => cleanUpAtExit(this.run, code);

  private readonly onSignal: SignalHandler = (signal) => {
    if (this.delegate) this.delegate(signal);
    else if (this.received)
      void import("../../toolkit/system/ending.js").then(({ dieOf }) => dieOf(signal));
    else {
      this.received = signal;
      this.run.interruption.abort(Interrupted.bySignal(signal), this.run.options.gracePeriod);
    }
  };
}
