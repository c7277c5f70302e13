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
    !!match(automaton, { ...line, lacking: keys, ...changes });
  if (!fits({})) return conflict(line, fits, wording);

  const needed = [...keysOf(automaton, "needed")];
  const enough = needed.filter((key) => fits({ lacking: new Set([key]) }));
  if (enough.length > 0)
    return mismatch(`missing ${listed(someOf(enough.map(wording.label)), "or")}`);
  const lacking = new Set(needed);
  // From the right, so that what is left belongs to the first alternative.
  for (const key of needed.toReversed()) {
    lacking.delete(key);
    if (!fits({ lacking })) lacking.add(key);
  }
  const labels = needed.filter((key) => lacking.has(key)).map(wording.label);
  return mismatch(`missing ${listed(someOf(labels), "and")}`);
}

/** The flags and arguments of a grammar, in the order written. */
export function keysOf({ states }: Automaton, which: "all" | "needed" = "all"): Set<string> {
  const leaves = states
    .filter((state) => state.kind === "flag" || state.kind === "argument")
    .filter((leaf) => which === "all" || leaf.kind === "argument" || !leaf.isRemovable);
  return new Set(leaves.sort((a, b) => a.at - b.at).map(({ key }) => key));
}

/** Takes away all that it can while the line still fails, which leaves the parts at fault. */
function conflict(
  line: Line,
  fits: (changes: Partial<Line>) => boolean,
  wording: Wording,
): Mismatch {
  const words = least(0, line.words, (count) => !fits({ words: count }));
  const flags = new Map(line.flags);
  for (const [key, count] of [...flags].reverse()) {
    flags.set(
      key,
      least(0, count, (fewer) => !fits({ words, flags: new Map(flags).set(key, fewer) })),
    );
  }
  const culprits = [...flags].filter(([, count]) => count > 0);
  const names = culprits.map(([key, count]) => (count > 1 ? `${key} (${count} times)` : key));
  const [first] = culprits;
  if (words > 0) {
    const argument = `unexpected argument ${wording.word(words - 1)}`;
    const message = first
      ? `${argument}: it cannot be used with ${listed(names, "and")}`
      : argument;
    return { message, hasExtraWord: true };
  }
  if (!first) return mismatch("no line fits this command's usage");
  if (culprits.length > 1) return mismatch(`${listed(names, "and")} cannot be used together`);
  const [key, count] = first;
  if (count === 1) return mismatch(`${key} cannot be used here`);
  return mismatch(`${key} may be given only ${count === 2 ? "once" : `${count - 1} times`}`);
}

function mismatch(message: string): Mismatch {
  return { message, hasExtraWord: false };
}

/** The least number that passes a test, which `high` and all above the answer do. */
function least(low: number, high: number, passes: (count: number) => boolean): number {
  if (low === high) return low;
  // The answer is nearly always small, and small lines are quick to try.
  const probe = Math.min(low * 2, Math.floor((low + high) / 2));
  return passes(probe) ? least(low, probe, passes) : least(probe + 1, high, passes);
}
