import { existsSync, readFileSync } from "node:fs";
import type { Context } from "../../../api/context.js";
import { ExitError, UsageError } from "../../../api/errors.js";
import { loaded } from "../../../kernel/fields/load.js";
import { SHELLS, type Shell } from "../../../kernel/route/built-ins.js";
import { controlOf } from "../../../kernel/run/control.js";
import { printable } from "../../../kernel/run/errors/printable.js";
import { cwdIfAny } from "../../../toolkit/system/folders.js";
import { formerName } from "../../../toolkit/system/former-name.js";
import { findProgram } from "../../../toolkit/system/path-search.js";
import { quoted } from "../../../toolkit/text/quote.js";
import { isProgramName } from "../scripts.js";
import { isStartedBy } from "../store/program.js";
import { apply } from "./apply.js";
import { loadingLine, sourcingLine } from "./block.js";
import { currentShell } from "./detect.js";
import { type Places, placesFor } from "./places.js";
import { type Edit, plan } from "./plan.js";

const SHELLS_WITH_STORE: readonly Shell[] = ["bash", "zsh", "fish"];

export interface Request {
  readonly direction: "install" | "uninstall";
  readonly shell: Shell | undefined;
  readonly dryRun: boolean;
}

/** Installs or uninstalls completion, and reports each file that changes. */
export async function setUp(request: Request, ctx: Context): Promise<void> {
  const { direction, dryRun } = request;
  const say = (line: string): Promise<void> => ctx.print(printable(line));
  const program = ctx.path[0] as string;
  const shell = request.shell ?? requireShell(ctx);
  const isInstall = direction === "install";
  const places = placesFor(shell, program, ctx.env);
  const { edits, manualSteps } = await changeFiles(program, shell, places, request, ctx);
  const former = isInstall ? undefined : ownFormerName(ctx);
  if (former) {
    const older = await changeFiles(former, shell, placesFor(shell, former, ctx.env), request, ctx);
    edits.push(...older.edits);
    manualSteps.push(...older.manualSteps);
  }
  if (!dryRun) await updateStore(isInstall, shell, ctx);
  if (manualSteps.length > 0) throw new ExitError(1, manualSteps.join("\n").trimEnd());

  if (edits.length === 0) {
    await say(
      `Completion for ${shell} is ${isInstall ? "already" : "not"} installed; nothing changed.`,
    );
  }
  if (dryRun) return;
  if (isInstall) {
    await say("To activate it, open a new shell, or run:");
    await say(`  ${sourcingLine(shell, places.script)}`);
    if (!findProgram(program, ctx.env, cwdIfAny(ctx) ?? "/")) {
      ctx.warn(`${program} is not on PATH, where the shell will look for it`);
    }
  } else if (edits.length > 0) {
    await say("New shells will not have it.");
    if (shell === "powershell" && stillLoads(places.startup as string, program)) {
      ctx.warn(`${printable(places.startup as string)} still names the script; remove that line`);
    }
  }
}

/** Makes and reports the edits for one name, and says what the user has to do by hand. */
async function changeFiles(
  program: string,
  shell: Shell,
  places: Places,
  { direction, dryRun }: Request,
  ctx: Context,
): Promise<{ edits: Edit[]; manualSteps: string[] }> {
  const isInstall = direction === "install";
  const line = loadingLine(shell, places.script);
  const edits = plan(isInstall, shell, program, places);

  const manualSteps: string[] = [];
  for (const planned of edits) {
    const { path } = planned;
    // A block that has to stay still needs omelette's script.
    if (path === places.oldScript && manualSteps.length > 0) continue;
    const isScript = path === places.script || path === places.oldScript;
    const { edit, obstacle } = apply(planned, { program, isScript, dryRun });
    if (!obstacle) {
      await ctx.print(printable(`${verbFor(edit, dryRun)} ${path}`));
      continue;
    }
    const problem = `${printable(obstacle)} is read-only.`;
    const file = obstacle === path ? "it" : printable(path);
    if (isInstall && path === places.script) {
      throw new ExitError(1, `${problem} ${adviceWithoutScript(shell, ctx)}`);
    }
    if (isScript) manualSteps.push(`${problem} Remove ${file} by hand.`);
    else if (isInstall && path === places.startup) {
      manualSteps.push(`${problem} Add this line to ${file} by hand:\n\n  ${printable(line)}\n`);
    } else
      manualSteps.push(`${problem} Remove the ${program} completion lines from ${file} by hand.`);
  }
  return { edits, manualSteps };
}

/** The name that an earlier release installed under, unless another program on PATH has it. */
function ownFormerName(ctx: Context): string | undefined {
  const name = formerName(ctx);
  if (!name || !isProgramName(name)) return undefined;
  const namesake = findProgram(name, ctx.env, cwdIfAny(ctx) ?? "/");
  return !namesake || isStartedBy(namesake) ? name : undefined;
}

/** Only `main` and `mount` have a guard. Any other run is not the program that a shell would start. */
async function updateStore(isInstall: boolean, shell: Shell, ctx: Context): Promise<void> {
  const { options, guard } = controlOf(ctx);
  if (!options.completionCache || !guard || !SHELLS_WITH_STORE.includes(shell)) return;
  const { emptyStore, fillStore } = await loaded(import("../store/install.js"));
  const update = isInstall ? fillStore : emptyStore;
  update(ctx.path[0] as string, ctx.env);
}

function requireShell({ env }: Context): Shell {
  const shell = currentShell(env);
  if (shell) return shell;
  const path = env.SHELL;
  const problem = path ? `SHELL is ${quoted(path)}, which has no script` : "SHELL is not set";
  const facts = { code: "missing-flag", parameter: "--shell" } as const;
  throw new UsageError(`${problem}; give --shell with one of ${SHELLS.join(", ")}`, facts);
}

function adviceWithoutScript(shell: Shell, { path: [program, command] }: Context): string {
  return [
    "Make it writable and try again, or save the script in a FILE of your choice:",
    `  ${program} ${command} ${shell} --out FILE`,
    `Then add this line to the start-up file of ${shell}:`,
    `  ${sourcingLine(shell, "FILE")}`,
  ].join("\n\n");
}

function verbFor({ before, after }: Edit, dryRun: boolean): string {
  if (before === undefined) return dryRun ? "Would create" : "Created";
  if (after === undefined) return dryRun ? "Would remove" : "Removed";
  return dryRun ? "Would update" : "Updated";
}

/** The user may have reworded the line that Pintail 0.1 gave. Dropping zeros does for UTF-16. */
function stillLoads(profile: string, program: string): boolean {
  if (!existsSync(profile)) return false;
  const text = readFileSync(profile, "utf8").replaceAll("\0", "").replaceAll("\\", "/");
  return text.includes(`${program}/completion.ps1`);
}
