import type { Command } from "../model/command.js";
import { COMPLETION_REQUEST, runLifecycle } from "./lifecycle.js";
import type { Options } from "./options.js";
import { Run } from "./run.js";

/** What a shell reports for a program that SIGPIPE ended. */
const BROKEN_PIPE = 141;
const OMELETTE_REQUEST = /^--comp(letion|letion-fish|bash|zsh|fish)$/;

/**
 * Runs a command on the real process, and sets its exit status. It returns nothing, because a
 * top-level `await` on it would deadlock a lazy command that imports its parent.
 */
export function main<T extends Command>(root: T & ThisType<T>, options: Options = {}): void {
  const run = new Run(options, scriptName());
  if (!options.stdout) process.stdout.on("error", (error) => onOutputError(error, run));
  void runOnProcess(run, root, options.argv ?? process.argv.slice(2));
}

async function runOnProcess(run: Run, root: unknown, argv: readonly string[]): Promise<void> {
  const first = String(argv[0]);
  if (COMPLETION_REQUEST.test(first) || OMELETTE_REQUEST.test(first)) {
    // This ends the process, unless the word turns out to be the program's own flag.
    await (await import("../completion/process.js")).serveShell(run, root, argv);
  }
  const { exitCode } = await runLifecycle(run, root, argv);
  if (exitCode !== 0) process.exitCode = exitCode;
}

function onOutputError(error: NodeJS.ErrnoException, { ctx }: Run): void {
  if (error.code === "EPIPE") process.exit(BROKEN_PIPE);
  ctx.error(`cannot write to standard output: ${error.message}`);
  process.exit(1);
}

function scriptName(): string | undefined {
  const file = process.argv[1]?.split(process.platform === "win32" ? /[\\/]/ : "/").at(-1);
  return file?.replace(/\.[cm]?[jt]sx?$/, "");
}
