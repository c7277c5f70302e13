import type { ChildProcess } from "node:child_process";
import type { Context } from "../../api/context.js";
import { controlOf } from "../../kernel/run/control.js";
import { endWindowsTree } from "../../toolkit/system/windows-tree.js";

const { closeSync, openSync } = process.getBuiltinModule("node:fs");

/**
 * Lets a plugin decide what the host's signals mean. Call it before the plugin starts, so that no
 * signal can end the host alone. Returns the function that undoes it, which gives the last signal
 * that came from the keyboard.
 */
export function delegateSignals(
  ctx: Context,
  child: () => ChildProcess | undefined,
): () => NodeJS.Signals | undefined {
  const { guard, options } = controlOf(ctx);
  if (!guard) return () => undefined;
  let typed: NodeJS.Signals | undefined;
  const forward = (signal: NodeJS.Signals): void => {
    // A terminal sends Ctrl-C, Ctrl-\ and Ctrl-Break to the plugin too, and many programs take a second one as
    // "quit now".
    const isFromKeys = signal === "SIGINT" || signal === "SIGBREAK";
    if (isFromKeys) typed = signal;
    const hasReachedPlugin = isFromKeys || (signal === "SIGQUIT" && hasTerminal());
    const running = child();
    if (running && !hasReachedPlugin) signalPlugin(running, signal);
  };
  guard.catchSignals();
  guard.delegate = forward;
  // With an empty list the program has kept every signal for itself.
  const { signals } = options;
  const needsQuit = !signals || (signals.length > 0 && !signals.includes("SIGQUIT"));
  if (needsQuit && process.platform !== "win32") process.on("SIGQUIT", forward);
  return () => {
    guard.delegate = undefined;
    process.off("SIGQUIT", forward);
    return typed;
  };
}

/** Windows cannot pass a signal on, and ending only a shim would leave the plugin behind it running. */
export function signalPlugin(child: ChildProcess, signal: NodeJS.Signals): void {
  if (process.platform === "win32") endWindowsTree(child);
  else child.kill(signal);
}

function hasTerminal(): boolean {
  try {
    closeSync(openSync("/dev/tty", "r"));
    return true;
  } catch {
    return false;
  }
}
