// The running processes of a Unix system.

const fs = process.getBuiltinModule("node:fs");

export interface RunningProcess {
  readonly pid: number;
  readonly parent: number;
  /** Only `/proc` tells this. */
  readonly session?: number;
}

/** Leaves out zombies, which have ended and only wait for their parent to notice. */
export function listProcesses(): RunningProcess[] {
  try {
    return fs.existsSync("/proc/self/stat") ? fromProc() : fromPs();
  } catch {
    // With neither `/proc` nor `ps`, no other process can be found.
    return [];
  }
}

/** Whether a process was started with a variable. Without `/proc` the answer is no. */
export function hasVariable(pid: number, name: string): boolean {
  return `\0${readProc(pid, "environ")}`.includes(`\0${name}=`);
}

function fromProc(): RunningProcess[] {
  const pids = fs.readdirSync("/proc").map(Number).filter(Boolean);
  return pids.flatMap((pid) => {
    // The fields follow the program's name, which is in brackets and may hold anything.
    const [state, parent, , session] = readProc(pid, "stat")
      .replace(/^.*\) /s, "")
      .split(" ");
    return state && state !== "Z" ? { pid, parent: Number(parent), session: Number(session) } : [];
  });
}

function fromPs(): RunningProcess[] {
  const { execFileSync } = process.getBuiltinModule("node:child_process");
  const words = ["-A", "-o", "pid=", "-o", "ppid=", "-o", "stat="];
  const table = execFileSync("ps", words, { encoding: "utf8", stdio: "pipe" });
  return [...table.matchAll(/^ *(\d+) +(\d+) +[^Z ]/gm)].map(([, pid, parent]) => ({
    pid: Number(pid),
    parent: Number(parent),
  }));
}

function readProc(pid: number, file: string): string {
  try {
    return fs.readFileSync(`/proc/${pid}/${file}`, "latin1");
  } catch {
    // The process has just ended, or it belongs to another user.
    return "";
  }
}
