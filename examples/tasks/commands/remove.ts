import { arg, type Context, inject, type Runner } from "pintail";
import { anyTaskId } from "../candidates.js";
import { TaskStore } from "../store.js";
import { describeTask, findTask } from "../task.js";

export default class Remove implements Runner {
  ids = arg.int({ name: "id", list: true, help: "The tasks' numbers", complete: anyTaskId });
  store = inject(TaskStore);

  description = "Remove tasks";
  aliases = ["rm"];

  async run(ctx: Context): Promise<void> {
    const removed = await this.store.update((list) => {
      const doomed = new Set(this.ids.map((id) => findTask(list, id)));
      list.tasks = list.tasks.filter((task) => !doomed.has(task));
      return doomed;
    });
    for (const task of removed) await ctx.print(`Removed ${task.id}: ${describeTask(task)}`);
  }
}
