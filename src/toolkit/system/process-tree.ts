// Ends a child together with the processes that it started. A process group would be simpler, but
// Node can only give a child a whole session of its own, which takes the terminal away from it.

import type { ChildProcess } from "node:child_process";
import { hasVariable, listProcesses } from "./process-list.js";
import { endWindowsTree } from "./windows-tree.js";

const KILL_AFTER_MS = 2000;
const POLL_MS = 25;

/**
 * Sends SIGTERM to a child and its descendants, and SIGKILL to those that are left two seconds
 * later. `marker` is a variable that the child was given, by which a descendant is recognised after
 * its parent has exited.
 */
export async function endTree(child: ChildProcess, marker?: string): Promise<void> {
  if (process.platform === "win32") return endWindowsTree(child);
  const isRunning = (): boolean => !!child.pid && child.exitCode === null && !child.signalCode;
  let descendants: number[] = [];
  const look = (): void => {
    descendants = membersOfTree(isRunning() ? child.pid : undefined, descendants, marker);
  };
  const send = (signal: NodeJS.Signals): void => {
    child.kill(signal);
    for (const pid of descendants) signalIfThere(pid, signal);
  };

  look();
  send("SIGTERM");
  const deadline = Date.now() + KILL_AFTER_MS;
  while (isRunning() || descendants.length > 0) {
    if (Date.now() > deadline) return send("SIGKILL");
    await pause(child);
    look();
  }
}

/** Waits a moment, or until the child exits. That also works under a test's fake timers. */
function pause(child: ChildProcess): Promise<void> {
  return new Promise((resolve) => {
    const done = (): void => {
      clearTimeout(timer);
      child.off("exit", done);
      resolve();
    };
    const timer = setTimeout(done, POLL_MS);
    child.on("exit", done);
  });
}

/** The live processes that are `known`, have the marker, or descend from those or from the child. */
function membersOfTree(
  child: number | undefined,
  known: readonly number[],
  marker: string | undefined,
): number[] {
  const all = listProcesses();
  const ownSession = all.find(({ pid }) => pid === process.pid)?.session;
  const members = new Set(child ? [child] : []);
  for (const { pid, session } of all) {
    // An orphan in another session is a daemon, which others may be using by now.
    const isMarked = marker && session === ownSession && hasVariable(pid, marker);
    if (isMarked || known.includes(pid)) members.add(pid);
  }
  // A set's loop also visits what is added during it.
  for (const member of members) {
    for (const { pid, parent } of all) if (parent === member) members.add(pid);
  }
  return [...members].filter((pid) => pid !== child);
}

function signalIfThere(pid: number, signal: NodeJS.Signals): void {
  try {
    process.kill(pid, signal);
  } catch {
    // It has exited, or it belongs to another user.
  }
}
