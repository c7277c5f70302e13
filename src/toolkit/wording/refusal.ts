import type { UsageFacts } from "../../api/errors.js";
import type { ChainNode } from "../../kernel/route/chain-node.js";
import type { Refusal } from "../../kernel/route/problem.js";
import type { Route } from "../../kernel/route/route.js";
import { messageOf } from "../../kernel/run/errors/message.js";
import { MASK, withoutPasswords } from "../../kernel/run/errors/secrets.js";
import { nearest } from "../text/nearest.js";
import { styledLine } from "../text/paint.js";
import { didYouMean, listed } from "../text/phrases.js";
import { excerpt, quoted } from "../text/quote.js";
import { withoutTraces } from "../text/secrets.js";
import { explainBrokenRule } from "./broken-rule.js";
import { placeOf } from "./origin.js";
import { isSecret } from "./secrets.js";

const MAX_REASON_LENGTH = 500;

/** The message for a refused value, and its facts. Neither holds a secret. */
export function invalidValue(
  refusal: Refusal,
  node: ChainNode,
  route: Route,
): [string, UsageFacts] {
  const { parameter, source, variable, file, key } = refusal;
  const { label, field } = parameter;
  const mayShow = !isSecret(parameter, node);
  const value = mayShow ? valueToShow(refusal) : undefined;
  const cause = mayShow ? causeOf(refusal) : undefined;
  const origin = originNote(refusal);
  const suggestions = suggestionsFor(refusal, node);
  const shown = value === undefined ? "" : ` ${quoted(value)}`;
  return [
    `invalid value${shown} for ${label}${origin}: ${reasonFor(refusal, node, route)}`,
    { parameter: label, field, value, source, variable, file, key, suggestions, cause },
  ];
}

/** A URL is often refused for a mark in its password, which then runs to the last `@`. */
function valueToShow({ parameter, value }: Refusal): string | undefined {
  if (parameter.type.name !== "url" || value === undefined) return value;
  const isSound = URL.canParse(value) && new URL(value).host !== "" && !/\s/.test(value);
  const userAndPassword = /^((?:[^:/]*:\/\/)?[^:]*:)(?!\/\/).*(?=@)/s;
  return withoutPasswords(isSound ? value : value.replace(userAndPassword, `$1${MASK}`));
}

/** Says where a refused value came from, unless the parameter's label already says so. */
function originNote(refusal: Refusal): string {
  if (refusal.source === "default") return " (its default)";
  if (refusal.merged) {
    const places = [refusal, ...refusal.merged].map((one) => placeOf(one) ?? "the command line");
    return ` (from ${listed(places, "and")})`;
  }
  const place = placeOf(refusal);
  return place && place !== refusal.parameter.label ? ` (from ${place})` : "";
}

/** Says why a value was refused, with any secret hidden and any near choice suggested. */
export function reasonFor(refusal: Refusal, node: ChainNode, { secrets }: Route): string {
  const { parameter, value, fromUserCode } = refusal;
  // A parser may quote the whole value.
  const reason = messageOf(causeOf(refusal)).slice(0, 2 * MAX_REASON_LENGTH);
  const quotable = value === undefined ? [...secrets] : [value];
  const hidden = fromUserCode && isSecret(parameter, node) ? quotable : [];
  const safe = hidden.reduce((text, secret) => withoutTraces(text, secret), reason);
  // The author's colours are kept for the message to deal with, unless they could be the value's own.
  const mayKeepColor = fromUserCode && !value?.includes("\x1b") && safe.length <= MAX_REASON_LENGTH;
  const shown = mayKeepColor ? styledLine(safe, true) : excerpt(safe, MAX_REASON_LENGTH);
  return shown + didYouMean(suggestionsFor(refusal, node).map(quoted));
}

function causeOf({ cause, brokenRule, parameter }: Refusal): unknown {
  if (!brokenRule) return cause;
  const reason = explainBrokenRule(brokenRule, parameter);
  // Programs can read `UsageError.cause`, which for a mistake in a flag's form is the text alone.
  return ["once", "arity", "bounds", "count"].includes(brokenRule) ? new Error(reason) : reason;
}

function suggestionsFor({ parameter, value }: Refusal, node: ChainNode): string[] {
  if (value === undefined || isSecret(parameter, node)) return [];
  return nearest(value, parameter.type.choices ?? []).filter((one) => one !== value);
}
