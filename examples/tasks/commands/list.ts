import { type Context, flag, inject, type Runner } from "pintail";
import { knownTags } from "../candidates.js";
import { TaskStore } from "../store.js";
import { describeTask, PRIORITIES } from "../task.js";

export class List implements Runner {
  all = flag.boolean({ short: "a", help: "Include finished tasks" });
  tag = flag.string({ short: "t", help: "Only tasks with this tag", complete: knownTags });
  store = inject(TaskStore);

  description = "List open tasks, most urgent first";
  aliases = ["ls"];

  async run(ctx: Context): Promise<void> {
    const { tasks, nextId } = await this.store.read();
    const shown = tasks
      .filter(({ done }) => this.all || !done)
      .filter(({ tags }) => this.tag === undefined || tags.includes(this.tag))
      .sort((a, b) => PRIORITIES.indexOf(b.priority) - PRIORITIES.indexOf(a.priority));
    if (shown.length === 0) ctx.info("No tasks.");
    for (const task of shown) {
      const id = String(task.id).padStart(String(nextId - 1).length);
      await ctx.print(`${id} [${task.done ? "x" : " "}] ${describeTask(task)}`);
    }
  }
}
