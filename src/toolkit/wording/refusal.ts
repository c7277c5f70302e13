import type { UsageFacts } from "../../api/errors.js";
import type { Link } from "../../kernel/route/chain-node.js";
import type { Refusal } from "../../kernel/route/problem.js";
import type { Route } from "../../kernel/route/route.js";
import { nearest } from "../text/nearest.js";
import { didYouMean } from "../text/phrases.js";
import { excerpt, quoted } from "../text/printable.js";
import { withoutTraces } from "../text/secrets.js";
import { messageOf } from "./message.js";
import { placeOf } from "./origin.js";
import { isSecret } from "./secrets.js";

const LONGEST_REASON = 500;

/** The message for a refused value, and its facts. Neither holds a secret. */
export function invalidValue(refusal: Refusal, link: Link, route: Route): [string, UsageFacts] {
  const { parameter, source, variable, file, key } = refusal;
  const { label, field } = parameter;
  const { value, cause } = isSecret(parameter, link) ? ({} as Partial<Refusal>) : refusal;
  const place = placeOf(refusal);
  const origin =
    source === "default" ? " (its default)" : place && place !== label ? ` (from ${place})` : "";
  const suggestions = suggestionsFor(refusal, link);
  const shown = value === undefined ? "" : ` ${quoted(value)}`;
  return [
    `invalid value${shown} for ${label}${origin}: ${reasonFor(refusal, link, route)}`,
    { parameter: label, field, value, source, variable, file, key, suggestions, cause },
  ];
}

export function reasonFor(refusal: Refusal, link: Link, { secrets }: Route): string {
  const { parameter, value, cause, isForeign } = refusal;
  // A parser may quote the whole value.
  const reason = messageOf(cause).slice(0, 2 * LONGEST_REASON);
  const quotable = value === undefined ? [...secrets] : [value];
  const hidden = isForeign && isSecret(parameter, link) ? quotable : [];
  const safe = hidden.reduce((text, secret) => withoutTraces(text, secret), reason);
  return excerpt(safe, LONGEST_REASON) + didYouMean(suggestionsFor(refusal, link).map(quoted));
}

function suggestionsFor({ parameter, value }: Refusal, link: Link): string[] {
  if (value === undefined || isSecret(parameter, link)) return [];
  return nearest(value, parameter.type.choices ?? []).filter((one) => one !== value);
}
