import { loaded } from "../../kernel/fields/load.js";
import type { RunSettings, TabRequest } from "../../kernel/run/features.js";
import { askerIn, forgetAsker } from "./asker.js";
import { answerText } from "./protocol.js";
import { replyAndExit } from "./reply.js";

/** Answers a shell under `main` and ends the process, since a late completer may keep it alive. */
export function serveShell(
  root: unknown,
  request: TabRequest,
  settings: RunSettings,
): Promise<never> {
  const asker = askerIn(process.env);
  forgetAsker(process.env);
  return replyAndExit(async () => {
    const answer = (): Promise<string> => answerText(root, request, settings, asker);
    if (!settings.options.completionCache || !asker.executable) return answer();
    const { answerAndStore } = await loaded(import("./store/index.js"));
    return answerAndStore(root, request.words, settings, asker, answer);
  }, settings.options.stdout);
}
