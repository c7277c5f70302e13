// Ctrl-C reaches a runner such as npm too, which passes it on. That copy is no second press.

/** A runner passes a signal on within a few milliseconds, and a person takes longer than this. */
const COPY_MS = 75;

/** npm is slower while it checks for its own update. It took up to 300 ms on a busy machine. */
const NPM_COPY_MS = 1500;

/** Gives a test of whether a signal is a copy of an earlier one that it was asked about. */
export function createCopyTest(): (signal: NodeJS.Signals) => boolean {
  let first: NodeJS.Signals | undefined;
  let firstTime = 0;
  let isRecent = false;
  let repeats = 0;
  const forget = (): void => {
    isRecent = false;
  };
  return (signal) => {
    if (signal === first) {
      const mayBeFromNpm = signal === "SIGINT" && performance.now() - firstTime < NPM_COPY_MS;
      repeats++;
      if (isRecent || (mayBeFromNpm && repeats <= countNpms(process.ppid))) return true;
    }
    [first, firstTime, isRecent, repeats] = [signal, performance.now(), true, 0];
    // After synchronous work a timer fires before a waiting copy is delivered, so this waits for both.
    setTimeout(() => setImmediate(forget), COPY_MS).unref();
    return false;
  };
}

/** How many npm processes there are in a row, from this one upwards. Each sends one copy. */
function countNpms(pid: unknown): number {
  try {
    const stat = process.getBuiltinModule("node:fs").readFileSync(`/proc/${pid}/stat`, "latin1");
    const parent = /^\d+ \(npm\b.*\) . (\d+)/.exec(stat)?.[1];
    return parent ? 1 + countNpms(parent) : 0;
  } catch {
    // Only Linux has this file.
    return 0;
  }
}
