import type { Context } from "../model/context.js";
import { Route } from "../parse/route.js";
import { createContext } from "./context.js";
import { Dependencies } from "./dependencies.js";
import type { Options } from "./options.js";
import type { Board } from "./task/board.js";

/** The state of one run. Nothing in it is shared with another. */
export class Run {
  readonly options: Options;
  /** What to call a root that has no name of its own. */
  readonly scriptName: string | undefined;
  argv: readonly string[] = [];
  readonly route = new Route();
  readonly ctx: Context;
  readonly dependencies: Dependencies;
  /** Deferred callbacks and disposals, oldest first. */
  readonly cleanups: (() => unknown)[] = [];
  /** Everything thrown, in order. */
  readonly errors: unknown[] = [];
  value: unknown;
  #board: Promise<Board> | undefined;

  constructor(options: Options, scriptName?: string) {
    this.options = options;
    this.scriptName = scriptName;
    this.ctx = createContext(this);
    this.dependencies = new Dependencies(options, this.cleanups);
  }

  /** Does one stage, and keeps its error so that the later ones still happen. */
  async attempt(stage: () => unknown): Promise<void> {
    try {
      await stage();
    } catch (error) {
      // An `after` that rethrows what it was given has not made a second error.
      if (!this.errors.includes(error)) this.errors.push(error);
    }
  }

  board(): Promise<Board> {
    this.#board ??= import("./task/board.js").then(({ openBoard }) => openBoard(this.ctx));
    return this.#board;
  }

  async dispose(): Promise<void> {
    // Popped one at a time, since a cleanup may defer another.
    for (let next = this.cleanups.pop(); next; next = this.cleanups.pop()) await this.attempt(next);
  }

  /** Gives back the terminal and the chain's objects. */
  async close(): Promise<void> {
    this.route.release();
    await this.#board?.then((board) => board.close()).catch(() => undefined);
  }
}
