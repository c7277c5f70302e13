import { HELP_FLAG, HELP_FORMATS } from "./flag-table.js";
import { type Found, isNoValue, readWord } from "./flag-word.js";
import type { Route } from "./route.js";

/**
 * Records the flags of the word at `at`, and says how many further words they took. A word that had
 * to wait for its subcommand takes none, since those after it have been read.
 */
export function recordFlags(
  route: Route,
  found: readonly Found[],
  words: readonly string[],
  at: number,
  isLatest: boolean,
): number {
  const link = route.leaf;
  for (const [flag, attached] of found) {
    const { parameter } = flag;
    const { handler, isSwitch } = parameter.type;
    const { implied, arity } = parameter.options;
    const wantsWords = attached === undefined ? implied === undefined : typeof arity === "number";
    // Only the last flag of a word can want more.
    if (!isSwitch && wantsWords) {
      return recordValues(route, [flag, attached], words, at, isLatest ? words.length : at + 1);
    }
    const format = parameter === HELP_FLAG && HELP_FORMATS.find((name) => name === attached);
    if (format) route.helpFormat = format;
    else if (attached !== undefined && (handler || flag.negated)) {
      const cause =
        parameter === HELP_FLAG
          ? `expected one of ${HELP_FORMATS.join(", ")}`
          : `${flag.negated ? `--no-${parameter.name}` : "it"} takes no value`;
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

function recordValues(
  route: Route,
  [flag, attached]: Found,
  words: readonly string[],
  at: number,
  end: number,
): number {
  const link = route.leaf;
  const { parameter } = flag;
  const { arity = 1 } = parameter.options;
  let count = 0;
  const record = (value: string): void => {
    route.uses.push({ flag, value, at, after: link, isFurther: count++ > 0 });
  };
  if (attached !== undefined) record(attached);
  let after = at + 1;
  // White space makes `--title="a b"` a possible value, but only where one is still needed.
  const isOwn = (word: string): boolean =>
    !isNoValue(word, link.flags) &&
    !(arity === "many" && count > 0 && readWord(word, link.flags, {}).kind === "flags");
  while (count !== arity && after < end && isOwn(words[after] as string)) {
    record(words[after++] as string);
  }
  const next = after < end ? words[after] : undefined;
  if (count < (arity === "many" ? 1 : arity)) {
    if (after === words.length) route.awaitingValue = flag;
    route.refuse({ code: "missing-value", link, word: words[at] as string, parameter, next });
  } else if (arity === "many" && after === words.length) route.acceptingValue = flag;
  return after - at - 1;
}
