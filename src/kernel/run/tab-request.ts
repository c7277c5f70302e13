import { isStringList } from "../fields/guards.js";
import type { RunSettings, TabRequest } from "./features.js";

function isRequestWord(word: string): boolean {
  return word === "__complete" || word === "__completeNoDesc";
}

/** Whether the words have `__complete` among them, and so may be a shell's request. */
export function mayBeTabRequest(argv: unknown): argv is readonly string[] {
  return isStringList(argv) && argv.some(isRequestWord);
}

/** Gives the request that such words make, or nothing if they are an ordinary line. */
export async function readTabRequest(
  settings: RunSettings,
  root: unknown,
  argv: readonly string[],
): Promise<TabRequest | undefined> {
  const at = argv.findIndex(isRequestWord);
  const [before, after] = [argv.slice(0, at), argv.slice(at + 1)];
  if (before.length > 0) {
    const { isWrappedRequest } = await settings.features.completion();
    if (!(await isWrappedRequest(before, root, settings))) return undefined;
  }
  const words = [...before, ...(after.length > 0 ? after : [""])];
  return { words, wantsDescriptions: argv[at] === "__complete" };
}
