import { readFile } from "node:fs/promises";
import { followLinks, hasCode, lock, replaceFile } from "./files.js";
import { decodeText, formatList, parseList } from "./format.js";
import type { TaskList } from "./task.js";

export class TaskStore {
  readonly #path: string;

  constructor(path: string) {
    this.#path = path;
  }

  async read(): Promise<TaskList> {
    try {
      return parseList(decodeText(await readFile(this.#path)));
    } catch (cause) {
      if (hasCode(cause, "ENOENT")) return parseList("");
      throw new Error(`cannot read ${this.#path}, so it was left as it is`, { cause });
    }
  }

  /** Reads, changes and saves the list. If any of that fails, the file stays as it was. */
  async update<T>(change: (list: TaskList) => T): Promise<T> {
    const cannotSave = (cause: unknown): never => {
      throw new Error(`cannot save ${this.#path}`, { cause });
    };
    const file = await followLinks(this.#path);
    const unlock = await lock(file).catch(cannotSave);
    try {
      const list = await this.read();
      const result = change(list);
      await replaceFile(file, formatList(list)).catch(cannotSave);
      return result;
    } finally {
      await unlock();
    }
  }
}
