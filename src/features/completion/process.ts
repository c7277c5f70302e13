import type { Run } from "../../kernel/run/run.js";
import type { TabRequest } from "../../kernel/run/tab-request.js";
import { mutely } from "./mute.js";
import { answerText } from "./protocol.js";

/** Answers a shell under `main` and ends the process, since a late completer may keep it alive. */
export function serveShell(run: Run, root: unknown, request: TabRequest): Promise<never> {
  // The programs that a completer starts are not being asked for candidates.
  delete process.env.PINTAIL_COMPLETING;
  return mutely(
    () => answerText(root, request, run),
    (text) => new Promise((resolve) => run.ctx.stdout.write(`${text}\n`, resolve)),
  );
}
