import type { ChildProcess } from "node:child_process";
import { loaded } from "../../kernel/fields/load.js";
import type { Spawn } from "./windows-spawn.js";

/** How a process ended: with a code, or by a signal. */
export interface Ending {
  readonly code: number | null;
  readonly signal: NodeJS.Signals | null;
}

/**
 * Returns a function that starts programs, and passes each word as it is. Windows needs cross-spawn
 * for that, to run npm's `.cmd` shims through `cmd.exe`.
 */
export async function spawner(platform: string = process.platform): Promise<Spawn> {
  if (platform === "win32") return (await import("cross-spawn")).default;
  return process.getBuiltinModule("node:child_process").spawn;
}

/** The same, but on Windows it searches PATH alone, and starts a script with its interpreter. */
export async function programStarter(): Promise<Spawn> {
  const spawn = await spawner();
  if (process.platform !== "win32") return spawn;
  return (await loaded(import("./windows-spawn.js"))).withOwnSearch(spawn);
}

/** Resolves once the process has ended and its output is read. Rejects if it never started. */
export function waitForExit(child: ChildProcess): Promise<Ending> {
  return new Promise((resolve, reject) => {
    child.on("error", reject).on("close", (code, signal) => resolve({ code, signal }));
  });
}

/**
 * Writes a child's input, which the child need not read. Returns a function that stops the writing.
 */
export function writeInput(
  { stdin }: ChildProcess,
  input: string | Uint8Array | NodeJS.ReadableStream | undefined,
  onError: (error: unknown) => void,
): () => void {
  stdin?.on("error", () => undefined);
  if (!stdin || typeof input !== "object" || input instanceof Uint8Array) {
    stdin?.end(input);
    return () => undefined;
  }
  input.on("error", onError).pipe(stdin);
  return () => void input.off("error", onError).unpipe(stdin);
}
