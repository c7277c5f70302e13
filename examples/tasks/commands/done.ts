import { arg, type Completions, type Context, flag, inject, type Runner } from "pintail";
import { taskIds } from "../candidates.js";
import { TaskStore } from "../store.js";
import { describeTask, findTask } from "../task.js";

export class Done implements Runner {
  ids = arg.int({
    name: "id",
    list: true,
    help: "The tasks' numbers",
    complete: (_, ctx): Promise<Completions> => taskIds(ctx, ({ done }) => done === this.undo),
  });
  undo = flag.boolean({ help: "Open them again" });
  store = inject(TaskStore);

  description = "Mark tasks as finished";

  async run(ctx: Context): Promise<void> {
    const changed = await this.store.update((list) =>
      this.ids.map((id) => Object.assign(findTask(list, id), { done: !this.undo })),
    );
    for (const task of new Set(changed)) {
      await ctx.print(`${this.undo ? "Reopened" : "Finished"} ${task.id}: ${describeTask(task)}`);
    }
  }
}
