// Arguments have no names on a line, so they are compared by which of them gets which word.

import type { CommandInfo, ParameterInfo } from "../../describe/index.js";
import { say } from "../change.js";
import { ownArguments, restOf } from "./facts.js";
import type { Pair } from "./pair.js";
import { compareParameter, reportNewParameter } from "./parameter.js";

type Successors = Map<ParameterInfo, ParameterInfo>;

/** Compares a command's arguments, and gives what each old one has become. */
export function compareArguments(pair: Pair): Successors {
  const isSameGrammar = compareGrammars(pair);
  const hasGrammar = usesGrammar(pair.before) || usesGrammar(pair.after);
  const [before, after] = comparableArguments(pair);
  const successors = matchByName(before, after, hasGrammar ? "label" : "name");
  if (!hasGrammar) compareOrder(pair, before, after, successors);
  for (const one of before) {
    const successor = successors.get(one);
    if (successor) compareParameter(one, successor, pair.report);
    else if (isSameGrammar)
      pair.report(
        pair.kindOfLoss(one.hidden),
        "argument-removed",
        pair.isGone(say`the argument ${one.label}`),
      );
  }
  const kept = new Set(successors.values());
  for (const one of after) {
    if (!kept.has(one) && isSameGrammar) reportNewParameter(pair, "argument", one, pair.report);
  }
  compareRest(pair);
  return successors;
}

/** A help file has no hidden arguments, so those of the other side are left out too. */
function comparableArguments(pair: Pair): [ParameterInfo[], ParameterInfo[]] {
  const [before, after] = [ownArguments(pair.before), ownArguments(pair.after)];
  if (pair.isDetailed) return [before, after];
  const keep = (own: ParameterInfo[], others: ParameterInfo[]): ParameterInfo[] =>
    own.filter(({ hidden, name, label }) => {
      if (!hidden || others.some((other) => other.name === name)) return true;
      pair.report(
        "unknown",
        "not-recorded",
        say`the argument ${label} is hidden, so a help file does not record it`,
      );
      return false;
    });
  return [keep(before, after), keep(after, before)];
}

/** Says whether the grammar is the same, as it is where there is none. */
function compareGrammars(pair: Pair): boolean {
  const { before, after, isDetailed } = pair;
  if (!usesGrammar(before) && !usesGrammar(after)) return true;
  const [was, now] = [before, after].map((one) =>
    isDetailed ? one.details?.grammar : usageTail(one),
  );
  if (was === now) return true;
  const [from, to] = [was ?? usageTail(before), now ?? usageTail(after)];
  pair.report("unknown", "grammar-changed", say`the usage grammar changed from ${from} to ${to}`);
  return false;
}

/** A usage line that Pintail writes has `[flags]`, unless every word is passed through. */
function usesGrammar({ details, usage }: CommandInfo): boolean {
  return details ? details.grammar !== undefined : !usage.includes(" [flags]");
}

function usageTail({ usage, name }: CommandInfo): string {
  const words = usage.split(/\s+/);
  const at = words.findIndex((word) => word.endsWith(name));
  return words.slice(Math.max(at, 0) + 1).join(" ");
}

function matchByName(
  before: ParameterInfo[],
  after: ParameterInfo[],
  key: "name" | "label",
): Successors {
  const successors: Successors = new Map();
  for (const one of before) {
    const taken = [...successors.values()];
    const successor = after.find((other) => other[key] === one[key] && !taken.includes(other));
    if (successor) successors.set(one, successor);
  }
  return successors;
}

/** Tries each number of words. An argument that was renamed is known by the word that it gets. */
function compareOrder(
  pair: Pair,
  before: ParameterInfo[],
  after: ParameterInfo[],
  successors: Successors,
): void {
  const needsWord = ({ required, mayBeComputed }: ParameterInfo): boolean =>
    required && !mayBeComputed;
  const variables = before.flatMap((one) => one.variables);
  const needsWordAnyway = (one: ParameterInfo): boolean =>
    needsWord(one) && !one.variables.some((variable) => variables.includes(variable));
  let isReported = false;
  for (const isNeedy of [needsWord, needsWordAnyway]) {
    for (let count = 1; count <= before.length + after.length + 1; count++) {
      const [was, now] = [takersOf(before, count, isNeedy), takersOf(after, count, isNeedy)];
      if (!was || !now) continue;
      for (const [at, one] of was.entries()) {
        const taker = now[at] as ParameterInfo;
        if (!successors.has(one) && ![...successors.values()].includes(taker))
          successors.set(one, taker);
        if (successors.get(one) === taker || isReported) continue;
        isReported = true;
        const word = count === 1 ? "a single word" : `word ${at + 1} of ${count}`;
        const sentence = say`the arguments changed order: ${[word]} now goes to ${taker.label}, not ${one.label}`;
        pair.report(pair.kindOfLoss(one.hidden), "argument-order", sentence);
      }
    }
  }
}

/**
 * The argument that gets each of `count` words, if that many fit. Required ones get a word each,
 * optional ones get one from the left while any are spare, and the list gets the rest.
 */
function takersOf(
  all: ParameterInfo[],
  count: number,
  isNeedy: (one: ParameterInfo) => boolean,
): ParameterInfo[] | undefined {
  let spare = count - all.filter(isNeedy).length;
  const surplus = Math.max(0, count - all.length);
  const takers = all.flatMap((one) => {
    if (!isNeedy(one) && spare-- <= 0) return [];
    return Array.from({ length: one.repeatable ? 1 + surplus : 1 }, () => one);
  });
  return takers.length === count ? takers : undefined;
}

function compareRest(pair: Pair): void {
  const [was, now] = [restOf(pair.before), restOf(pair.after)];
  if (was && now) compareParameter(was, now, pair.report);
  else if (was)
    pair.report(
      pair.kindOfLoss(was.hidden),
      "argument-removed",
      pair.isGone(say`the argument ${was.label}`),
    );
  else if (now) {
    const [taker] = ownArguments(pair.before);
    if (!taker) {
      reportNewParameter(pair, "argument", now, pair.report);
      return;
    }
    const kind = now.hidden && !pair.before.details ? "unknown" : "breaking";
    pair.report(
      kind,
      "rest-added",
      say`the words after ${"--"} now go to ${now.label}, not ${taker.label}`,
    );
  }
}
