import { ownName } from "../model/entry.js";
import { DeclarationError } from "../model/errors.js";
import { isString, isStringList } from "../model/guards.js";
import { loadCommand } from "../model/read.js";
import type { Problem } from "../parse/problem.js";
import { Router } from "../parse/router.js";
import type { Run } from "./run.js";

export const UNNAMED = "cli";

/** Reads the words into the run's route. Throws the first mistake, unless help was asked for. */
export async function route(run: Run, root: unknown, line: unknown): Promise<void> {
  const argv = isString(line) ? (await import("../parse/split-line.js")).splitLine(line) : line;
  if (!isStringList(argv)) throw new DeclarationError("argv must be an array of strings");
  run.argv = argv;
  const { options, ctx, scriptName } = run;
  const model = await loadCommand(root);
  const name = options.name || model.describe("name") || scriptName || ownName(model) || UNNAMED;
  run.route.enter(model, { name }, ctx);
  await new Router(run.route, ctx, options).read();
  if (!run.route.wantsHelp) await refuse(run, run.route.problem);
}

/** Throws the `UsageError` for a problem, if there is one. */
export async function refuse(run: Run, problem: Problem | undefined): Promise<void> {
  if (problem) throw await (await import("./errors/usage.js")).toUsageError(problem, run.ctx);
}
