import type { Context } from "../../api/context.js";
import { DeclarationError } from "../../api/errors.js";
import type { Options } from "../../api/options.js";
import type { TaskDisplay } from "../../features/tasks/index.js";
import { isFunction } from "../fields/guards.js";
import type { SignalGuard } from "../process/signals.js";
import type { ChainNode } from "../route/chain-node.js";
import { Route } from "../route/route.js";
import { createContext, RUN } from "./context.js";
import { Dependencies } from "./dependencies.js";
import { Interruption } from "./interruption.js";
import { Report } from "./report.js";

/** The state of one run. Nothing in it is shared with another. */
export class Run {
  /** Replaced once, if an option has the wrong type and must be left out. */
  options: Options;
  /** What to call a root that has no name of its own. */
  readonly scriptName: string | undefined;
  argv: readonly string[] = [];
  readonly route: Route;
  readonly ctx: Context;
  readonly dependencies: Dependencies;
  readonly interruption = new Interruption();
  readonly report: Report = new Report(this);
  /** Only under `main` and `mount`. */
  guard: SignalGuard | undefined;
  /** The commands whose `after` hook is still due, parent first. */
  readonly prepared: ChainNode[] = [];
  /** Deferred callbacks and disposals, oldest first. */
  readonly cleanups: (() => unknown)[] = [];
  /** Everything thrown, in order. */
  readonly errors: unknown[] = [];
  value: unknown;
  /** Whether the program has read `ctx.signal`, and so may have left work that obeys it. */
  isSignalShared = false;
  private folder: string | undefined;
  private abortSignal: AbortSignal | undefined;
  private opening: Promise<TaskDisplay> | undefined;

  constructor(options: Options, scriptName?: string) {
    this.options = options;
    this.scriptName = scriptName;
    this.route = new Route(options.envPrefix);
    this.ctx = createContext(this);
    this.dependencies = new Dependencies(options, (cleanup) => this.defer(cleanup));
  }

  get cwd(): string {
    this.folder ??= process.getBuiltinModule("node:path").resolve(this.options.cwd ?? ".");
    return this.folder;
  }

  /** Pintail's own work reads this in place of `ctx.signal`, since it never outlives the run. */
  get signal(): AbortSignal {
    this.guard?.catchSignals();
    this.abortSignal ??= (!this.guard && this.options.signal) || this.interruption.signal;
    return this.abortSignal;
  }

  /** Does one stage, and keeps its error so that the later ones still happen. */
  async attempt(stage: () => unknown): Promise<void> {
    await this.interruption.waitFor(stage).catch((error) => this.fail(error));
  }

  fail(thrown: unknown): void {
    const error = this.interruption.explain(thrown);
    // An `after` that rethrows what it was given has not made a second error.
    if (!this.errors.includes(error)) this.errors.push(error);
  }

  defer(cleanup: () => unknown): void {
    if (!isFunction(cleanup)) throw new DeclarationError("ctx.defer() needs a function to call");
    this.cleanups.push(cleanup);
    this.guard?.catchSignals();
  }

  board(): Promise<TaskDisplay> {
    this.opening ??= import("../../features/tasks/index.js").then(({ openTaskDisplay }) =>
      openTaskDisplay(this.ctx),
    );
    return this.opening;
  }

  async dispose(): Promise<void> {
    // Popped one at a time, since a cleanup may defer another.
    for (let next = this.cleanups.pop(); next; next = this.cleanups.pop()) await this.attempt(next);
  }

  /** Gives back the terminal and the chain's objects. */
  async close(): Promise<void> {
    this.route.release();
    await this.opening?.then((board) => board.close()).catch(() => undefined);
  }
}

/** For the opt-in parts, which are given only the context. */
export function runOf(ctx: Context): Run {
  const run = (ctx as { [RUN]?: Run } | undefined)?.[RUN];
  if (!run) throw new DeclarationError("this function needs the ctx that its hook was given");
  return run;
}
