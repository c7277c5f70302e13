import type { Result } from "../../api/options.js";
import { isFunction } from "../fields/guards.js";
import { MAX_EXIT_CODE } from "../run/errors/exit-code.js";
import { Interrupted } from "../run/interruption.js";
import type { Run } from "../run/run.js";
import type { ProcessFeatures } from "./features.js";
import { catchLateSignals } from "./late-signals.js";
import { SignalGuard } from "./signals.js";
import { onUnhandledFailure } from "./unhandled.js";

const BROKEN_PIPE = 141;
const MAX_STALLS = 1000;

/** Turns whatever happens to the process into an orderly end of its run. */
export class ProcessGuard extends SignalGuard {
  declare protected readonly run: Run;
  private hasLostOutput = false;
  private stalls = 0;
  private isListeningLate = false;

  constructor(run: Run, features: ProcessFeatures) {
    super(run, features);
    if (!run.options.stdout) process.stdout.on("error", (error) => this.onOutputError(error));
    // There is nowhere to say that stderr is broken.
    if (!run.options.stderr) process.stderr.on("error", () => undefined);
    onUnhandledFailure((error) => this.abort(error));
    process.on("beforeExit", () => {
      if (this.state !== "over") this.onStall();
    });
  }

  override catchSignals(): void {
    super.catchSignals();
    if (this.state !== "over" || !this.run.isSignalShared || this.isListeningLate) return;
    this.isListeningLate = true;
    catchLateSignals(this.run, this.signals, (signal) => void this.end(signal));
  }

  async finish(result: Result): Promise<void> {
    const signal = await this.release(result.error);
    const code = Number(process.exitCode ?? 0);
    const { errors, route, options } = this.run;
    if (errors.length > 0 || signal || !(code >= 0 && code <= MAX_EXIT_CODE))
      return this.end(signal);
    // A command that returned may have left a server running on purpose, but help has not.
    if (route.wantsHelp && !options.stdout && !route.leaf.model.hooks.help) exitIfWritten();
    else if (this.run.isSignalShared) this.catchSignals();
  }

  endIfOver(): void {
    if (this.state === "over") void this.end();
  }

  private end(signal?: string): Promise<void> {
    return this.features.ending().then(
      ({ end }) => end(this.run, signal),
      () => this.endPlainly(signal),
    );
  }

  /** The package has been replaced since the start, and the process must end all the same. */
  private async endPlainly(signal: string | undefined): Promise<void> {
    const { report } = this.run;
    await report.flush();
    const code = signal
      ? Interrupted.bySignal(signal as NodeJS.Signals).exitCode
      : report.processStatus();
    // Exiting now could cut the output short, which a status of 0 must not hide.
    if (code !== 0) process.exit(code);
  }

  private onOutputError(cause: NodeJS.ErrnoException): void {
    if (this.hasLostOutput) return;
    this.hasLostOutput = true;
    // A failed write calls back within the tick, so a loop that awaits writes would never let cleanup run.
    process.stdout.write = (...values: unknown[]): boolean => {
      const done = values.at(-1);
      if (isFunction(done)) setImmediate(done, cause);
      return false;
    };
    const isUnread = cause.code === "EPIPE" || cause.code === "ECONNRESET";
    this.abort(
      isUnread
        ? new Interrupted(BROKEN_PIPE)
        : new Error("cannot write to standard output", { cause }),
    );
  }

  private abort(error: unknown): void {
    const run = this.run;
    const reason = run.interruption.explain(error);
    // Work that rejects because a signal aborted it has not failed, and the end is already arranged.
    if (this.state === "over" && reason instanceof Interrupted && reason.signal) return;
    run.fail(error);
    run.interruption.abort(reason, 0);
    this.endIfOver();
  }

  /** Node has nothing left to wait for, so the promise that the run awaits will never settle. */
  private onStall(): void {
    this.run.interruption.giveUp(new Error("it is waiting for a promise that can never settle"));
    // Node asks again only if the loop has had more to do, and cleanup may stall too.
    if (this.stalls++ < MAX_STALLS) setImmediate(() => undefined);
    else process.exitCode = 1;
  }
}

/** A write that failed at once is reported within the tick, so this waits that long. */
function exitIfWritten(): void {
  process.nextTick(() => {
    const isWriting = process.stdout.writableLength + process.stderr.writableLength > 0;
    if (!isWriting && !process.stdout.errored) process.exit();
  });
}
