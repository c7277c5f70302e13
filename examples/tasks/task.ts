export const PRIORITIES = ["low", "normal", "high"] as const;

export interface Task {
  id: number;
  title: string;
  done: boolean;
  priority: (typeof PRIORITIES)[number];
  tags: string[];
  /** As 2030-01-31. */
  due?: string | undefined;
}

/** The contents of the file. */
export interface TaskList {
  version: 1;
  /** Kept, so that a removed task's number is never given to another. */
  nextId: number;
  tasks: Task[];
}

export function addTask(list: TaskList, details: Partial<Task> & { title: string }): Task {
  const { title, done = false, priority = "normal", tags = [], due } = details;
  const task: Task = { id: list.nextId++, title, done, priority, tags: [...new Set(tags)], due };
  list.tasks.push(task);
  return task;
}

export function findTask(list: TaskList, id: number): Task {
  const task = list.tasks.find((candidate) => candidate.id === id);
  if (!task) throw new Error(`there is no task ${id}`);
  return task;
}

export function parseDay(text: string): string {
  // Date rolls 30 February over into March, so the day has to survive the round trip.
  if (/^\d{4}-\d\d-\d\d$/.test(text) && new Date(text).toJSON()?.startsWith(text)) return text;
  throw new Error("expected a real day, written as 2030-01-31");
}

export function checkTag(tag: string): void {
  if (!/^[^\s,]+$/.test(tag)) throw new Error("a tag is one word, without commas");
}

export function checkTitle(title: string): void {
  if (title.trim() === "") throw new Error("the title is empty");
  if (visible(title) !== title) throw new Error("a title is one line, without control characters");
}

export function describeTask({ title, priority, due, tags }: Task): string {
  const notes = [priority !== "normal" && `(${priority})`, due && `due ${due}`];
  return visible([title, ...notes, ...tags.map((tag) => `#${tag}`)].filter(Boolean).join("  "));
}

/** The file may have been written by anyone, and a terminal obeys control characters. */
export function visible(text: string): string {
  return text.replace(/\p{Cc}/gu, "\ufffd");
}
