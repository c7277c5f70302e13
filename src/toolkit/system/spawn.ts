import type { ChildProcess, SpawnOptions } from "node:child_process";

/** How a process ended: with a code, or by a signal. */
export interface Ending {
  readonly code: number | null;
  readonly signal: NodeJS.Signals | null;
}

export type Spawn = (file: string, words: readonly string[], options: SpawnOptions) => ChildProcess;

/**
 * Returns a function that starts programs with no shell. Windows needs cross-spawn for that, to run
 * npm's `.cmd` shims.
 */
export async function spawner(platform: string = process.platform): Promise<Spawn> {
  if (platform === "win32") return (await import("cross-spawn")).default;
  return process.getBuiltinModule("node:child_process").spawn;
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
