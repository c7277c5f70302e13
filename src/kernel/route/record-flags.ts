import { type Flag, HELP_FLAG, HELP_FORMATS } from "./flag-table.js";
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
  for (const one of found) {
    const flag = one[0];
    const attached = one[1];
    const { type, options } = flag.parameter;
    const wantsWords =
      attached === undefined ? options.implied === undefined : typeof options.arity === "number";
    // Only the last flag of a word can want more.
    if (!type.isSwitch && wantsWords)
      return recordValues(route, one, words, at, isLatest ? words.length : at + 1);
    if (
      attached !== undefined &&
      (type.handler || flag.negated) &&
      !takeFormat(route, flag, attached)
    )
      return 0;
    route.uses.push({
      flag,
      value: attached ?? !flag.negated,
      at,
      after: route.leaf,
      isFurther: false,
    });
    if (flag.parameter === HELP_FLAG) route.wantsHelp = true;
    else if (type.handler) route.action ??= flag;
  }
  return 0;
}

/** Of the flags that take no value, only `--help` may have one attached. */
function takeFormat(route: Route, { parameter, negated }: Flag, value: string): boolean {
  const format = parameter === HELP_FLAG && HELP_FORMATS.find((name) => name === value);
  if (format) {
    route.helpFormat = format;
    return true;
  }
  const cause =
    parameter === HELP_FLAG
      ? `expected one of ${HELP_FORMATS.join(", ")}`
      : `${negated ? `--no-${parameter.name}` : "it"} takes no value`;
  route.recordProblem({
    code: "invalid-value",
    node: route.leaf,
    parameter,
    value,
    source: "argv",
    cause,
  });
  return false;
}

function recordValues(
  route: Route,
  found: Found,
  words: readonly string[],
  at: number,
  end: number,
): number {
  const node = route.leaf;
  const flag = found[0];
  const { parameter } = flag;
  const { arity = 1 } = parameter.options;
  let count = 0;
  let after = at + 1;
  for (let value = found[1]; count !== arity; value = undefined) {
    if (value === undefined) {
      value = words[after] as string;
      if (after >= end || isNoValue(value, node.flags)) break;
      // A plain space, as in " --force", is a well-known way to pass a flag as a value.
      if (route.lookalikeOf?.(value) && !/[ \t\n]/.test(value)) break;
      // White space makes `--title="a b"` a possible value, but only where one is still needed.
      if (arity === "many" && count > 0 && readWord(value, node.flags, {}).kind === "flags") break;
      after++;
    }
    route.uses.push({ flag, value, at, after: node, isFurther: count++ > 0 });
  }
  if (count < (arity === "many" ? 1 : arity)) {
    if (after === words.length) route.awaitingValue = flag;
    const next = after < end ? words[after] : undefined;
    route.recordProblem({
      code: "missing-value",
      node,
      word: words[at] as string,
      parameter,
      next,
    });
  } else if (arity === "many" && after === words.length) route.acceptingValue = flag;
  return after - at - 1;
}
