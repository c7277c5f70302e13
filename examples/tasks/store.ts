import { readFile } from "node:fs/promises";
import type { Context } from "pintail";
import { decodeText, formatList, parseList } from "./format.js";
import type { TaskList } from "./task.js";

const LOST_LOCK = "this run took so long that another took over its lock; try again";

export class TaskStore {
  readonly #path: string;
  readonly #ctx: Context | undefined;

  /** With `ctx`, a signal cannot leave the lock behind. A store that only reads needs none. */
  constructor(path: string, ctx?: Context) {
    this.#path = path;
    this.#ctx = ctx;
  }

  async read(): Promise<TaskList> {
    try {
      return parseList(decodeText(await readFile(this.#path)));
    } catch (cause) {
      if ((cause as NodeJS.ErrnoException).code === "ENOENT") return parseList("");
      throw new Error(`cannot read ${this.#path}, so it was left as it is`, { cause });
    }
  }

  /** Reads, changes and saves the list. If any of that fails, the file stays as it was. */
  async update<T>(change: (list: TaskList) => T): Promise<T> {
    const cannotSave = (cause: unknown): never => {
      this.#ctx?.signal.throwIfAborted();
      throw new Error(`cannot save ${this.#path}`, { cause });
    };
    // Most runs only read, and start sooner without the code that writes.
    const { followLinks, hasCode, replaceFile } = await import("./files.js");
    const { Lock } = await import("./lock.js");
    const file = await followLinks(this.#path);
    const lock = new Lock(file);
    // Until there is a cleanup, a signal ends the process at once, and `finally` does not run.
    this.#ctx?.defer(() => lock.release());
    try {
      await lock.acquire(this.#ctx?.signal).catch(cannotSave);
      const list = await this.read();
      const result = change(list);
      await replaceFile(file, lock.draft, formatList(list)).catch((cause) =>
        cannotSave(hasCode(cause, "ENOENT") ? new Error(LOST_LOCK) : cause),
      );
      return result;
    } finally {
      lock.release();
    }
  }
}
