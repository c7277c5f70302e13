import type { Mismatch } from "../../kernel/route/allotter.js";
import { listed, someOf } from "../../toolkit/text/phrases.js";
import type { Automaton } from "./automaton.js";
import { type Line, match } from "./match.js";

/** How messages show a line's parts. */
export interface Wording {
  label(key: string): string;
  word(index: number): string;
}

/** Says what is missing or what conflicts, by finding the least change that makes the line fit. */
export function explainMismatch(automaton: Automaton, line: Line, wording: Wording): Mismatch {
  const keys = keysOf(automaton);
  const unknown = [...line.flags.keys()].find((key) => !keys.has(key));
  if (unknown) return mismatch(`${unknown} is not part of this command's usage`);
  const fits = (changes: Partial<Line>): boolean =>
    !!match(automaton, { ...line, mayLack: keys, ...changes });
  if (!fits({})) return explainConflict(line, fits, wording);

  const needed = [...keysOf(automaton, "needed")];
  const sufficientAlone = needed.filter((key) => fits({ mayLack: new Set([key]) }));
  if (sufficientAlone.length > 0) {
    return mismatch(`missing ${listed(someOf(sufficientAlone.map(wording.label)), "or")}`);
  }
  const mayLack = new Set(needed);
  // Keys are dropped from the right, so that those which remain belong to the first alternative.
  for (const key of needed.toReversed()) {
    mayLack.delete(key);
    if (!fits({ mayLack })) mayLack.add(key);
  }
  const labels = needed.filter((key) => mayLack.has(key)).map(wording.label);
  return mismatch(`missing ${listed(someOf(labels), "and")}`);
}

/** The flags and arguments of a grammar, in the order written. */
export function keysOf({ states }: Automaton, which: "all" | "needed" = "all"): Set<string> {
  const leaves = states
    .filter((state) => state.kind === "flag" || state.kind === "argument")
    .filter((leaf) => which === "all" || leaf.kind === "argument" || !leaf.isRemovable);
  return new Set(leaves.sort((a, b) => a.at - b.at).map(({ key }) => key));
}

/**
 * Removes as many words and flags as it can while the line still fails, which leaves the parts at
 * fault.
 */
function explainConflict(
  line: Line,
  fits: (changes: Partial<Line>) => boolean,
  wording: Wording,
): Mismatch {
  const words = smallestPassing(0, line.words, (count) => !fits({ words: count }));
  const flags = new Map(line.flags);
  for (const [key, count] of [...flags].reverse()) {
    flags.set(
      key,
      smallestPassing(0, count, (fewer) => !fits({ words, flags: new Map(flags).set(key, fewer) })),
    );
  }
  const conflicting = [...flags].filter(([, count]) => count > 0);
  const names = conflicting.map(([key, count]) => (count > 1 ? `${key} (${count} times)` : key));
  const [first] = conflicting;
  if (words > 0) {
    const argument = `unexpected argument ${wording.word(words - 1)}`;
    const message = first
      ? `${argument}: it cannot be used with ${listed(names, "and")}`
      : argument;
    return { message, hasExtraWord: true };
  }
  if (!first) return mismatch("no line fits this command's usage");
  if (conflicting.length > 1) return mismatch(`${listed(names, "and")} cannot be used together`);
  const [key, count] = first;
  if (count === 1) return mismatch(`${key} cannot be used here`);
  return mismatch(`${key} may be given only ${count === 2 ? "once" : `${count - 1} times`}`);
}

function mismatch(message: string): Mismatch {
  return { message, hasExtraWord: false };
}

/**
 * Finds the smallest number that passes a test. `high`, and every number above the answer, must
 * pass.
 */
function smallestPassing(low: number, high: number, passes: (count: number) => boolean): number {
  if (low === high) return low;
  // The answer is nearly always small, and small lines are quick to try.
  const probe = Math.min(low * 2, Math.floor((low + high) / 2));
  return passes(probe)
    ? smallestPassing(low, probe, passes)
    : smallestPassing(probe + 1, high, passes);
}
