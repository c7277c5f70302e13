import type { Progress } from "@modelcontextprotocol/server";
import type { TaskReport } from "../call/index.js";

/** A new label adds this much, since the protocol wants each report to be above the last. */
const NUDGE = 2 ** -10;

/** After this many reports, at most one is sent in each interval, apart from a last one. */
const FREE_REPORTS = 100;
const INTERVAL_MS = 50;

/**
 * Turns the tasks of one call into one rising number, which is the sum of their progress. A task
 * that gives no numbers counts as 1 when it ends.
 */
export function progressReporter(send: (progress: Progress) => void): (report: TaskReport) => void {
  const running = new Map<number, TaskReport>();
  let finished = 0;
  let last: { progress: number; message: string; time: number } | undefined;
  let count = 0;
  return (report) => {
    if (report.state === "running") running.set(report.id, report);
    else {
      running.delete(report.id);
      finished += finite(report.done) ?? 1;
    }
    const tasks = [...running.values()];
    const sum = tasks.reduce((total, { done }) => total + (finite(done) ?? 0), finished);
    const totals = tasks.flatMap(({ total }) => finite(total) ?? []);
    const total = totals.reduce((a, b) => a + b, finished);

    const message = report.label;
    const time = performance.now();
    const hasRisen = !last || sum > last.progress;
    if (!hasRisen && (message === last?.message || report.state !== "running")) return;
    const isComplete = totals.length > 0 && sum === total;
    if (last && count >= FREE_REPORTS && time - last.time < INTERVAL_MS && !isComplete) return;
    const progress = last && !hasRisen ? last.progress + NUDGE : sum;
    last = { progress, message, time };
    count++;
    send({ progress, message, ...(totals.length > 0 && total >= progress && { total }) });
  };
}

function finite(number: number | undefined): number | undefined {
  return Number.isFinite(number) ? number : undefined;
}
