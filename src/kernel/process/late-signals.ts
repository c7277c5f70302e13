import { afterGracePeriod, Interrupted } from "../run/interruption.js";
import type { Run } from "../run/run.js";
import { waitsForOthers } from "./listeners.js";
import { createCopyTest } from "./signal-copies.js";

/**
 * Listens once a run is over, so that a server which it left open can close. The process then ends
 * by the signal, unless the program has a listener of its own.
 */
export function catchLateSignals(
  run: Pick<Run, "options" | "interruption">,
  signals: Iterable<NodeJS.Signals>,
  end: (signal: NodeJS.Signals) => void,
): void {
  let isStopping = false;
  const isCopy = createCopyTest();

  const onSignal = (signal: NodeJS.Signals): void => {
    const hasOwnListener = process
      .listeners(signal)
      .some((listener) => listener !== onSignal && !waitsForOthers(listener));
    // A program that listens for SIGHUP reloads on it.
    if (hasOwnListener && signal === "SIGHUP") return;
    const isSecond = isStopping;
    isStopping = true;
    run.interruption.abort(Interrupted.bySignal(signal));
    // The program's listener may raise the signal again to end by it, which is then no copy.
    if (hasOwnListener || isCopy(signal)) return;
    const finish = (): void => {
      process.off(signal, onSignal);
      end(signal);
    };
    if (isSecond) finish();
    else {
      process.once("beforeExit", finish);
      afterGracePeriod(finish, run.options.gracePeriod).unref();
    }
  };

  // A signal that came during the last synchronous work is delivered only if the loop turns again.
  // That would call the program's own `beforeExit` listeners twice, so then it is left out.
  process.once("beforeExit", () => {
    if (process.listenerCount("beforeExit") === 1) setImmediate(() => undefined);
  });
  // This goes first, because a listener that was added with `once` is gone after its turn.
  for (const signal of signals) process.prependListener(signal, onSignal);
}
