import type { RunSettings } from "../run/features.js";
import { runLifecycle } from "../run/lifecycle.js";
import { Run } from "../run/run.js";
import { mayBeTabRequest, readTabRequest } from "../run/tab-request.js";
import type { ProcessFeatures } from "./features.js";
import { ProcessGuard } from "./process.js";

const OMELETTE_REQUEST = /^--comp(letion|letion-fish|bash|zsh|fish)$/;

type ProcessSettings = RunSettings & { readonly features: ProcessFeatures };

/** Does a run that has the whole process: its signals, its streams and its exit status. */
export async function runOnProcess(root: unknown, settings: ProcessSettings): Promise<void> {
  const { features, options } = settings;
  const argv = options.argv ?? process.argv.slice(2);
  const mayBeShell = mayBeTabRequest(argv) || String(argv[0]).startsWith("--comp");
  if (mayBeShell && (await answerShell(root, argv, settings))) return;
  if (process.versions.bun) {
    const { trackWrites } = await features.bunOutput();
    for (const stream of [process.stdout, process.stderr]) trackWrites(stream);
  }
  const run = new Run(settings);
  const guard = new ProcessGuard(run, features);
  run.guard = guard;
  await guard.finish(await runLifecycle(run, root, argv));
}

/** Answers a request for completion, and says whether the words were one. An answer ends the process. */
async function answerShell(
  root: unknown,
  argv: readonly string[],
  settings: ProcessSettings,
): Promise<boolean> {
  const { features } = settings;
  const request = mayBeTabRequest(argv) && (await readTabRequest(settings, root, argv));
  if (request) {
    await (await features.completion()).serveShell(root, request, settings);
    // This is reached if the program has replaced `process.exit`, and the command must still not run.
    return true;
  }
  if (!OMELETTE_REQUEST.test(String(argv[0]))) return false;
  return (await features.oldCompletionHooks()).serveOldHook(root, argv, settings);
}
