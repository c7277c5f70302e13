import {
  arg,
  type Completions,
  type Context,
  flag,
  inject,
  type Runner,
  type Tooler,
} from "pintail";
import { taskIds } from "../candidates.js";
import { TaskStore } from "../store.js";
import { describeTask, findTask, type Task } from "../task.js";

export default class Done implements Runner, Tooler {
  ids = arg.int({
    name: "id",
    list: true,
    help: "The tasks' numbers",
    complete: (_, ctx): Promise<Completions> => taskIds(ctx, ({ done }) => done === this.undo),
  });
  undo = flag.boolean({ help: "Open them again" });
  store = inject(TaskStore);

  description = "Mark tasks as finished";
  tool = { destructive: false, idempotent: true };

  async run(ctx: Context): Promise<{ tasks: Task[] }> {
    const changed = await this.store.update((list) =>
      this.ids.map((id) => Object.assign(findTask(list, id), { done: !this.undo })),
    );
    const tasks = [...new Set(changed)];
    for (const task of tasks) {
      await ctx.print(`${this.undo ? "Reopened" : "Finished"} ${task.id}: ${describeTask(task)}`);
    }
    return { tasks };
  }
}
