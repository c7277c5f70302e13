import { ExitError } from "../../api/errors.js";
import { printPlainly } from "../run/errors/plain.js";
import type { Run } from "../run/run.js";
import { watchFileWork } from "./file-work.js";

export type ExitingRun = Pick<Run, "ctx" | "route" | "prepared" | "cleanups" | "errors">;

/**
 * Does the cleanup that needs no waiting, when `process.exit` is called in the middle of a run.
 * `laterListeners` are those that Node has yet to call for the `exit` event.
 */
export function cleanUpAtExit(
  run: ExitingRun,
  code: number,
  laterListeners: NodeJS.ExitListener[],
): void {
  const { ctx, route, prepared, cleanups } = run;
  const error = run.errors[0] ?? new ExitError(code);
  const { exit } = process;
  let status = code;

  const attempt = <T extends unknown[]>(step?: (...values: T) => unknown, ...values: T): void => {
    // An async function would be cut off halfway, perhaps with a file already emptied.
    if (Object.prototype.toString.call(step) === "[object AsyncFunction]") return;
    try {
      step?.(...values);
    } catch (failure) {
      // An `after` that rethrows what it was given has not made a second error.
      if (failure === error) return;
      const asked = printPlainly(failure, ctx, route);
      status ||= asked;
    }
  };

  const doRemainingSteps = (): void => {
    for (let node = prepared.pop(); node; node = prepared.pop()) {
      attempt(node.model.hooks.after, ctx, error);
    }
    while (cleanups.length > 0) attempt(cleanups.pop());
    process.exit = exit;
    if (status) process.exitCode = status;
  };

  // A second call would skip the remaining steps, and could turn a failure into success.
  process.exit = (asked) => {
    throw new ExitError(Number(asked ?? 0));
  };
  // A plain function such as `() => writeFile(path, text)` would empty its file too. Nothing can
  // cancel that work, so the process does the rest of its ending here, and never returns to it.
  const stopWatching = watchFileWork(() => {
    // Deno tells of nothing more from here, so a further step could empty its file.
    if (process.versions.deno) prepared.length = cleanups.length = 0;
    doRemainingSteps();
    while (laterListeners.length > 0) laterListeners.shift()?.call(process, code);
    process.exit();
  });
  doRemainingSteps();
  stopWatching();
}
