import type { Context } from "../../api/context.js";
import { ExitError } from "../../api/errors.js";
import { loaded } from "../../kernel/fields/load.js";
import { printable, printableLines } from "../../kernel/run/errors/printable.js";
import { ProgramCommand } from "./program.js";

export class Check extends ProgramCommand {
  description = "Find the mistakes in a program's commands";
  longDescription = "It runs none of them. The exit status is 1 if there is a problem.";

  async run(ctx: Context): Promise<void> {
    const { root, options } = await this.load();
    const { check } = await loaded(import("../check/check.js"));
    const problems = await check(root, options);
    for (const { path, code, message } of problems) {
      await ctx.print(`${printable(path.join(" "))}: ${printableLines(message)} [${code}]`);
    }
    const { length } = problems;
    if (length > 0) throw new ExitError(1, `${length} problem${length > 1 ? "s" : ""} found.`);
    await ctx.print("No problems found.");
  }
}
