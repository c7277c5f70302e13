/**
 * Calls `onStart` just before any asynchronous work on a file starts. Gives the function that ends
 * the watch. Bun tells of no such work, and needs no watch since it writes a file in one step.
 */
export function watchFileWork(onStart: () => void): () => unknown {
  // Deno tells only of promises, and makes one before it opens a file.
  if (process.versions.deno)
    return process.getBuiltinModule("node:v8").promiseHooks.onInit(onStart) as () => unknown;
  const hook = process.getBuiltinModule("node:async_hooks").createHook({
    init: (_, type) => type.startsWith("FSREQ") && onStart(),
  });
  if (!process.versions.bun) hook.enable();
  return () => hook.disable();
}
