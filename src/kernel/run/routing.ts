import type { Context } from "../../api/context.js";
import { isString } from "../fields/guards.js";
import type { Model } from "../model/model.js";
import { loadCommand } from "../model/read.js";
import { INFO_FLAG } from "../route/built-ins.js";
import { ownName } from "../route/entry.js";
import type { Problem } from "../route/problem.js";
import type { Route } from "../route/route.js";
import { Router } from "../route/router.js";
import { ownBinName } from "./bin-name.js";
import type { RunSettings } from "./features.js";

export const UNNAMED = "cli";

/** What routing needs of a run. */
export interface Routable extends RunSettings {
  readonly ctx: Context;
  readonly route: Route;
}

/** Reads the run's words into its route. Throws the first mistake, unless help was asked for. */
export async function routeWords(run: Routable, root: unknown): Promise<void> {
  const { route, ctx } = run;
  await enterRoot(run, root);
  // This comes first, or a command that passes words through would run when a host only asks about it.
  const isInfoRequest = ctx.argv.length === 1 && ctx.argv[0] === INFO_FLAG.label;
  if (isInfoRequest && !route.leaf.flags.find(INFO_FLAG.label)) {
    route.action = { parameter: INFO_FLAG, owner: route.leaf };
    return;
  }
  const router = new Router(run);
  await router.read();
  await router.finish();
  route.keepOnlyBuiltIn();
  const { problem } = route;
  if (problem && (!route.wantsHelp || namesNoCommand(problem, route)))
    await throwProblem(run, problem);
}

/** Whether a word names no subcommand, and led to no fallback. Help would then be about another command. */
function namesNoCommand(problem: Problem, { leaf }: Route): boolean {
  const isAmbiguous = problem.code === "ambiguous" && !problem.word.startsWith("-");
  return problem.node === leaf && (isAmbiguous || problem.code === "unknown-command");
}

export async function enterRoot(run: Routable, root: unknown): Promise<void> {
  const model = await loadCommand(root);
  await run.route.enter(model, { name: rootName(model, run) }, run.ctx);
  if (run.options.multiCall) await enterApplet(run);
}

/** A multi-call program that was started under a subcommand's name is that subcommand. */
async function enterApplet({ options, scriptName, route, ctx }: Routable): Promise<void> {
  const { model, catalog } = route.leaf;
  // Outside `main` there is no script, and the `name` option stands for it.
  const startedAs = scriptName ?? options.name;
  const programName = (scriptName && options.name) || model.describe("name");
  if (!startedAs || startedAs === programName) return;
  const target = await catalog?.findUndiscovered(startedAs);
  if (!target || isString(target) || target.isBuiltIn) return;
  route.leaf.name = startedAs;
  const { nestedCommands, name } = target;
  await route.enter(await target.model(), { nestedCommands, applet: name }, ctx);
}

export function rootName(model: Model, settings: RunSettings): string {
  const declared = settings.options.name || model.describe("name");
  return declared || installedName(settings) || ownName(model) || UNNAMED;
}

/** What `main` calls a root that has no name. */
export function installedName({
  options,
  scriptName,
}: Pick<RunSettings, "options" | "scriptName">): string | undefined {
  return scriptName && (ownBinName(options.multiCall) ?? scriptName);
}

/** Throws the `UsageError` for a problem. */
export async function throwProblem(run: Routable, problem: Problem): Promise<never> {
  const { toUsageError } = await run.features.errors();
  throw await toUsageError(problem, run);
}
