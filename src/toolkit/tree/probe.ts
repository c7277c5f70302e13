import type { Dependencies } from "../../kernel/run/dependencies.js";
import type { RunSettings } from "../../kernel/run/features.js";
import type { Routable } from "../../kernel/run/routing.js";
import { Run } from "../../kernel/run/run.js";

/** A run that only looks at commands. It can route and bind, and has no lifecycle. */
export interface Probe extends Routable {
  readonly dependencies: Pick<Dependencies, "supply">;
}

export interface ProbeSettings extends RunSettings {
  readonly argv?: readonly string[];
  /** Wraps the disposal of what the probe built, for a caller that cannot wait long. */
  readonly limitDisposal?: (dispose: () => Promise<void>) => Promise<unknown>;
}

/** Lends a probe to `work`, and cleans up after it. */
export async function withProbe<T>(
  settings: ProbeSettings,
  work: (probe: Probe) => Promise<T>,
): Promise<T> {
  const { argv = [], limitDisposal = (dispose) => dispose() } = settings;
  const run = new Run(settings);
  run.argv = argv;
  try {
    return await work(run);
  } finally {
    if (run.cleanups.length > 0) await limitDisposal(() => run.dispose());
    await run.close();
  }
}
