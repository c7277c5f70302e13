import { ExitError } from "../../api/errors.js";
import { isError } from "../fields/guards.js";
import type { Run } from "../run/run.js";

export type ExitingRun = Pick<Run, "ctx" | "route" | "prepared" | "cleanups" | "errors">;

/** Does the cleanup that needs no waiting, when `process.exit` is called in the middle of a run. */
export function cleanUpAtExit(run: ExitingRun, code: number): void {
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
      status ||= failure instanceof ExitError ? failure.exitCode : 1;
      if (failure !== error) report(failure, run);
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

/** Nothing can be loaded now, so this stands in for the code that escapes messages and hides secrets. */
function report(failure: unknown, { ctx, route }: ExitingRun): void {
  const message = isError(failure) ? failure.message : String(failure);
  if (failure instanceof ExitError && !message) return;
  const hasSecret = route.chain.some(({ model }) =>
    model.parameters.some(({ options }) => options.secret),
  );
  ctx.error(hasSecret ? "a cleanup failed" : `a cleanup failed: ${JSON.stringify(message)}`);
}
