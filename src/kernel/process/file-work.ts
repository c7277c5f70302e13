/** These functions of `node:fs` need only the request that they make now, or change nothing. */
const HARMLESS = /\b(writev?|writeFileHandle|unlink|close|rename|rmdir|mkdir|l?stat|fsync)\b/;

/**
 * Calls `onStart` just before asynchronous work that may leave a file emptied. Gives the function that
 * ends the watch. Bun tells of no such work, and needs no watch since it writes a file in one step.
 */
export function watchFileWork(onStart: () => void): () => unknown {
  // Deno tells only of promises, and makes one before it opens a file.
  if (process.versions.deno)
    return process.getBuiltinModule("node:v8").promiseHooks.onInit(onStart) as () => unknown;
  const hook = process.getBuiltinModule("node:async_hooks").createHook({
    init(_, type) {
      if (!type.startsWith("FSREQ")) return;
      // A request does not say what it is for, but the stack has the function that is making it.
      const maker = /at (.*) \(node:(internal\/)?fs/.exec(`${new Error().stack}`)?.[1];
      if (!HARMLESS.test(`${maker}`)) onStart();
    },
  });
  if (!process.versions.bun) hook.enable();
  return () => hook.disable();
}
