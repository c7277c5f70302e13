import type { Result } from "../../api/options.js";
import { Interrupted } from "./interruption.js";
import type { Run } from "./run.js";

/** Sees that each of a run's errors is reported once, and keeps the exit code. */
export class Report {
  private readonly run: Run;
  private reported = 0;
  private exitCode = 0;

  constructor(run: Run) {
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
        const { handle } = await import("../../features/errors/handle.js");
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
