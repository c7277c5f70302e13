import type { Context, Environment } from "../../api/context.js";
import { DeclarationError } from "../../api/errors.js";
import type { Options } from "../../api/options.js";
import { isFunction } from "../fields/guards.js";
import type { ChainNode } from "../route/chain-node.js";
import { Route } from "../route/route.js";
import type { ContextSource } from "./context.js";
import { createContext } from "./context.js";
import type { RunControl, SignalCatcher } from "./control.js";
import { Dependencies } from "./dependencies.js";
import { ignoringCase } from "./environment.js";
import type { RunFeatures, RunSettings, TaskRunner } from "./features.js";
import { ABORTED, Interrupted, Interruption } from "./interruption.js";
import { mayCallAbort } from "./may-abort.js";
import type { Reportable } from "./report.js";
import { Report } from "./report.js";

/** The state of one run. Nothing in it is shared with another. */
export class Run implements RunSettings, ContextSource, RunControl, Reportable {
  readonly features: RunFeatures;
  /** These are replaced once, if an option has the wrong type and must be left out. */
  options: Options;
  readonly scriptName: string | undefined;
  argv: readonly string[] = [];
  readonly route: Route;
  readonly ctx: Context;
  readonly dependencies: Dependencies;
  readonly interruption = new Interruption();
  readonly report: Report = new Report(this);
  guard: SignalCatcher | undefined;
  /** The commands whose `after` hook is still due, parent first. */
  readonly prepared: ChainNode[] = [];
  readonly cleanups: (() => unknown)[] = [];
  /** Everything that was thrown, in order. */
  readonly errors: unknown[] = [];
  /** What the command returned. */
  value: unknown;
  /** Whether the program has read `ctx.signal`, and so may have left work that obeys it. */
  isSignalShared = false;
  /** Whether it is too late to add a cleanup. */
  isOver = false;
  private folder: string | undefined;
  private windowsEnv: Environment | undefined;
  private abortSignal: AbortSignal | undefined;
  /** What `ctx.abort` aborts, where `ctx.signal` also follows the `signal` option. */
  private ownAbort: AbortController | undefined;
  private tasks: Promise<TaskRunner> | undefined;

  constructor({ features, options, scriptName }: RunSettings) {
    this.features = features;
    this.options = options;
    this.scriptName = scriptName;
    this.route = new Route(features, options);
    this.ctx = createContext(this);
    this.dependencies = new Dependencies(features, options, {
      defer: (cleanup) => this.defer(cleanup),
      warn: this.ctx.warn,
    });
  }

  get cwd(): string {
    this.folder ??= process.getBuiltinModule("node:path").resolve(this.options.cwd ?? ".");
    return this.folder;
  }

  get env(): Environment {
    const env = this.options.env ?? process.env;
    if (process.platform !== "win32" || env === process.env) return env;
    this.windowsEnv ??= ignoringCase(env);
    return this.windowsEnv;
  }

  get signal(): AbortSignal {
    this.guard?.catchSignals();
    const given = this.guard ? undefined : this.options.signal;
    this.abortSignal ??= given ? this.passOn(given) : this.interruption.signal;
    return this.abortSignal;
  }

  /** Where no signals are caught, the `signal` option is `ctx.signal`, unless the run may abort itself. */
  private passOn(given: AbortSignal): AbortSignal {
    if (!this.route.chain.some(({ model }) => mayCallAbort(model))) return given;
    this.ownAbort = new AbortController();
    return AbortSignal.any([given, this.ownAbort.signal]);
  }

  /** Only the first reason counts. The run fails even if the command then returns normally. */
  abort(reason: unknown): void {
    if (this.interruption.stop) return;
    const error = reason ?? new Interrupted(ABORTED);
    this.fail(error);
    if (this.ownAbort) this.ownAbort.abort(error);
    else this.abortSignal = this.interruption.signal;
    this.interruption.abort(error, this.options.gracePeriod);
    this.guard?.endIfOver?.();
  }

  /** Gives the signal to the program. */
  shareSignal(): AbortSignal {
    this.isSignalShared = true;
    return this.signal;
  }

  /** Does one step of cleanup, and keeps its error so that the later steps still happen. */
  async attempt(step: () => unknown): Promise<void> {
    await this.interruption.waitFor(step).catch((error) => this.fail(error));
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

  taskRunner(): Promise<TaskRunner> {
    this.tasks ??= this.features.tasks().then(({ openTaskDisplay }) => openTaskDisplay(this.ctx));
    return this.tasks;
  }

  async dispose(): Promise<void> {
    // They are taken one at a time, since a cleanup may defer another.
    for (let next = this.cleanups.pop(); next; next = this.cleanups.pop()) await this.attempt(next);
    this.isOver = true;
  }

  /** Gives back the terminal and the chain's objects. */
  async close(): Promise<void> {
    this.isOver = true;
    this.route.release();
    await this.tasks?.then((runner) => runner.close()).catch(() => undefined);
  }
}
