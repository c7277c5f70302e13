import type { RunSettings, TabRequest } from "../../kernel/run/features.js";
import { answerText } from "./protocol.js";
import { replyAndExit } from "./reply.js";

/** Answers a shell under `main` and ends the process, since a late completer may keep it alive. */
export function serveShell(
  root: unknown,
  request: TabRequest,
  settings: RunSettings,
): Promise<never> {
  // The programs that a completer starts are not being asked for candidates.
  delete process.env.PINTAIL_COMPLETING;
  return replyAndExit(() => answerText(root, request, settings), settings.options.stdout);
}
