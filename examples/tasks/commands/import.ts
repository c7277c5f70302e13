import { readFile } from "node:fs/promises";
import { buffer } from "node:stream/consumers";
import { arg, type Context, inject, type Runner } from "pintail";
import { decodeText } from "../format.js";
import { TaskStore } from "../store.js";
import { addTask } from "../task.js";

const ITEM = /^\s*(?:[-*+]|\d+[.)])\s+\[([ xX])\]\s+(\S.*)$/;

interface Item {
  title: string;
  done: boolean;
}

export default class Import implements Runner {
  sources = arg.path({
    name: "checklist",
    list: true,
    exists: "file",
    extensions: ["md"],
    help: 'A file with lines like "- [ ] Buy milk", or - for standard input',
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
  try {
    const text = decodeText(await (source === "-" ? buffer(ctx.stdin) : readFile(source)));
    const items = text.split(/\r\n?|\n/).flatMap((line) => {
      const [, mark, title] = ITEM.exec(line) ?? [];
      return title ? { title: title.replace(/\p{Cc}/gu, " ").trim(), done: mark !== " " } : [];
    });
    if (items.length === 0) throw new Error('it has no line like "- [ ] Buy milk"');
    return items;
  } catch (cause) {
    throw new Error(`cannot import ${source === "-" ? "standard input" : source}`, { cause });
  }
}
