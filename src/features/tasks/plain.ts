import type { Context } from "../../api/context.js";
import { caption, type Display, type Job } from "./display.js";

const STEPS = 10;

/**
 * Shows tasks as lines for a log: one at the start, one for each new label and each tenth of the
 * progress, and one at the end.
 */
export class PlainDisplay implements Display {
  readonly #ctx: Context;
  readonly #shown = new Map<Job, string>();

  constructor(ctx: Context) {
    this.#ctx = ctx;
  }

  show(job: Job): void {
    const { label, progress } = job;
    const step = progress?.total ? Math.floor((STEPS * progress.done) / progress.total) : 0;
    const state = `${Math.min(step, STEPS)} ${label}`;
    if (this.#shown.get(job) === state) return;
    this.#shown.set(job, state);
    this.#ctx.info(`- ${caption(job)}`);
  }

  end(job: Job, succeeded: boolean): void {
    this.#shown.delete(job);
    this.#ctx.info(`${succeeded ? "✔" : "✖"} ${caption(job)}`);
  }

  close(): void {
    this.#shown.clear();
  }
}
