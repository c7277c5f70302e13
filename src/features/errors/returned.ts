import { messageOf } from "../../kernel/run/errors/message.js";
import { sanitize } from "../../kernel/run/errors/plain.js";
import type { TreeScope } from "../../kernel/run/features.js";

/** Warns of an error that `run`, `after` or middleware gave as its value. */
export function warnOfReturned(error: Error, scope: TreeScope): void {
  const problem = "an error was returned and not thrown, so it does not set the exit code";
  scope.ctx.warn(`${problem}: ${sanitize(messageOf(error), scope)}`);
}
