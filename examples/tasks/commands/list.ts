import { type Context, flag, inject, type Runner, type Tooler } from "pintail";
import { type Column, formatFlag, write } from "pintail/output";
import { knownTags } from "../candidates.js";
import { TaskStore } from "../store.js";
import { PRIORITIES, type Task } from "../task.js";

const COLUMNS: Column<Task>[] = [
  "id",
  { key: "done", format: (done) => (done ? "[x]" : "[ ]") },
  "title",
  { key: "priority", format: (priority) => (priority === "normal" ? "" : priority) },
  "due",
  "tags",
];

const KEYS: Column<Task>[] = ["id", "done", "title", "priority", "due", "tags"];

export class List implements Runner, Tooler {
  all = flag.boolean({ short: "a", help: "Include finished tasks" });
  tag = flag.string({ short: "t", help: "Only tasks with this tag", complete: knownTags });
  format = formatFlag({ formats: ["table", "json", "jsonl", "yaml", "csv", "tsv"] });
  store = inject(TaskStore);

  description = "List open tasks, most urgent first";
  aliases = ["ls"];
  tool = { readOnly: true };

  async run(ctx: Context): Promise<{ tasks: Task[] }> {
    const { tasks } = await this.store.read();
    const shown = tasks
      .filter(({ done }) => this.all || !done)
      .filter(({ tags }) => this.tag === undefined || tags.includes(this.tag))
      .sort((a, b) => PRIORITIES.indexOf(b.priority) - PRIORITIES.indexOf(a.priority));
    const columns = this.format === "table" ? COLUMNS : KEYS;
    if (shown.length === 0 && this.format === "table") ctx.info("No tasks.");
    else await write(ctx, shown, this.format, { columns });
    return { tasks: shown };
  }
}
