import type { Result } from "../../api/options.js";
import type { ErrorScope, RunFeatures } from "./features.js";
import { Interrupted, type Interruption } from "./interruption.js";

/** What a report needs of a run. */
export interface Reportable extends ErrorScope {
  readonly errors: readonly unknown[];
  readonly value: unknown;
  readonly interruption: Interruption;
  readonly features: ErrorScope["features"] & Pick<RunFeatures, "errors">;
}

/** Sees that each of a run's errors is reported once, and keeps the exit code. */
export class Report {
  private readonly run: Reportable;
  private reported = 0;
  private exitCode = 0;

  constructor(run: Reportable) {
    this.run = run;
  }

  async flush(): Promise<void> {
    const { errors, ctx, interruption } = this.run;
    while (this.reported < errors.length) {
      const error = errors[this.reported++];
      if (error instanceof Interrupted) {
        this.exitCode ||= error.exitCode;
        continue;
      }
      let code = 1;
      try {
        const { handle } = await this.run.features.errors();
        code = await interruption.waitFor(() => handle(error, this.run));
      } catch {
        // The wording failed to load, a handler stalled, or the error cannot be looked at.
        ctx.error(error instanceof Error ? error : "the command failed");
      }
      this.exitCode ||= code;
    }
  }

  result(): Result {
    const { errors, value } = this.run;
    return {
      exitCode: this.exitCode,
      ...(errors.length > 0 && { error: errors[0] }),
      ...(value !== undefined && { value }),
    };
  }
}
