import type { Run } from "../run/run.js";
import { type Asker, completeWords } from "./engine.js";
import { HINT_MARK } from "./offer.js";

export async function printAnswer(run: Run, root: unknown): Promise<void> {
  await run.ctx.print(await answerText(root, run.argv, run));
}

/** The reply to `__complete WORD... CURRENT`, in Cobra's format, without the last line break. */
export async function answerText(
  root: unknown,
  [request, ...words]: readonly string[],
  asker: Asker,
): Promise<string> {
  const { candidates, directive, hint } = await completeWords(root, words, asker);
  const isDescribed = request === "__complete";
  const lines = candidates.map(({ value, description }) =>
    isDescribed && description ? `${value}\t${description}` : value,
  );
  return [...lines, ...(hint ? [HINT_MARK + hint] : []), `:${directive}`].join("\n");
}
