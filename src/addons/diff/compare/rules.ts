// The rules of `flagGroups`. A new rule is harmless if the old rules already made every line obey it.

import type { CommandInfo, FlagGroupInfo, ParameterInfo } from "../../describe/index.js";
import { type Sentence, say, wordList } from "../change.js";
import { areTwins, isSwitch, subtree } from "./facts.js";
import { FlagPair } from "./flag-pair.js";
import type { Pair } from "./pair.js";

/** Every combination of the flags is tried, so their number has to be small. */
const MAX_FLAGS = 16;

/** Under `requires`, the first flag needs each of the others. */
interface Rule {
  readonly rule: FlagGroupInfo["rule"] | "requires";
  readonly flags: readonly string[];
}

/** `successors` says what the old arguments and settings have become. */
export function compareRules(
  pair: Pair,
  successors: ReadonlyMap<ParameterInfo, ParameterInfo>,
): void {
  const known = oldRules(pair);
  for (const rule of rulesOf(pair.after)) {
    const flags = rule.flags.map((label) => oldLabelOf(label, pair, successors));
    const outcome = canBreak(
      { rule: rule.rule, flags: flags.map((one) => one ?? NEVER_GIVEN) },
      known,
    );
    if (outcome === false) continue;
    pair.report(outcome ? "breaking" : "unknown", "rule-narrowed", wordingOf(rule));
  }
}

/** Stands in a rule for a flag that no old line can have. */
const NEVER_GIVEN = "";

function rulesOf({ flagGroups, flagRequirements = [] }: CommandInfo): Rule[] {
  const requirements = flagRequirements.map(
    ({ when, requires }): Rule => ({ rule: "requires", flags: [when, ...requires] }),
  );
  return [...flagGroups, ...requirements];
}

/** What every old line obeys: the command's rules, its ancestors', and its required flags. */
function oldRules({ before, ancestors }: Pair): Rule[] {
  const isInherited = (label: string): boolean =>
    before.flags.some((flag) => flag.label === label) &&
    before.flags.every((flag) => flag.label !== label || flag.inherited);
  // A flag that is turned off counts as given for `required`, and not for a rule.
  const required = before.flags.filter(
    (flag) => flag.required && !flag.mayBeComputed && !flag.negatable && !isSwitch(flag),
  );
  return [
    ...rulesOf(before),
    ...ancestors
      .flatMap((one) => rulesOf(one.before))
      .filter(({ flags }) => flags.every(isInherited)),
    ...required.map(({ label }): Rule => ({ rule: "atLeastOne", flags: [label] })),
  ];
}

/** The label by which the old program knew a member of a rule, if an old line can give it a value. */
function oldLabelOf(
  label: string,
  pair: Pair,
  successors: ReadonlyMap<ParameterInfo, ParameterInfo>,
): string | undefined {
  for (const [old, successor] of successors) if (successor.label === label) return old.label;
  for (const one of [pair, ...pair.ancestors]) {
    const old = one.before.flags.find(
      (flag) => FlagPair.of(one).successorOf(flag)?.label === label,
    );
    if (old) return old.label;
  }
  const flag = pair.after.flags.find((one) => one.label === label);
  const below = subtree(pair.before).flatMap(({ flags }) => flags);
  const isReached = below.some(
    (one) =>
      flag && (areTwins(one, flag) || one.spellings.some((word) => flag.spellings.includes(word))),
  );
  const isInOldRule = rulesOf(pair.before).some(({ flags }) => flags.includes(label));
  return isReached || isInOldRule ? label : undefined;
}

/** Whether some flags obey the `known` rules and break this one. There is no answer for too many. */
function canBreak(rule: Rule, known: readonly Rule[]): boolean | undefined {
  if (known.some((one) => keyOf(one) === keyOf(rule))) return false;
  const labels = new Set(rule.flags.filter((label) => label !== NEVER_GIVEN));
  const related = new Set<Rule>();
  // A set's loop also visits what is added to it, so this follows the rules as far as they connect.
  for (const label of labels) {
    for (const one of known.filter(({ flags }) => flags.includes(label))) {
      related.add(one);
      for (const other of one.flags) labels.add(other);
    }
  }
  if (labels.size > MAX_FLAGS) return undefined;
  for (let bits = 0; bits < 2 ** labels.size; bits++) {
    const given = new Set([...labels].filter((_, at) => bits & (1 << at)));
    if (!holds(rule, given) && [...related].every((one) => holds(one, given))) return true;
  }
  return false;
}

function keyOf({ rule, flags }: Rule): string {
  return JSON.stringify([rule, rule === "requires" && flags[0], flags.toSorted()]);
}

function holds({ rule, flags }: Rule, given: ReadonlySet<string>): boolean {
  const { length } = flags.filter((label) => given.has(label));
  switch (rule) {
    case "exclusive":
      return length <= 1;
    case "exactlyOne":
      return length === 1;
    case "atLeastOne":
      return length >= 1;
    case "together":
      return length === 0 || length === flags.length;
    case "requires":
      return !given.has(flags[0] as string) || length === flags.length;
  }
}

function wordingOf({ rule, flags }: Rule): Sentence {
  const [first = "", ...others] = flags;
  switch (rule) {
    case "exclusive":
      return say`at most one of ${wordList(flags)} may now be given`;
    case "exactlyOne":
      return say`exactly one of ${wordList(flags)} must now be given`;
    case "atLeastOne":
      return say`at least one of ${wordList(flags)} must now be given`;
    case "together":
      return say`${wordList(flags)} must now be given together`;
    case "requires":
      return say`${first} now requires ${wordList(others)}`;
  }
}
