import type { Context } from "../../api/context.js";
import { controlOf } from "../../kernel/run/control.js";

const BATCH_LENGTH = 16_384;

/** Prints lines in batches, since a write costs more than a row. A slow source's go out at once. */
export class Printer {
  readonly #ctx: Context;
  #lines: string[] = [];
  #length = 0;
  #printing: Promise<void> | undefined;
  #timer: NodeJS.Immediate | undefined;

  constructor(ctx: Context) {
    this.#ctx = ctx;
  }

  /** Gives a promise when the source has to wait for the reader. */
  add(line: string): Promise<void> | undefined {
    this.#lines.push(line);
    this.#length += line.length + 1;
    this.#timer ??= setImmediate(() => this.#send());
    return this.#length >= BATCH_LENGTH || this.#printing ? this.#wait() : undefined;
  }

  async finish(): Promise<void> {
    this.#send();
    await this.#printing;
  }

  async #wait(): Promise<void> {
    await this.finish();
    this.#printing = undefined;
    // A whole turn, or an endless source would keep a signal or a broken pipe from being noticed.
    await new Promise(setImmediate);
    controlOf(this.#ctx).interruption.checkpoint();
    if (this.#ctx.stdout.writable === false) throw new Error("cannot write to standard output");
  }

  #send(): void {
    clearImmediate(this.#timer);
    if (this.#lines.length > 0) this.#printing = this.#ctx.print(this.#lines.join("\n"));
    [this.#lines, this.#length, this.#timer] = [[], 0, undefined];
  }
}
