import { ExitError } from "../../api/errors.js";
import { printableLines } from "../../toolkit/text/printable.js";
import { withoutSecrets } from "../../toolkit/text/secrets.js";
import { messageOf } from "../../toolkit/wording/message.js";
import { secretsOf } from "../../toolkit/wording/secrets.js";
import type { Run } from "../run/run.js";

/** Does the cleanup that needs no waiting, when `process.exit` is called in the middle of a run. */
export function cleanUpAtExit(run: Run, code: number): void {
  const { ctx, prepared, cleanups } = run;
  const error = run.errors[0] ?? new ExitError(code);
  const { exit } = process;
  let status = code;

  const attempt = <T extends unknown[]>(step?: (...values: T) => unknown, ...values: T): void => {
    // An async function would be cut off halfway, perhaps with a file already emptied.
    if (Object.prototype.toString.call(step) === "[object AsyncFunction]") return;
    try {
      step?.(...values);
    } catch (failure) {
      const isExit = failure instanceof ExitError;
      status ||= isExit ? failure.exitCode : 1;
      const text = isExit ? failure.message : messageOf(failure);
      if (text && failure !== error) {
        ctx.error(printableLines(withoutSecrets(text, secretsOf(run.route))));
      }
    }
  };

  // A second call would skip the remaining steps, and could turn a failure into success.
  process.exit = (asked) => {
    throw new ExitError(Number(asked ?? 0));
  };
  for (let node = prepared.pop(); node; node = prepared.pop()) {
    attempt(node.model.hooks.after, ctx, error);
  }
  while (cleanups.length > 0) attempt(cleanups.pop());
  process.exit = exit;
  if (status) process.exitCode = status;
}
