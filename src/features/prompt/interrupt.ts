import { execFileSync } from "node:child_process";
import { fstatSync, statSync } from "node:fs";

const PS_TIMEOUT_MS = 2000;

/**
 * Sends SIGINT to the terminal's foreground job, as Ctrl-C does when no prompt is reading the keys.
 * A shell that runs a script stops only if it gets the signal too.
 */
export function interruptJob(): void {
  if (process.platform === "win32") return;
  try {
    const [group, foreground, terminal] = readPs("pgid=,tpgid=,tty=", String(process.pid));
    const readsOwnTerminal = statSync(`/dev/${terminal}`).rdev === fstatSync(0).rdev;
    if (!group || group !== foreground || !readsOwnTerminal) return;
    // The terminal would close with its first process, and take the last messages with it.
    const isFirstProcess = readPs("stat=", group)[0]?.includes("s");
    if (!isFirstProcess) process.kill(-Number(group), "SIGINT");
  } catch {
    // Without `ps`, or a terminal of its own, only this process ends by the signal.
  }
}

/**
 * Reads columns of `ps` for one process, since Node has no function that tells a process's group.
 */
function readPs(columns: string, pid: string): string[] {
  const words = [...columns.split(",").flatMap((column) => ["-o", column]), "-p", pid];
  const options = { encoding: "utf8", stdio: "pipe", timeout: PS_TIMEOUT_MS } as const;
  return execFileSync("ps", words, options).trim().split(/\s+/);
}
