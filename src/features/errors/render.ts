import { DeclarationError, UsageError } from "../../api/errors.js";
import { isObject, isString } from "../../kernel/fields/guards.js";
import { HELP_FLAG } from "../../kernel/route/built-ins.js";
import type { ChainNode } from "../../kernel/route/chain-node.js";
import type { ErrorScope } from "../../kernel/run/features.js";
import { UNNAMED } from "../../kernel/run/routing.js";
import { ownExitCode } from "../../toolkit/system/exit-code.js";
import { printable, printableLines } from "../../toolkit/text/printable.js";
import { withoutSecrets } from "../../toolkit/text/secrets.js";
import { messageOf } from "../../toolkit/wording/message.js";
import { secretsOf } from "../../toolkit/wording/secrets.js";
import { usageLine, wordsUpTo } from "../../toolkit/wording/usage-line.js";
import { nodeAtFault } from "./usage.js";

const MAX_CAUSES = 20;

/** The text for stderr, which is empty for an error that asks for none. */
export async function renderError(error: unknown, scope: ErrorScope): Promise<string> {
  const { ctx, options, scriptName } = scope;
  const leaf = scope.route.chain.at(-1);
  if (error instanceof UsageError && leaf)
    return renderUsage(error, nodeAtFault(error) ?? leaf, scope);

  const isDebugging = !["", "0", undefined].includes(ctx.env.PINTAIL_DEBUG);
  const hasOwnCode = isObject(error) && ownExitCode(error) !== undefined;
  if (hasOwnCode && !isDebugging && !(error instanceof DeclarationError)) {
    return isString(error.message) ? safe(error.message, scope) : "";
  }
  const program = leaf?.path.join(" ") ?? options.name ?? scriptName ?? UNNAMED;
  return `${printable(program)}: ${safe(withCauses(error, isDebugging), scope)}`;
}

/** The program's own errors, and its libraries', may well quote a secret. */
function safe(text: string, { route }: ErrorScope): string {
  return printableLines(withoutSecrets(text, secretsOf(route)));
}

async function renderUsage(error: UsageError, node: ChainNode, scope: ErrorScope): Promise<string> {
  const { ctx, route } = scope;
  if (error.code === "missing-command" && nodeAtFault(error)) {
    try {
      // Where a flag or an argument took the word, the page alone would not say what is wrong.
      const isPuzzling = route.uses.length + node.words.length > 0;
      const lead = isPuzzling ? `${printable(node.path.join(" "))}: ${error.message}\n\n` : "";
      const { helpText } = await scope.features.help();
      return lead + (await helpText(node, scope, ctx.stderr));
    } catch (failure) {
      return `${printable(node.path.join(" "))}: ${printableLines(withCauses(failure, false))}`;
    }
  }
  const lines = [
    `${node.path.join(" ")}: ${safe(error.message, scope)}`,
    "",
    `Usage: ${usageLine(node)}`,
  ];
  const request = helpRequest(node);
  if (request) lines.push(`Run '${request.join(" ")}' for details.`);
  return printableLines(lines.join("\n"));
}

/** A line that really shows the command's help: `--help` may be declared, or passed through. */
function helpRequest(node: ChainNode): string[] | undefined {
  const { parent, name, path, flags, model } = node;
  const flag = HELP_FLAG.spellings.find((one) => flags.find(one)?.parameter === HELP_FLAG);
  if (flag && model.describe("passthrough") !== true) return [...wordsUpTo(node), flag];
  return parent && name ? [path[0] as string, "help", ...path.slice(1)] : undefined;
}

function withCauses(error: unknown, withStacks: boolean): string {
  const lines: string[] = [];
  // A set, so that a chain that returns to itself ends.
  const chain = new Set([error]);
  const members = new Set<unknown>();
  for (const one of chain) {
    const text = withStacks && isObject(one) && isString(one.stack) ? one.stack : messageOf(one);
    // Many errors already quote their cause.
    const lead = lines.length === 0 ? "" : members.has(one) ? "  - " : "  caused by: ";
    if (!lines.at(-1)?.endsWith(`: ${text}`)) lines.push(lead + text);
    if (!isObject(one)) continue;
    const parts: unknown[] = one instanceof AggregateError ? one.errors.slice(0, MAX_CAUSES) : [];
    for (const part of parts) members.add(part);
    for (const cause of [...parts, one.cause]) {
      if (cause !== undefined && chain.size <= MAX_CAUSES) chain.add(cause);
    }
  }
  return lines.join("\n");
}
