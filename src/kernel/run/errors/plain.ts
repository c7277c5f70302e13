// Errors are printed by the `errors` feature. This folder is what must work when that cannot be
// loaded: during `process.exit`, and after the package has been replaced.

import type { Context } from "../../../api/context.js";
import { ExitError } from "../../../api/errors.js";
import type { Route } from "../../route/route.js";
import { styledFor } from "../color.js";
import { ownExitCode } from "./exit-code.js";
import { messageOf } from "./message.js";
import { masked, secretsOf } from "./secrets.js";

/** Hides secrets and escapes control characters. A program's errors may well quote a secret. */
export function sanitize(text: string, { ctx, route }: { ctx: Context; route: Route }): string {
  return styledFor(ctx, masked(text, secretsOf(route)));
}

/** Prints an error's message alone, and gives its exit code. It never throws. */
export function printPlainly(error: unknown, ctx: Context, route: Route): number {
  try {
    const text = error instanceof ExitError ? error.message : messageOf(error);
    if (text) ctx.error(sanitize(text, { ctx, route }));
    return ownExitCode(error) ?? 1;
  } catch {
    // The error is a proxy, or has a getter that throws.
    ctx.error("the command failed");
    return 1;
  }
}
