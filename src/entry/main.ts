import type { Options } from "../api/options.js";
import type { Command } from "../kernel/fields/command.js";
import { ProcessGuard } from "../kernel/process/process.js";
import { runLifecycle } from "../kernel/run/lifecycle.js";
import { Run } from "../kernel/run/run.js";
import { readTabRequest } from "../kernel/run/tab-request.js";

const OMELETTE_REQUEST = /^--comp(letion|letion-fish|bash|zsh|fish)$/;

/** Set while the `pintail` command imports a program, which must then be looked at and not run. */
export const INSPECTOR: unique symbol = Symbol.for("pintail.inspector");

export type Inspected = { [INSPECTOR]?: ((root: unknown, options: Options) => void) | undefined };

/**
 * Runs a command on the real process, and sets its exit status. It returns nothing, because a
 * top-level `await` on it would deadlock a lazy command that imports its parent.
 */
export function main<T extends Command>(root: T & ThisType<T>, options: Options = {}): void {
  const inspector = (globalThis as Inspected)[INSPECTOR];
  // JavaScript may pass `null`.
  const run = new Run(options ?? {}, scriptName());
  if (inspector) inspector(root, run.options);
  else void runOnProcess(run, root, run.options.argv ?? process.argv.slice(2));
}

async function runOnProcess(run: Run, root: unknown, argv: readonly string[]): Promise<void> {
  const request = await readTabRequest(run, root, argv);
  if (request)
    return (await import("../features/completion/process.js")).serveShell(run, root, request);
  const first = String(argv[0]);
  if (first.startsWith("--comp") && OMELETTE_REQUEST.test(first)) {
    // This ends the process, unless the word turns out to be the program's own flag.
    await (await import("../features/completion/old-hooks.js")).serveOldHook(run, root, argv);
  }
  if (process.versions.bun) {
    const { trackWrites } = await import("../toolkit/system/bun-output.js");
    for (const stream of [process.stdout, process.stderr]) trackWrites(stream);
  }
  const guard = new ProcessGuard(run);
  run.guard = guard;
  await guard.finish(await runLifecycle(run, root, argv));
}

function scriptName(): string | undefined {
  const file = process.argv[1]?.split(process.platform === "win32" ? /[\\/]/ : "/").at(-1);
  return file?.replace(/\.[cm]?[jt]sx?$/, "");
}
