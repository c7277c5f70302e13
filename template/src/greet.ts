import { arg, type Context, flag, inject, type Runner, type Validator } from "pintail";
import { Clock } from "./clock.js";

/** A subcommand. Its fields get their values from the command line before its methods run. */
export class Greet implements Validator, Runner {
  description = "Greet somebody";

  who = arg.string({ default: "world", help: "Whom to greet" });
  shout = flag.boolean({ short: "s", help: "Use capital letters" });
  clock = inject(Clock);

  /** An error thrown here is shown as a usage error, and `run` is not called. */
  validate() {
    if (this.who.trim() === "") throw new Error("the name must not be blank");
  }

  async run(ctx: Context) {
    const greeting = this.clock.hour() < 12 ? "Good morning" : "Hello";
    const line = `${greeting}, ${this.who}!`;
    await ctx.print(this.shout ? line.toUpperCase() : line);
  }
}
