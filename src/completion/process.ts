import { isCompletionRequest } from "../run/lifecycle.js";
import type { Run } from "../run/run.js";
import { mutely } from "./mute.js";
import { answerText } from "./protocol.js";

/** Answers a shell under `main` and ends the process, since a late completer may keep it alive. */
export async function serveShell(run: Run, root: unknown, argv: readonly string[]): Promise<void> {
  if (!isCompletionRequest(argv[0])) {
    await (await import("./old-hooks.js")).serveOldHook(run, root, argv);
    return;
  }
  await mutely(
    () => answerText(root, argv, run),
    (text) => new Promise((resolve) => run.ctx.stdout.write(`${text}\n`, resolve)),
  );
}
