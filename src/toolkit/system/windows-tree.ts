import type { ChildProcess, SpawnSyncReturns } from "node:child_process";

const { spawnSync } = process.getBuiltinModule("node:child_process");
const { join } = process.getBuiltinModule("node:path");

const TOOL_TIMEOUT_MS = 10_000;

/**
 * Ends a child and its descendants at once, since Windows has no gentler way. It is synchronous,
 * because Node would end the tool that does it if this process exited first.
 */
export function endWindowsTree(child: ChildProcess): void {
  // The number of a process that has exited may already be another's.
  if (!child.pid || child.exitCode !== null || child.signalCode) return;
  if (systemTool("taskkill.exe", "/pid", String(child.pid), "/t", "/f").status === 0) return;
  // Wine's taskkill has no `/t`, and some machines forbid the tool.
  const descendants = descendantsOf(child.pid);
  child.kill();
  for (const pid of descendants) {
    try {
      process.kill(pid);
    } catch {
      // It has exited, or it belongs to another user.
    }
  }
}

/**
 * The list is in order of creation. So one pass finds every descendant, and no older process whose
 * parent once had the same number.
 */
function descendantsOf(root: number): number[] {
  const { stdout } = systemTool("wbem/wmic.exe", "process", "get", "ParentProcessId,ProcessId");
  // Dropping the zeros reads UTF-16 as well.
  const table = (stdout ?? "").replaceAll("\0", "");
  const tree: number[] = [];
  for (const [, parent, pid] of table.matchAll(/^(\d+) +(\d+)/gm)) {
    if (Number(pid) === root || tree.includes(Number(parent))) tree.push(Number(pid));
  }
  return tree.slice(1);
}

/** The full path keeps a file in the working directory from being run in the tool's place. */
function systemTool(name: string, ...words: string[]): SpawnSyncReturns<string> {
  const file = join(process.env.SystemRoot ?? "C:\\Windows", "System32", name);
  return spawnSync(file, words, {
    encoding: "latin1",
    timeout: TOOL_TIMEOUT_MS,
    windowsHide: true,
  });
}
