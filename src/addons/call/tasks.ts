import type { Context } from "../../api/context.js";
import type { Job } from "../../features/tasks/display.js";
import { loaded } from "../../kernel/fields/load.js";
import type { TaskRunner } from "../../kernel/run/features.js";
import type { TaskReport } from "./types.js";

/** Passes a run's tasks to `onTask`, in place of showing them. */
export async function taskReporter(
  ctx: Context,
  onTask: (report: TaskReport) => void,
): Promise<TaskRunner> {
  const { TaskDisplay } = await loaded(import("../../features/tasks/index.js"));
  const ids = new WeakMap<Job, number>();
  let count = 0;
  const report = (job: Job, state: TaskReport["state"]): void => {
    const id = ids.get(job) ?? ++count;
    ids.set(job, id);
    onTask({ id, label: job.label, ...job.progress, state });
  };
  return new TaskDisplay(
    {
      show: (job) => report(job, "running"),
      end: (job, succeeded) => report(job, succeeded ? "succeeded" : "failed"),
      close: () => undefined,
    },
    ctx,
  );
}
