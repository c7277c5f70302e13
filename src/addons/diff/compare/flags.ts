// The flags that were there before: whether each word still names its flag, and what that takes.

import type { ParameterInfo } from "../../describe/index.js";
import { type Sentence, say } from "../change.js";
import { areTwins, spellingsOf } from "./facts.js";
import { compareFlagForm } from "./flag-form.js";
import { FlagPair } from "./flag-pair.js";
import { isMeaning, type Meaning, type Reading } from "./flag-reader.js";
import type { Pair } from "./pair.js";
import { compareParameter } from "./parameter.js";
import { compareValues } from "./values.js";

export function compareFlags(pair: Pair): void {
  const flags = FlagPair.of(pair);
  const predecessors = new Map<ParameterInfo, ParameterInfo>();
  for (const flag of pair.before.flags) {
    const successor = flags.successorOf(flag);
    if (!successor)
      reportLoss(pair, flag.spellings.find(isLong) ?? flag.label, flag, "flag-removed");
    if (!successor || flag.builtIn) continue;
    compareFlag(pair, flag, successor);
    const other = predecessors.get(successor);
    if (other && !areTwins(other, flag)) {
      const sentence = say`${other.label} and ${flag.label} were two flags, and are now one`;
      pair.reportOn(flag)("unknown", "flags-merged", sentence);
    }
    predecessors.set(successor, flag);
  }
  for (const [word, was] of flags.before.exact) compareSpelling(pair, word, was);
  compareOtherWords(pair);
}

function isLong(spelling: string): boolean {
  return spelling.startsWith("--");
}

function compareFlag(pair: Pair, flag: ParameterInfo, successor: ParameterInfo): void {
  const report = pair.reportOn(flag);
  compareFlagForm(pair, flag, successor);
  const above = pair.parent && FlagPair.of(pair.parent);
  const [spelling = ""] = spellingsOf(flag);
  const shadowed = flag.inherited && !successor.inherited && above?.successorOf(flag);
  const uncovered =
    !flag.inherited && successor.inherited && above?.before.exact.get(spelling)?.flag;
  if (shadowed && !areTwins(shadowed, successor) && spellingsOf(shadowed).includes(spelling)) {
    const sentence = say`${spelling} is now this command's own flag, which shadows the inherited one`;
    report("breaking", "flag-shadowed", sentence);
  } else if (uncovered && !uncovered.details?.local && !areTwins(uncovered, flag)) {
    report("breaking", "flag-reassigned", say`${spelling} now means another, inherited flag`);
  } else if (shadowed) {
    // The inherited flag still has its default and its variables, and gets the value too.
    compareValues(flag, successor, report);
    if (successor.required && !flag.required)
      report("breaking", "now-required", say`${flag.label} is now required`);
  } else compareParameter(flag, successor, report);
}

function compareSpelling(pair: Pair, word: string, was: Meaning): void {
  const flags = FlagPair.of(pair);
  const now = flags.after.exact.get(word);
  if (now && !flags.keepsMeaning(was, now)) {
    if (was.negated && now.negated) return;
    pair.reportOn(was.flag)("breaking", "flag-reassigned", say`${word} ${fateOf(now, was)}`);
  } else if (now && now.flag !== flags.successorOf(was.flag)) {
    // The word leads to a twin, which reads it in its own way.
    compareFlagForm(pair, was.flag, now.flag);
    compareValues(was.flag, now.flag, pair.reportOn(was.flag));
  } else if (!now && flags.successorOf(was.flag)) {
    const positive = word.replace("--no-", "--");
    if (!was.negated)
      reportLoss(pair, word, was.flag, isLong(word) ? "alias-removed" : "letter-removed");
    else if (flags.after.exact.has(positive) || !flags.before.exact.has(positive))
      pair.reportOn(was.flag)("breaking", "negation-removed", say`${word} is gone`);
  }
}

function reportLoss(pair: Pair, word: string, flag: ParameterInfo, code: string): void {
  const isStillAbove =
    flag.inherited && pair.parent && FlagPair.of(pair.parent).after.exact.has(word);
  if (isStillAbove) pair.report("breaking", "not-inherited", say`${word} is no longer inherited`);
  else if (flag.builtIn) {
    const report = pair.reportOn({ inherited: true });
    report("breaking", code, say`${word} is gone`);
  } else {
    const isSpelling = code !== "flag-removed";
    const subject =
      isSpelling && word !== flag.label ? say`${word} (for ${flag.label})` : say`${word}`;
    const wasHidden = flag.hidden || !!flag.hiddenSpellings?.includes(word);
    pair.reportOn(flag)(pair.kindOfLoss(wasHidden), code, pair.isGone(subject));
  }
}

/** Prefixes, and the other words that name a flag without being one of its spellings. */
function compareOtherWords(pair: Pair): void {
  const flags = FlagPair.of(pair);
  const reported = new Set<ParameterInfo>();
  for (const word of new Set([...flags.after.exact.keys(), ...flags.before.otherWords])) {
    const was = flags.before.exact.has(word) ? undefined : flags.before.read(word);
    if (!isMeaning(was) || reported.has(was.flag) || !flags.successorOf(was.flag)) continue;
    const now = flags.after.read(word);
    if (isMeaning(now) && flags.keepsMeaning(was, now)) continue;
    reported.add(was.flag);
    const report = pair.reportOn({ inherited: was.flag.inherited || was.flag.builtIn });
    const sentence = say`${word} stood for ${was.flag.label}, and ${fateOf(now, was)}`;
    report(pair.isDetailed ? "breaking" : "unknown", "flag-abbreviation", sentence);
  }
}

function fateOf(now: Reading, was: Meaning): Sentence {
  if (now === undefined) return say`no longer does`;
  if (now === "ambiguous") return say`is now ambiguous`;
  if (now === "cluster") return say`is now read letter by letter`;
  if (now.negated) return say`now turns off ${now.flag.label}`;
  if (now.flag.label === was.flag.label) return say`now means another flag of that name`;
  return was.negated ? say`is now a flag of its own` : say`now means ${now.flag.label}`;
}
