import { arg, type Context, type FlagGrouper, flag, inject, type Runner } from "pintail";
import { anyTaskId } from "../candidates.js";
import { TaskStore } from "../store.js";
import { checkTitle, describeTask, findTask, PRIORITIES, parseDay } from "../task.js";

export default class Edit implements FlagGrouper, Runner {
  id = arg.int({ help: "The task's number", complete: anyTaskId });
  title = flag.string({ validate: checkTitle, help: "Its new title" });
  priority = flag.choice(PRIORITIES, { short: "p", help: "Its new priority" });
  due = flag.custom(parseDay, { placeholder: "DAY", help: "When it is due, as 2030-01-31" });
  noDue = flag.boolean({ negatable: false, help: "Remove its due day" });
  store = inject(TaskStore);

  description = "Change a task";
  flagGroups = [
    { atLeastOne: ["title", "priority", "due", "noDue"] },
    { exclusive: ["due", "noDue"] },
  ];

  async run(ctx: Context): Promise<void> {
    const changed = await this.store.update((list) => {
      const task = findTask(list, this.id);
      task.title = this.title?.trim() ?? task.title;
      task.priority = this.priority ?? task.priority;
      task.due = this.noDue ? undefined : (this.due ?? task.due);
      return task;
    });
    await ctx.print(`Changed ${changed.id}: ${describeTask(changed)}`);
  }
}
