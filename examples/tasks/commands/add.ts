import { arg, type Context, flag, inject, type Runner, type Tooler, type Validator } from "pintail";
import { knownTags } from "../candidates.js";
import { TaskStore } from "../store.js";
import {
  addTask,
  checkTag,
  checkTitle,
  describeTask,
  PRIORITIES,
  parseDay,
  type Task,
} from "../task.js";

export default class Add implements Validator, Runner, Tooler {
  words = arg.string({ name: "title", list: true, help: "What has to be done" });
  priority = flag.choice(PRIORITIES, { short: "p", default: "normal", help: "How urgent it is" });
  due = flag.custom(parseDay, { placeholder: "DAY", help: "When it is due, as 2030-01-31" });
  tags = flag.string({
    name: "tag",
    short: "t",
    list: true,
    separator: ",",
    validate: checkTag,
    complete: knownTags,
    help: "A tag to give it",
  });
  store = inject(TaskStore);

  description = "Add a task";
  tool = { destructive: false };

  get title(): string {
    return this.words.join(" ").trim();
  }

  validate(): void {
    checkTitle(this.title);
  }

  async run(ctx: Context): Promise<Task> {
    const { title, priority, due, tags } = this;
    const task = await this.store.update((list) => addTask(list, { title, priority, due, tags }));
    await ctx.print(`Added ${task.id}: ${describeTask(task)}`);
    return task;
  }
}
