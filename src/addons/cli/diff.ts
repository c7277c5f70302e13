import type { Context } from "../../api/context.js";
import type { Example } from "../../api/descriptions.js";
import { ExitError, UsageError } from "../../api/errors.js";
import type { Description } from "../../api/help.js";
import { arg, flag } from "../../entry/makers.js";
import { loaded } from "../../kernel/fields/load.js";
import { keepEnvFlag, throwUnreadable } from "./describe.js";

const SIDE = { exists: "file", extensions: ["json", "js", "mjs", "cjs", "ts", "mts"] } as const;

export class Diff {
  old = arg.path({ ...SIDE, help: "The released program: a module, or what describe printed" });
  new = arg.path({ ...SIDE, help: "The program as it is now, in either form" });
  format = flag.choice(["text", "markdown", "json"], { default: "text", help: "What to print" });
  strict = flag.boolean({ help: "Also fail for a change whose effect cannot be told" });
  keptVariables = keepEnvFlag();

  description = "Find the changes in a program that would break somebody's script";
  longDescription =
    "The exit status is 1 if something breaks, 0 if nothing does, and 2 if a side cannot be read.";
  examples: Example[] = [{ command: "pintail diff released.json app.js" }];

  validate(): void {
    if (this.old === "-" && this.new === "-") throw new UsageError("only one side can be stdin");
  }

  async run(ctx: Context): Promise<void> {
    const { readSide } = await loaded(import("./descriptions/side.js"));
    const { compare, mismatchOf } = await loaded(import("../diff/index.js"));
    const { FORMATS } = await loaded(import("./diff-formats.js"));
    const options = {
      keptVariables: this.keptVariables,
      secretKey: process.getBuiltinModule("node:crypto").randomUUID(),
      signal: ctx.signal,
      warn: (message: string) => ctx.warn(message),
    };
    const read = (file: string): Promise<Description> =>
      readSide(file, options, ctx).catch((error) => throwUnreadable(error.message, ctx));
    // They are read in turn, since both may open the same port or file while they load.
    const before = await read(this.old);
    const after = await read(this.new);
    const mismatch = mismatchOf(before, after);
    if (mismatch) throwUnreadable(mismatch, ctx);
    const comparison = compare(before, after);
    await ctx.print(FORMATS[this.format](comparison));
    const fails = comparison.changes.some(
      ({ kind }) => kind === "breaking" || (this.strict && kind === "unknown"),
    );
    if (fails) throw new ExitError(1);
  }
}
