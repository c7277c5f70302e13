import { readFile } from "node:fs/promises";
import { buffer } from "node:stream/consumers";
import { arg, type Context, inject, type Runner } from "pintail";
import { type Item, parseChecklist } from "../checklist.js";
import { decodeText } from "../format.js";
import { TaskStore } from "../store.js";
import { addTask, visible } from "../task.js";

const SAMPLE = '"- [ ] Buy milk"';

export default class Import implements Runner {
  sources = arg.path({
    name: "checklist",
    list: true,
    exists: "file",
    extensions: ["md"],
    help: `A file with lines like ${SAMPLE}, or - for standard input`,
  });
  store = inject(TaskStore);

  async run(ctx: Context): Promise<void> {
    const items = await ctx.task("Reading checklists", async (task) => {
      const lists: Item[][] = [];
      for (const source of this.sources) {
        lists.push(await readItems(source, ctx));
        task.progress(lists.length, this.sources.length);
      }
      return lists.flat();
    });
    await this.store.update((list) => items.map((item) => addTask(list, item)));
    await ctx.print(`Imported ${items.length} ${items.length === 1 ? "task" : "tasks"}`);
  }
}

async function readItems(source: string, ctx: Context): Promise<Item[]> {
  const name = source === "-" ? "standard input" : source;
  try {
    const text = decodeText(await (source === "-" ? buffer(ctx.stdin) : readFile(source)));
    const { items, doubtful } = parseChecklist(text);
    for (const line of doubtful) {
      ctx.warn(`skipped line ${line} of ${visible(name)}, which is not like ${SAMPLE}`);
    }
    if (items.length === 0) throw new Error(`it has no line like ${SAMPLE}`);
    return items;
  } catch (cause) {
    throw new Error(`cannot import ${name}`, { cause });
  }
}
