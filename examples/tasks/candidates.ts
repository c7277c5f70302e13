import type { CompletionRequest, Completions, Context } from "pintail";
import Tasks from "./app.js";
import { TaskStore } from "./store.js";
import type { Task } from "./task.js";

export async function taskIds(ctx: Context, suits: (task: Task) => boolean): Promise<Completions> {
  const tasks = (await readTasks(ctx)).filter(suits);
  const candidates = tasks.map(({ id, title }) => ({ value: String(id), description: title }));
  return { candidates, keepOrder: true };
}

export function anyTaskId(_: CompletionRequest, ctx: Context): Promise<Completions> {
  return taskIds(ctx, () => true);
}

export async function knownTags(_: CompletionRequest, ctx: Context): Promise<Completions> {
  return (await readTasks(ctx)).flatMap(({ tags }) => tags);
}

/** Tab runs no `before`, so there is no store to inject, but the root's flags are bound. */
async function readTasks(ctx: Context): Promise<Task[]> {
  return (await new TaskStore(ctx.parent(Tasks).file).read()).tasks;
}
