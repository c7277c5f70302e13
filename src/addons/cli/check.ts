import type { Context } from "../../api/context.js";
import { ExitError } from "../../api/errors.js";
import { loaded } from "../../kernel/fields/load.js";
import { printable, printableLines } from "../../kernel/run/errors/printable.js";
import type { Program } from "./import-program.js";
import { ProgramCommand } from "./program.js";

export class Check extends ProgramCommand {
  description = "Find the mistakes in a program's commands";
  longDescription = "It runs none of them. The exit status is 1 if there is a problem.";

  async run(ctx: Context): Promise<void> {
    await requireNoProblems(await this.#load(ctx), ctx);
    await ctx.print("No problems found.");
  }

  /** Node may be unable to run TypeScript, so Rolldown compiles it if it is installed. */
  async #load(ctx: Context): Promise<Program> {
    if (!/\.[cm]?tsx?$/.test(this.module) || runsTypeScript()) return this.load();
    const { loadTypeScript } = await loaded(import("../build/load.js"));
    const program = await loadTypeScript(this.module, ctx);
    if (!program) return this.load();
    const { root, options } = program;
    return { root, options: { ...options, name: this.programName ?? options.name } };
  }
}

/** Prints the program's problems, and fails if it has any. */
export async function requireNoProblems({ root, options }: Program, ctx: Context): Promise<void> {
  const { check } = await loaded(import("../check/check.js"));
  const problems = await check(root, options);
  for (const { path, code, message } of problems) {
    await ctx.print(`${printable(path.join(" "))}: ${printableLines(message)} [${code}]`);
  }
  const { length } = problems;
  if (length > 0) throw new ExitError(1, `${length} problem${length > 1 ? "s" : ""} found.`);
}

/** Whether the runtime, or a loader such as tsx that the user chose, takes care of TypeScript. */
function runsTypeScript(): boolean {
  const { versions, execArgv } = process;
  const hasLoader = execArgv.some((word) => /^--(import|(experimental-)?loader)\b/.test(word));
  return !!versions.bun || !!versions.deno || hasLoader;
}
