import { DeclarationError, UsageError } from "../../api/errors.js";
import { isError, isObject, isString } from "../../kernel/fields/guards.js";
import { ownExitCode } from "../../kernel/run/errors/exit-code.js";
import { sanitize } from "../../kernel/run/errors/plain.js";
import { printable } from "../../kernel/run/errors/printable.js";
import type { ErrorScope } from "../../kernel/run/features.js";
import { installedName, UNNAMED } from "../../kernel/run/routing.js";
import { titleOf } from "../../toolkit/text/titles.js";
import { isDebugging } from "../../toolkit/wording/debugging.js";
import { withCauses } from "./causes.js";
import { renderUsage } from "./render-usage.js";
import { nodeAtFault } from "./usage.js";

/** These errors nearly always mean a bug in the program, which only the stack can locate. */
const BUGS: readonly string[] = ["TypeError", "ReferenceError"];

/** The text for stderr, which is empty for an error that asks for none. */
export async function renderError(error: unknown, scope: ErrorScope): Promise<string> {
  const { ctx, options } = scope;
  const leaf = scope.route.chain.at(-1);
  if (error instanceof UsageError && leaf) {
    return renderUsage(error, nodeAtFault(error) ?? leaf, scope);
  }

  const wantsStack = isDebugging(ctx.env);
  const hasOwnCode = isObject(error) && ownExitCode(error) !== undefined;
  if (hasOwnCode && !wantsStack && !(error instanceof DeclarationError)) {
    return isString(error.message) ? sanitize(error.message, scope) : "";
  }
  const program = leaf ? titleOf(leaf) : (options.name ?? installedName(scope) ?? UNNAMED);
  const text = `${printable(program)}: ${sanitize(withCauses(error, wantsStack), scope)}`;
  const isBug = isError(error) && BUGS.includes(error.name);
  return isBug && !wantsStack ? `${text}\nRun again with PINTAIL_DEBUG=1 to see the stack.` : text;
}
