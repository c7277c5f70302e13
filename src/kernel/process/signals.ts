import type { SignalCatcher } from "../run/control.js";
import { Interrupted } from "../run/interruption.js";
import type { Run } from "../run/run.js";
import { nextTurn } from "../run/turn.js";
import type { ExitingRun } from "./exit-cleanup.js";
import { cleanUpAtExit } from "./exit-cleanup.js";
import type { ProcessFeatures } from "./features.js";
import { createCopyTest } from "./signal-copies.js";

const UNIX_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"];
const DEFAULT_SIGNALS = process.platform === "win32" ? [...UNIX_SIGNALS, "SIGBREAK"] : UNIX_SIGNALS;

/** What catching signals needs of a run. */
export type Guarded = ExitingRun & Pick<Run, "options" | "interruption">;

/** Turns a signal into an orderly end of a run. */
export class SignalGuard implements SignalCatcher {
  delegate: SignalCatcher["delegate"];
  protected readonly features: ProcessFeatures;
  protected readonly run: Guarded;
  protected state: "idle" | "armed" | "over" = "idle";
  private received: NodeJS.Signals | undefined;
  private readonly isCopy = createCopyTest();

  constructor(run: Guarded, features: ProcessFeatures) {
    this.run = run;
    this.features = features;
  }

  protected get signals(): Set<NodeJS.Signals> {
    return new Set((this.run.options.signals ?? DEFAULT_SIGNALS) as NodeJS.Signals[]);
  }

  /** This is called only when it is needed, since a handler keeps Ctrl-C from ending a busy loop. */
  catchSignals(): void {
    if (this.state !== "idle") return;
    this.state = "armed";
    for (const signal of this.signals) process.on(signal, this.onSignal);
    process.on("exit", this.onExit);
  }

  /** Stops listening. Gives the signal that the process now has to end by, if there is one. */
  async release(error: unknown): Promise<string | undefined> {
    if (this.state === "armed") await this.stopCatching();
    this.state = "over";
    return this.received ?? (error instanceof Interrupted ? error.signal : undefined);
  }

  private async stopCatching(): Promise<void> {
    // A signal that came during synchronous work is delivered only once the loop has turned fully.
    await nextTurn();
    await nextTurn();
    for (const signal of this.signals) process.off(signal, this.onSignal);
    process.off("exit", this.onExit);
  }

  private readonly onExit = (code: number): void => {
    const listeners = process.listeners("exit");
    cleanUpAtExit(this.run, code, listeners.slice(listeners.indexOf(this.onExit) + 1));
  };

  private readonly onSignal = (signal: NodeJS.Signals): void => {
    if (this.isCopy(signal)) return;
    if (this.delegate) this.delegate(signal);
    else if (this.received) {
      this.features.ending().then(
        ({ exitBySignal }) => exitBySignal(signal),
        () => process.exit(Interrupted.bySignal(signal).exitCode),
      );
    } else {
      this.received = signal;
      this.run.interruption.abort(Interrupted.bySignal(signal), this.run.options.gracePeriod);
    }
  };
}
