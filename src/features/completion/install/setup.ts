import { existsSync, readdirSync, rmdirSync, rmSync } from "node:fs";
import { basename, delimiter, dirname, join } from "node:path";
import type { Context } from "../../../api/context.js";
import { ExitError, UsageError } from "../../../api/errors.js";
import { SHELLS, type Shell } from "../../../kernel/route/built-ins.js";
import { printable } from "../../../kernel/run/errors/printable.js";
import { followLinks, isReadOnly, replaceFile } from "../../../toolkit/system/replace-file.js";
import { quoted } from "../../../toolkit/text/quote.js";
import { detectShell } from "../omelette.js";
import { loadingLine } from "./block.js";
import { placesFor } from "./places.js";
import { type Edit, plan } from "./plan.js";

export interface Request {
  readonly direction: "install" | "uninstall";
  readonly shell: Shell | undefined;
  readonly dryRun: boolean;
}

/** Installs or uninstalls completion, and reports each file that changes. */
export async function setUp(
  { direction, dryRun, ...request }: Request,
  ctx: Context,
): Promise<void> {
  const say = (line: string): Promise<void> => ctx.print(printable(line));
  const program = ctx.path[0] as string;
  const shell = request.shell ?? requireShell(ctx.env.SHELL);
  const isInstall = direction === "install";
  const places = placesFor(shell, program, ctx.env);
  const line = loadingLine(shell, places.script);
  const edits = plan(isInstall, shell, program, places);

  const manualSteps: string[] = [];
  for (const edit of edits) {
    // A block that has to stay still needs omelette's script.
    if (edit.path === places.oldScript && manualSteps.length > 0) continue;
    if (isReadOnly(edit.path) && edit.after !== undefined) {
      const task =
        isInstall && edit.path === places.startup
          ? `Add this line to it by hand:\n\n  ${printable(line)}\n`
          : `Remove the ${program} completion lines from it by hand.`;
      if (edit.path === places.script) throw new Error(`${edit.path} is read-only`);
      manualSteps.push(`${printable(edit.path)} is read-only. ${task}`);
      continue;
    }
    if (!dryRun) apply(edit, program);
    await say(`${verbFor(edit, dryRun)} ${edit.path}`);
  }
  if (manualSteps.length > 0) throw new ExitError(1, manualSteps.join("\n").trimEnd());

  if (edits.length === 0) {
    await say(
      `Completion for ${shell} is ${isInstall ? "already" : "not"} installed; nothing changed.`,
    );
  }
  if (dryRun) return;
  if (isInstall) {
    await say(
      shell === "powershell"
        ? "To activate it, add this line to $PROFILE:"
        : "To activate it, open a new shell, or run:",
    );
    await say(`  ${line.replace(/^if \[ -r .* \]; then (.*); fi$/s, "$1")}`);
    if (!isOnPath(program, ctx)) {
      ctx.warn(`${program} is not on PATH, where the shell will look for it`);
    }
  } else if (edits.length > 0) {
    await say(
      shell === "powershell"
        ? "Remove its line from $PROFILE too."
        : "New shells will not have it.",
    );
  }
}

function requireShell(path: string | undefined): Shell {
  const shell = detectShell(path);
  if (shell) return shell;
  const problem = path ? `SHELL is ${quoted(path)}, which has no script` : "SHELL is not set";
  const facts = { code: "missing-flag", parameter: "--shell" } as const;
  throw new UsageError(`${problem}; give --shell with one of ${SHELLS.join(", ")}`, facts);
}

function apply({ path, after }: Edit, program: string): void {
  if (after !== undefined) {
    replaceFile(path, Buffer.from(after, "latin1"));
    return;
  }
  rmSync(followLinks(path));
  const folder = dirname(path);
  const isOwn = [program, `.${program}`].includes(basename(folder));
  if (isOwn && readdirSync(folder).length === 0) rmdirSync(folder);
}

function verbFor({ before, after }: Edit, dryRun: boolean): string {
  if (before === undefined) return dryRun ? "Would create" : "Created";
  if (after === undefined) return dryRun ? "Would remove" : "Removed";
  return dryRun ? "Would update" : "Updated";
}

function isOnPath(program: string, { env }: Context): boolean {
  return (env.PATH ?? "")
    .split(delimiter)
    .some((folder) => folder && existsSync(join(folder, program)));
}
