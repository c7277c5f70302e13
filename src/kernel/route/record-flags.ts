import { HELP_FLAG, HELP_FORMATS } from "./built-ins.js";
import type { Flag } from "./chain-node.js";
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
  for (const [index, { flag, attached }] of found.entries()) {
    // Only the last flag of a word can want more.
    const isLast = index === found.length - 1;
    if (isLast && wantsWords({ flag, attached }, words[at + 1], route)) {
      return recordValues(route, { flag, attached }, words, at, isLatest ? words.length : at + 1);
    }
    if (!recordComplete(route, flag, attached, at)) break;
    const mayTakeNext = flag.parameter.options.nextWord && attached === undefined && !flag.negated;
    if (isLast && mayTakeNext && at === words.length - 1) route.acceptingValue = flag;
  }
  return 0;
}

function wantsWords({ flag, attached }: Found, next: string | undefined, route: Route): boolean {
  const { type, options } = flag.parameter;
  if (flag.negated) return false;
  if (attached !== undefined) return typeof options.arity === "number";
  if (type.isSwitch) return !!options.nextWord && (next === "true" || next === "false");
  return options.implied === undefined || (!!options.nextWord && isPlainValue(next, route));
}

/** Whether a flag that can do without a value may take this word: it is neither a flag nor `--`. */
export function isPlainValue(word: string | undefined, route: Route): boolean {
  if (word === undefined || route.lookalikeOf?.(word)) return false;
  const { kind } = readWord(word, route.leaf.flags, route.syntax);
  return kind === "value" || kind === "number";
}

/** Records a flag that needs no further word, and says whether it was sound. */
function recordComplete(
  route: Route,
  flag: Flag,
  attached: string | undefined,
  at: number,
): boolean {
  const { parameter, negated } = flag;
  const takesNoValue = parameter.type.handler || negated;
  if (attached !== undefined && takesNoValue) {
    const format = parameter === HELP_FLAG && HELP_FORMATS.find((name) => name === attached);
    if (!format) {
      recordUnwantedValue(route, flag, attached);
      return false;
    }
    route.helpFormat = format;
  }
  route.uses.push({ flag, value: attached ?? !negated, at, after: route.leaf, isFurther: false });
  if (parameter === HELP_FLAG) route.wantsHelp = true;
  else if (parameter.type.handler) route.action ??= flag;
  return true;
}

function recordUnwantedValue(route: Route, { parameter, negated }: Flag, value: string): void {
  const brokenRule = parameter === HELP_FLAG ? "format" : negated ? "negated" : "no-value";
  route.recordProblem({
    code: "invalid-value",
    node: route.leaf,
    parameter,
    value,
    source: "argv",
    brokenRule,
  });
}

/** Takes the flag's values from the words before `end`, and says how many words that was. */
function recordValues(
  route: Route,
  { flag, attached }: Found,
  words: readonly string[],
  at: number,
  end: number,
): number {
  const node = route.leaf;
  const { parameter } = flag;
  const { arity = 1 } = parameter.options;
  const { looseFlags } = route.syntax;
  let count = 0;
  if (attached !== undefined) {
    route.uses.push({ flag, value: attached, at, after: node, isFurther: false });
    count++;
  }
  let after = at + 1;
  for (; count !== arity && after < end; after++) {
    const word = words[after] as string;
    if (isNoValue(word, node.flags)) break;
    // A plain space, as in " --force", is a well-known way to pass a flag as a value.
    if (route.lookalikeOf?.(word) && !/[ \t\n]/.test(word)) break;
    // White space makes `--title="a b"` a possible value, but only where one is still needed.
    if (
      arity === "many" &&
      count > 0 &&
      readWord(word, node.flags, { looseFlags }).kind === "flags"
    )
      break;
    route.uses.push({ flag, value: word, at, after: node, isNextWord: true, isFurther: count > 0 });
    count++;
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
