import type { RunSettings } from "../run/features.js";
import { runLifecycle } from "../run/lifecycle.js";
import { Run } from "../run/run.js";
import { readTabRequest } from "../run/tab-request.js";
import type { ProcessFeatures } from "./features.js";
import { ProcessGuard } from "./process.js";

const OMELETTE_REQUEST = /^--comp(letion|letion-fish|bash|zsh|fish)$/;

/** Does a run that has the whole process: its signals, its streams and its exit status. */
export async function runOnProcess(
  root: unknown,
  settings: RunSettings & { features: ProcessFeatures },
): Promise<void> {
  const { features, options } = settings;
  const argv = options.argv ?? process.argv.slice(2);
  const request = await readTabRequest(settings, root, argv);
  if (request) return (await features.completion()).serveShell(root, request, settings);
  const first = String(argv[0]);
  if (first.startsWith("--comp") && OMELETTE_REQUEST.test(first)) {
    // This ends the process, unless the word turns out to be the program's own flag.
    await (await features.oldCompletionHooks()).serveOldHook(root, argv, settings);
  }
  if (process.versions.bun) {
    const { trackWrites } = await features.bunOutput();
    for (const stream of [process.stdout, process.stderr]) trackWrites(stream);
  }
  const run = new Run(settings);
  const guard = new ProcessGuard(run, features);
  run.guard = guard;
  await guard.finish(await runLifecycle(run, root, argv));
}
