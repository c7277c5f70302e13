/** npm passes a signal on within 5 ms even on a busy machine, and a person takes longer than this. */
const COPY_WINDOW_MS = 75;

/**
 * Gives a test of whether a signal only repeats the last one that it was asked about. Ctrl-C reaches a
 * runner such as npm too, which passes it on, and that must not count as a second press.
 */
export function createCopyTest(): (signal: NodeJS.Signals) => boolean {
  let recent: NodeJS.Signals | undefined;
  const forget = (): void => {
    recent = undefined;
  };
  return (signal) => {
    if (signal === recent) return true;
    recent = signal;
    // After synchronous work a timer fires before a waiting copy is delivered, so this waits for both.
    setTimeout(() => setImmediate(forget), COPY_WINDOW_MS).unref();
    return false;
  };
}
