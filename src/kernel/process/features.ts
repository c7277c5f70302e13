import type { Context } from "../../api/context.js";
import type { Options } from "../../api/options.js";
import type { RunFeatures, RunSettings } from "../run/features.js";
import type { Report } from "../run/report.js";

/** What ending the process needs of a run. */
export interface Endable {
  readonly ctx: Context;
  readonly options: Pick<Options, "gracePeriod">;
  readonly report: Pick<Report, "flush" | "processStatus">;
}

/** The slots that a run on the real process needs filled. */
export interface ProcessFeatures extends RunFeatures {
  ending(): Promise<{
    /** Ends the process once its output is written: by the signal if there is one. */
    end(run: Endable, signal: string | undefined): Promise<void>;
    exitBySignal(signal: string): never;
  }>;
  bunOutput(): Promise<{ trackWrites(stream: NodeJS.WriteStream): void }>;
  oldCompletionHooks(): Promise<{
    serveOldHook(root: unknown, argv: readonly string[], settings: RunSettings): Promise<boolean>;
  }>;
}
