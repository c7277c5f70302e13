// The flags and spellings that are new, and the old lines that they would read in another way.

import type { ParameterInfo } from "../../describe/index.js";
import { say } from "../change.js";
import { mayAccept, mayStartWith } from "./accepts.js";
import { isSwitch, spellingsOf, withDefaults } from "./facts.js";
import { FlagPair } from "./flag-pair.js";
import type { Pair, Report } from "./pair.js";
import { reportNewParameter } from "./parameter.js";

export function compareNewFlags(pair: Pair): void {
  const flags = FlagPair.of(pair);
  const oldLabels = new Map(pair.before.flags.map((flag) => [flags.successorOf(flag), flag.label]));
  for (const flag of pair.after.flags) {
    const report = pair.reportOn({ inherited: flag.inherited || flag.builtIn });
    const fresh = spellingsOf(flag).filter((spelling) => !flags.before.exact.has(spelling));
    const oldLabel = oldLabels.get(flag);
    const isNew = oldLabel === undefined;
    if (isNew && !flag.inherited && fresh.length > 0)
      reportNewParameter(pair, "flag", flag, report);
    else if (isNew && !flag.inherited && flag.required)
      report("breaking", "now-required", say`${flag.label} is now required`);
    for (const spelling of fresh) {
      // Help would have left it out, so it may have been there all along.
      if (!pair.before.details && (flag.hidden || !flag.spellings.includes(spelling))) continue;
      if (!isNew) report("added", "spelling-added", say`${spelling} now works for ${oldLabel}`);
      if (spelling.startsWith("--")) checkCluster(pair, spelling, report);
      else checkDashedValues(pair, spelling, report);
    }
  }
  checkUnknownFlagHook(pair);
}

/**
 * With a new `--all`, the word `-all` is no longer `-a -l -l`. A word such as `-format` could be
 * `-f` with the value "ormat", but it counts only if that is one of the flag's choices.
 */
function checkCluster(pair: Pair, spelling: string, report: Report): void {
  const { before } = FlagPair.of(pair);
  const word = spelling.slice(1);
  const cluster = before.read(word) === "cluster" && before.clusterOf(word);
  if (!cluster) return;
  const { flags, value } = cluster;
  const last = flags.at(-1) as ParameterInfo;
  if (value !== "" && !(last.choices && mayAccept(last, value))) return;
  // Two letters stay a cluster, unless a long flag may follow one dash.
  if (word.length <= 3 && flags.length > 1 && !pair.scope.newSyntax.singleDashLong) return;
  const sentence = say`${word} was read letter by letter, and is now taken for ${spelling}`;
  report(pair.before.details ? "breaking" : "unknown", "cluster", sentence);
}

/** Once `-1` is a flag, the word `-15` is no longer a number. */
function checkDashedValues(pair: Pair, letter: string, report: Report): void {
  if (/^-[a-z\u00c0-\uffff]/i.test(letter)) return;
  const isNumber = /^-[\d.]/.test(letter);
  const takers = withDefaults(pair.before).flatMap((command): ParameterInfo[] => [
    ...command.flags.filter((flag) => !isSwitch(flag)),
    ...(isNumber ? command.arguments.filter(({ inherited }) => !inherited) : []),
  ]);
  const taker = takers.find((one) => mayStartWith(one, letter));
  if (!taker) return;
  const sentence = say`a word that starts with ${letter} is now a flag, and no longer a value for ${taker.label}`;
  report(pair.before.details ? "breaking" : "unknown", "negative-number", sentence);
}

/** An `unknownFlag` method gets every flag that is not declared, so a new flag is taken from it. */
function checkUnknownFlagHook(pair: Pair): void {
  if (![pair, ...pair.ancestors].some(({ before }) => before.details?.unknownFlag)) return;
  const { before, after } = FlagPair.of(pair);
  const reported = new Set<ParameterInfo>();
  for (const word of [...after.exact.keys(), ...after.otherWords]) {
    const now = after.read(word);
    if (typeof now !== "object" || before.read(word) || reported.has(now.flag)) continue;
    reported.add(now.flag);
    const sentence = say`${word} now means ${now.flag.label}, and no longer goes to ${"unknownFlag"}`;
    pair.reportOn(now.flag)("unknown", "unknown-flag-taken", sentence);
  }
}
