import { HELP_FLAG } from "./flag-table.js";
import { type Found, isNoValue } from "./flag-word.js";
import type { Route } from "./route.js";

/** Records the flags of the word at `at`, and says how many further words they took. */
export function recordFlags(
  route: Route,
  found: readonly Found[],
  words: readonly string[],
  at: number,
): number {
  const link = route.leaf;
  for (const [flag, attached] of found) {
    const { parameter } = flag;
    const { handler, isSwitch } = parameter.type;
    if (attached === undefined && !isSwitch) {
      // Only the last flag of a word can want a value.
      const next = words[at + 1];
      if (next === undefined || isNoValue(next, link.flags)) {
        if (next === undefined) route.awaitingValue = flag;
        route.refuse({ code: "missing-value", link, word: words[at] as string, parameter, next });
        return 0;
      }
      route.uses.push({ flag, value: next, at, after: link });
      return 1;
    }
    if (attached !== undefined && (handler || flag.negated)) {
      const cause = `${flag.negated ? `--no-${parameter.name}` : "it"} takes no value`;
      route.refuse({
        code: "invalid-value",
        link,
        parameter,
        value: attached,
        source: "argv",
        cause,
      });
      return 0;
    }
    route.uses.push({ flag, value: attached ?? !flag.negated, at, after: link });
    if (parameter === HELP_FLAG) route.wantsHelp = true;
    else if (handler) route.action ??= flag;
  }
  return 0;
}
