// A command's flag may be typed before its name, as in `app --tag=x add`, and a default command has
// no name to come after. So what changes in the commands above decides what such a word means.

import type { CommandInfo, ParameterInfo } from "../../describe/index.js";
import { say } from "../change.js";
import { areTwins, spellingsOf, takesWords } from "./facts.js";
import { compareFlagForm } from "./flag-form.js";
import { FlagPair } from "./flag-pair.js";
import { isMeaning } from "./flag-reader.js";
import type { Pair } from "./pair.js";
import { compareValues } from "./values.js";

export function compareEarlyFlags(pair: Pair): void {
  for (const ancestor of pair.ancestors) {
    checkTakenWords(pair, ancestor);
    checkTakenLetters(pair, ancestor);
    checkWaitingLetters(pair, ancestor);
    checkTwins(pair, ancestor);
  }
}

/** Finds the words that an ancestor used to leave for this command, and now reads itself. */
function checkTakenWords(pair: Pair, ancestor: Pair): void {
  const [own, above] = [FlagPair.of(pair), FlagPair.of(ancestor)];
  const reported = new Set<ParameterInfo>();
  for (const word of [...own.before.exact.keys(), ...own.before.otherWords]) {
    const was = own.before.read(word);
    if (!isMeaning(was) || was.flag.inherited || reported.has(was.flag)) continue;
    const { flag, negated } = was;
    // Before a name, only a word with `=` can wait.
    const isNamed = pair.before.path.length > ancestor.before.path.length;
    if (flag.builtIn || (isNamed && (negated || flag.type === "action"))) continue;
    const now = above.before.read(word) ? undefined : above.after.read(word);
    const successor = own.successorOf(flag);
    if (!now || !successor) continue;
    const hasMovedUp = isMeaning(now) && successor.inherited && successor.label === now.flag.label;
    const isTwin = isMeaning(now) && areTwins(now.flag, successor) && !now.flag.details?.local;
    // The flag no longer starts the default command, so the group reads the words after it too.
    const changesRoute = !isNamed && readsDifferently(pair, ancestor);
    if ((hasMovedUp || isTwin) && now.negated === negated && !changesRoute) {
      compareFlagForm(pair, flag, now.flag);
      compareValues(flag, now.flag, pair.report);
      continue;
    }
    reported.add(flag);
    const place = isNamed ? ", typed before this command's name," : "";
    const sentence = say`${word}${[place]} is now read by ${ancestor.after.path.join(" ")} instead`;
    pair.report(pair.isDetailed ? "breaking" : "unknown", "flag-taken-above", sentence);
  }
}

/** Whether it matters if a group or its default command reads the rest of a line. */
function readsDifferently({ before }: Pair, group: Pair): boolean {
  const { exact } = FlagPair.of(group).before;
  const shadows = before.flags.some(
    (flag) => !flag.inherited && !flag.builtIn && spellingsOf(flag).some((word) => exact.has(word)),
  );
  return shadows || takesWords(before) || !!group.after.details?.runs;
}

/** A word such as `-f=x` waits for a subcommand only if the default command has no use for it. */
function checkTakenLetters(pair: Pair, { before, after, scope }: Pair): void {
  if (!before.defaultCommand || !after.defaultCommand || scope.newSyntax.singleDashLong) return;
  if (pair.before.path.length === before.path.length) return;
  for (const [word, { flag }] of FlagPair.of(pair).before.exact) {
    if (word.startsWith("--") || flag.inherited || flag.type === "action") continue;
    if (mayTake(before.defaultCommand, word) || !mayTake(after.defaultCommand, word)) continue;
    if (before.flags.some((one) => spellingsOf(one).includes(word))) continue;
    const sentence = say`${`${word}=VALUE`}, typed before this command's name, now starts the default command`;
    pair.report("breaking", "flag-taken-above", sentence);
  }
}

/** With `singleDashLong`, a word such as `-f=x` waits, and no longer starts the default command. */
function checkWaitingLetters(pair: Pair, group: Pair): void {
  const { before, scope } = pair;
  const isTurnedOn = scope.newSyntax.singleDashLong && !scope.oldSyntax.singleDashLong;
  if (!isTurnedOn || before.path.length > group.before.path.length) return;
  const own = before.flags.filter(({ inherited, builtIn }) => !inherited && !builtIn);
  const letter = own.flatMap(spellingsOf).find((word) => !word.startsWith("--"));
  if (!letter || !readsDifferently(pair, group)) return;
  pair.report(
    "breaking",
    "flag-taken-above",
    say`${`${letter}=VALUE`} no longer starts the default command`,
  );
}

function mayTake({ commands, details, flags }: CommandInfo, letter: string): boolean {
  const takesAny =
    commands.length > 0 ||
    details?.hasFallback ||
    details?.unknownFlag ||
    details?.passthrough === true;
  return !!takesAny || flags.some((one) => !one.inherited && spellingsOf(one).includes(letter));
}

/** A value that is typed for an ancestor's flag also reaches this command's twin of it. */
function checkTwins(pair: Pair, ancestor: Pair): void {
  const [own, above] = [FlagPair.of(pair), FlagPair.of(ancestor)];
  const twinIn = (
    flags: readonly ParameterInfo[],
    flag: ParameterInfo,
  ): ParameterInfo | undefined => flags.find((one) => !one.inherited && areTwins(one, flag));
  for (const flag of ancestor.before.flags.filter(({ inherited }) => !inherited)) {
    const successor = above.successorOf(flag);
    if (!successor) continue;
    const [was, now] = [twinIn(pair.before.flags, flag), twinIn(pair.after.flags, successor)];
    const heir = was && own.successorOf(was);
    const isJoined =
      !was &&
      now &&
      pair.before.flags.some((one) => !one.inherited && own.successorOf(one) === now);
    if (isJoined || (heir && !areTwins(heir, successor))) {
      const verb = isJoined ? "now also sets" : "no longer sets";
      const sentence = say`${flag.label}, typed before this command's name, ${[verb]} this command's flag`;
      pair.report("breaking", "shared-flag", sentence);
    } else if (!was && now) compareValues(flag, now, pair.report);
  }
}
