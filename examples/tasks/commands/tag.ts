import type { Context, Runner, Subcommander, Subcommands } from "pintail";
import { arg, inject } from "pintail";
import { anyTaskId, knownTags } from "../candidates.js";
import { TaskStore } from "../store.js";
import { checkTag, describeTask, findTask, type Task, visible } from "../task.js";

export default class Tag implements Subcommander {
  description = "Add, remove and list tags";

  subcommands(): Subcommands {
    return { add: AddTags, remove: RemoveTags, list: ListTags };
  }
}

abstract class ChangeTags implements Runner {
  id = arg.int({ help: "The task's number", complete: anyTaskId });
  tags = arg.string({
    name: "tag",
    list: true,
    validate: checkTag,
    help: "The tags",
    complete: knownTags,
  });
  store = inject(TaskStore);

  abstract newTags(task: Task): string[];

  async run(ctx: Context): Promise<void> {
    const changed = await this.store.update((list) => {
      const task = findTask(list, this.id);
      task.tags = this.newTags(task);
      return task;
    });
    await ctx.print(`Changed ${changed.id}: ${describeTask(changed)}`);
  }
}

class AddTags extends ChangeTags {
  description = "Give a task tags";

  newTags({ tags }: Task): string[] {
    return [...new Set([...tags, ...this.tags])];
  }
}

class RemoveTags extends ChangeTags {
  description = "Take tags from a task";
  aliases = ["rm"];

  newTags({ id, tags }: Task): string[] {
    const absent = this.tags.find((tag) => !tags.includes(tag));
    if (absent !== undefined) throw new Error(`task ${id} has no tag "${absent}"`);
    return tags.filter((tag) => !this.tags.includes(tag));
  }
}

class ListTags implements Runner {
  store = inject(TaskStore);

  description = "List the tags, and how many tasks have each";
  aliases = ["ls"];

  async run(ctx: Context): Promise<void> {
    const counts = new Map<string, number>();
    const { tasks } = await this.store.read();
    for (const tag of tasks.flatMap(({ tags }) => tags).sort()) {
      counts.set(tag, (counts.get(tag) ?? 0) + 1);
    }
    if (counts.size === 0) ctx.info("No tags.");
    for (const [tag, count] of counts) await ctx.print(`${visible(tag)}\t${count}`);
  }
}
