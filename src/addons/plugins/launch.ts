import type { ChildProcess, StdioOptions } from "node:child_process";
import type { Context } from "../../api/context.js";
import { ExitError } from "../../api/errors.js";
import { controlOf } from "../../kernel/run/control.js";
import { Interrupted } from "../../kernel/run/interruption.js";
import { flushOutput } from "../../toolkit/system/ending.js";
import { cwdIfAny } from "../../toolkit/system/folders.js";
import {
  type Ending,
  programStarter,
  waitForExit,
  writeInput,
} from "../../toolkit/system/spawn.js";
import { requireUnixLineEnds, startFailure } from "../../toolkit/system/start-failure.js";
import { inheritedStdio } from "./descriptors.js";
import { environmentFor } from "./environment.js";
import type { Plugin } from "./find.js";
import { delegateSignals, signalPlugin } from "./signals.js";

/** Windows gives this exit code to a process that Ctrl-C or Ctrl-Break has ended. */
const ENDED_BY_KEYS = 0xc000013a;

/** Runs the plugin and waits for it. Its exit code or signal becomes that of the run. */
export async function launch(
  plugin: Plugin,
  words: readonly string[],
  ctx: Context,
): Promise<void> {
  const { file } = plugin;
  const { options, interruption, guard } = controlOf(ctx);
  const subject = `${ctx.path.join(" ")}: cannot run ${file}`;
  if (process.platform !== "win32") requireUnixLineEnds(file, subject);
  const cwd = cwdIfAny(ctx);
  const spawn = await programStarter();
  await flushOutput(ctx);
  const streams = [options.stdin, options.stdout, options.stderr];
  // A run with streams of its own, as in a test, has no claim to the process's other descriptors.
  const hasProcess = guard || !streams.some(Boolean);
  const stdio: StdioOptions = [
    ...streams.map((stream) => (stream ? "pipe" : "inherit")),
    ...(hasProcess ? inheritedStdio(words) : []),
  ];
  interruption.checkpoint();
  let child: ChildProcess | undefined;
  let ending: Ending;
  let typed: NodeJS.Signals | undefined;
  const reclaimSignals = delegateSignals(ctx, () => child);
  try {
    child = spawn(file, words, { cwd, env: environmentFor(plugin, words, ctx), stdio });
    ending = await waitForChild(child, ctx);
  } catch (error) {
    throw startFailure(error, file, subject, cwd);
  } finally {
    typed = reclaimSignals();
  }
  if (ending.signal) throw Interrupted.bySignal(ending.signal);
  if (typed && ending.code === ENDED_BY_KEYS) throw Interrupted.bySignal(typed);
  if (ending.code) throw new ExitError(ending.code);
}

async function waitForChild(child: ChildProcess, ctx: Context): Promise<Ending> {
  const { interruption } = controlOf(ctx);
  const { stdin, stdout, stderr } = child;
  const stopFeeding = writeInput(child, stdin ? ctx.stdin : undefined, () => stdin?.end());
  stdout?.pipe(ctx.stdout, { end: false });
  stderr?.pipe(ctx.stderr, { end: false });
  const stop = (): void => signalPlugin(child, "SIGTERM");
  interruption.signal.addEventListener("abort", stop);
  try {
    return await waitForExit(child);
  } finally {
    interruption.signal.removeEventListener("abort", stop);
    stopFeeding();
  }
}
