import type { Result } from "../../api/options.js";
import { asExitCode } from "./errors/exit-code.js";
import { messageOf } from "./errors/message.js";
import { printPlainly } from "./errors/plain.js";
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
    const { errors } = this.run;
    while (this.reported < errors.length) {
      const error = errors[this.reported++];
      const code = error instanceof Interrupted ? error.exitCode : await this.report(error);
      this.exitCode ||= code;
    }
  }

  private async report(error: unknown): Promise<number> {
    const { ctx, route, features, interruption } = this.run;
    const feature = await features.errors().catch((failure: unknown) => {
      // Where a handler is being skipped, the user has to know why.
      if (route.chain.some(({ model }) => model.hooks.onError)) ctx.warn(messageOf(failure));
    });
    if (!feature) return printPlainly(error, ctx, route);
    try {
      return await interruption.waitFor(() => feature.handle(error, this.run));
    } catch {
      // A handler stalled, or the error cannot be looked at.
      return printPlainly(error, ctx, route) || 1;
    }
  }

  /** What the process should exit with: the first error's code, or else what the program has set. */
  processStatus(): number {
    return this.exitCode || asExitCode(Number(process.exitCode ?? 0));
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
