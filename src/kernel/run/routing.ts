import { DeclarationError } from "../../api/errors.js";
import { isString, isStringList } from "../fields/guards.js";
import type { Model } from "../model/model.js";
import { loadCommand } from "../model/read.js";
import { ownName } from "../route/entry.js";
import { INFO_FLAG } from "../route/flag-table.js";
import type { Problem } from "../route/problem.js";
import { Router } from "../route/router.js";
import { areOptionsSound } from "./option-rules.js";
import type { Run } from "./run.js";

export const UNNAMED = "cli";

/** Warns of a misspelt option, and throws for one of the wrong type. */
export async function checkRunOptions(run: Run): Promise<void> {
  if (!areOptionsSound(run.options))
    (await import("../../features/errors/options.js")).reportOptionMistakes(run);
}

/** The words of an array, or of one string with shell quoting. */
export async function wordsOf(line: unknown): Promise<readonly string[]> {
  const argv = isString(line)
    ? (await import("../../toolkit/text/split-line.js")).splitLine(line)
    : line;
  if (!isStringList(argv)) throw new DeclarationError("argv must be an array of strings");
  return argv;
}

/** Reads the run's words into its route. Throws the first mistake, unless help was asked for. */
export async function route(run: Run, root: unknown): Promise<void> {
  await enterRoot(run, root);
  const {
    argv,
    route: { leaf },
  } = run;
  // Before routing, or a command that passes words through would run when a host only asks about it.
  if (argv.length === 1 && argv[0] === INFO_FLAG.label && !leaf.flags.find(INFO_FLAG.label)) {
    run.route.action = { parameter: INFO_FLAG, owner: leaf };
    return;
  }
  const router = new Router(run.route, run.ctx, run.options);
  await router.read();
  await router.finish();
  run.route.keepOnlyBuiltIn();
  if (!run.route.wantsHelp) await throwProblem(run, run.route.problem);
}

export async function enterRoot(run: Run, root: unknown): Promise<void> {
  const model = await loadCommand(root);
  await run.route.enter(model, { name: rootName(model, run) }, run.ctx);
  if (run.options.multiCall) await enterApplet(run);
}

async function enterApplet({ options, scriptName, route, ctx }: Run): Promise<void> {
  const { model } = route.leaf;
  const started = scriptName ?? options.name;
  const isOwnName = started === ((scriptName && options.name) || model.describe("name"));
  const target = started && !isOwnName && (await route.leaf.catalog?.findUndiscovered(started));
  if (!target || isString(target) || target.isBuiltIn) return;
  route.leaf.name = started;
  await route.enter(
    await target.model(),
    { nestedCommands: target.nestedCommands, applet: target.name },
    ctx,
  );
}

export function rootName(model: Model, { options, scriptName }: Run): string {
  return options.name || model.describe("name") || scriptName || ownName(model) || UNNAMED;
}

/** Throws the `UsageError` for a problem, if there is one. */
export async function throwProblem(run: Run, problem: Problem | undefined): Promise<void> {
  if (problem)
    throw await (await import("../../features/errors/usage.js")).toUsageError(problem, run.ctx);
}
