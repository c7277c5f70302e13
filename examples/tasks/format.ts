import { formatJson, parseJson } from "./json.js";
import { PRIORITIES, type Task, type TaskList } from "./task.js";

const isText = (value: unknown): boolean => typeof value === "string";
const isId = (value: unknown): boolean => Number.isSafeInteger(value) && Number(value) > 0;

const TASK_FIELDS: Record<keyof Task, (value: unknown) => boolean> = {
  id: isId,
  title: isText,
  done: (value) => typeof value === "boolean",
  priority: (value) => PRIORITIES.some((priority) => priority === value),
  tags: (value) => Array.isArray(value) && value.every(isText),
  due: (value) => value === undefined || isText(value),
};

/** UTF-8, or UTF-16 with a byte-order mark. Anything else is refused, since a guess would garble it. */
export function decodeText(bytes: Uint8Array): string {
  const mark = Buffer.from(bytes.subarray(0, 2)).toString("hex");
  const encoding = mark === "fffe" ? "utf-16le" : mark === "feff" ? "utf-16be" : "utf-8";
  try {
    const text = new TextDecoder(encoding, { fatal: true }).decode(bytes);
    if (!text.includes("\0")) return text;
  } catch {
    // The message below says more than the decoder's.
  }
  throw new Error("it is not UTF-8 text; save it as UTF-8");
}

/** Keys that this version does not know stay in the result, and so are written back. */
export function parseList(text: string): TaskList {
  if (text.trim() === "") return { version: 1, nextId: 1, tasks: [] };
  const list = parseJson(text) as TaskList;
  if (!Array.isArray(list?.tasks) || !isId(list.version) || !isId(list.nextId)) {
    throw new Error('it is not a task list, which has "version", "nextId" and "tasks"');
  }
  if (list.version !== 1) throw new Error(`its format, ${list.version}, needs a newer program`);
  const ids = new Set<number>();
  for (const [index, task] of list.tasks.entries()) {
    for (const [field, fits] of Object.entries(TASK_FIELDS)) {
      if (!fits(task?.[field as keyof Task]))
        throw new Error(`entry ${index + 1} has a bad "${field}"`);
    }
    if (ids.has(task.id)) throw new Error(`two entries have the id ${task.id}`);
    ids.add(task.id);
    list.nextId = Math.max(list.nextId, task.id + 1);
  }
  return list;
}

export function formatList(list: TaskList): string {
  return `${formatJson(list)}\n`;
}
