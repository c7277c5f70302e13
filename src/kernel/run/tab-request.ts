import { isStringList } from "../fields/guards.js";
import type { Run } from "./run.js";

/** What a shell asks for when Tab is pressed. */
export interface TabRequest {
  /** The line without the program's name. The last word is the one at the cursor. */
  readonly words: readonly string[];
  readonly wantsDescriptions: boolean;
}

function isRequestWord(word: string): boolean {
  return word === "__complete" || word === "__completeNoDesc";
}

/** Gives the request that the words make, or nothing if they are an ordinary line. */
export async function readTabRequest(
  run: Run,
  root: unknown,
  argv: unknown,
): Promise<TabRequest | undefined> {
  if (!isStringList(argv)) return undefined;
  const at = argv.findIndex(isRequestWord);
  if (at < 0) return undefined;
  const [before, after] = [argv.slice(0, at), argv.slice(at + 1)];
  if (before.length > 0) {
    const { isWrappedRequest } = await import("../../features/completion/wrapped.js");
    if (!(await isWrappedRequest(before, root, run))) return undefined;
  }
  const words = [...before, ...(after.length > 0 ? after : [""])];
  return { words, wantsDescriptions: argv[at] === "__complete" };
}
