import type { Context, Output } from "../../api/context.js";
import type { Endable } from "../../kernel/process/features.js";
import { waitsForOthers } from "../../kernel/process/listeners.js";
import { Interrupted } from "../../kernel/run/interruption.js";

const FLUSH_AFTER_SIGNAL_MS = 3000;

/** Ends the process once its output is out, since a run that failed may have left things open. */
export async function end(run: Endable, signal: string | undefined): Promise<void> {
  await run.report.flush();
  const code = run.report.processStatus();
  process.exitCode = code;
  // Whoever sent a signal is not kept waiting by a reader that has stalled.
  if (signal) {
    setTimeout(
      () => exitBySignal(signal),
      Math.max(run.options.gracePeriod ?? 0, FLUSH_AFTER_SIGNAL_MS),
    );
  }
  await flushOutput(run.ctx);
  if (signal) exitBySignal(signal);
  process.exit(code);
}

/**
 * Ends the process by the signal itself, not by an exit code. Only that makes a shell stop the loop
 * that it is in.
 */
export function exitBySignal(name: string): never {
  const signal = name as NodeJS.Signals;
  const { isatty } = process.getBuiltinModule("node:tty");
  try {
    if (isatty(0) && process.stdin.isRaw) process.stdin.setRawMode(false);
    callWaitingListeners(signal);
    // Removing the last listener restores the system's default, even where Node had its own.
    if (signal !== "SIGKILL") process.on(signal, () => undefined).removeAllListeners(signal);
    // On Windows that would end the process with the code 1.
    if (process.platform !== "win32") process.kill(process.pid, signal);
  } catch {
    // Not every platform can raise every signal.
  }
  return process.exit(Interrupted.bySignal(signal).exitCode);
}

/**
 * Calls the listeners that did nothing because Pintail was listening too. The others have had their
 * turn, and many would take a second call for a second Ctrl-C.
 */
function callWaitingListeners(signal: NodeJS.Signals): void {
  for (const listener of process.listeners(signal)) {
    if (!waitsForOthers(listener)) process.off(signal, listener);
  }
  // A listener that acts removes itself, which may leave another as the last. So the signal is
  // emitted again for as long as their number falls.
  let before = Infinity;
  while (process.listenerCount(signal) < before) {
    before = process.listenerCount(signal);
    try {
      process.emit(signal, signal);
    } catch {
      // The process must end by the signal all the same.
    }
  }
}

export function flushOutput({ stdout, stderr }: Context): Promise<unknown> {
  return Promise.all([stdout, stderr].map(flushed));
}

function flushed(stream: Output): Promise<unknown> | undefined {
  const { writableLength } = stream as { writableLength?: number };
  return writableLength ? new Promise((resolve) => stream.write("", resolve)) : undefined;
}
