// Help calls the program's `fallback` only to see what it gives. That code may refuse the line by
// printing and exiting, in a helper that nothing can see beforehand, and help must go on.

import { isFunction } from "../../kernel/fields/guards.js";

/** Calls `work`, and rejects if it exits. Its output and its exit code are discarded. */
export async function contained<T>(work: () => Promise<T>): Promise<T> {
  // Other runs may be going on in this process, and must be left alone.
  const inWork = new (process.getBuiltinModule("node:async_hooks").AsyncLocalStorage)<true>();
  const { exitCode } = process;
  const undo: (() => unknown)[] = [];
  const replace = (owner: object, key: string, other: (...values: unknown[]) => unknown): void => {
    const original = Reflect.get(owner, key);
    const replacement = (...values: unknown[]): unknown =>
      (inWork.getStore() ? other : original).apply(owner, values);
    Reflect.set(owner, key, replacement);
    undo.push(() => Reflect.get(owner, key) === replacement && Reflect.set(owner, key, original));
  };
  const listen = (event: string, listener: () => unknown): void => {
    (process as NodeJS.EventEmitter).prependListener(event, listener);
    undo.push(() => process.off(event, listener));
  };
  try {
    return await new Promise<T>((resolve, reject) => {
      const exit = (): never => {
        const error = new Error("a fallback cannot exit while help is shown");
        // It may have been called from a callback, where nothing would catch this.
        listen("uncaughtException", () => undefined);
        reject(error);
        throw error;
      };
      replace(process, "exit", exit);
      // This stops an `exit` that was imported by name, after Node has marked itself as exiting.
      listen("exit", () => inWork.getStore() && Reflect.set(process, "_exiting", false) && exit());
      for (const stream of [process.stdout, process.stderr]) replace(stream, "write", discard);
      inWork.run(true, work).then(resolve, reject);
    });
  } finally {
    inWork.disable();
    for (const step of undo) step();
    process.exitCode = exitCode;
  }
}

function discard(...values: unknown[]): boolean {
  const done = values.at(-1);
  if (isFunction(done)) process.nextTick(done);
  return true;
}
