import type { ArgumentState, Automaton, State } from "./automaton.js";
import { Tally } from "./tally.js";

/** A command line, as far as a grammar cares. */
export interface Line {
  readonly words: number;
  /** How often each flag was typed. */
  readonly flags: ReadonlyMap<string, number>;
  /** Flags and arguments that need not be typed, since another source has them. */
  readonly supplied?: ReadonlySet<string>;
  /** Those that may be lacking. An argument is lacking only once the words have run out. */
  readonly lacking?: ReadonlySet<string>;
  /** The words from this index on are for one argument alone: those after `--`, for `arg.rest()`. */
  readonly reserved?: { readonly from: number; readonly key: string } | undefined;
  readonly admits?: ((argument: ArgumentState, word: number) => boolean) | undefined;
}

/** For each word, the argument that takes it. */
export type Reading = readonly ArgumentState[];

/** Thrown in place of a search that would not end soon. */
export class TooManyReadings extends Error {}

type Step = readonly [state: State, tally: Tally, taken: number];

const BASE_VISITS = 50_000;
/** A Set holds about twice this. */
const MAX_VISITS = 8_000_000;

/** The first reading in which each element, from the left, takes as much as it can. */
export function match({ start, states }: Automaton, line: Line): Reading | undefined {
  const { words, supplied, lacking, reserved, admits } = line;
  const counts = countsToPlace(line.flags, states);
  const size = [...counts.values()].reduce((sum, count) => sum + count, words);
  const budget = Math.min(BASE_VISITS + size * states.length, MAX_VISITS);
  const reading: ArgumentState[] = [];
  const visited = new Set<number>();
  const stack: Step[] = [[start, new Tally(counts), 0]];

  for (let step = stack.pop(); step; step = stack.pop()) {
    const [state, tally, taken] = step;
    const next = state.ways[0] as State;
    if (state.kind === "end") {
      if (taken === words && tally.pending.size === 0) return reading;
    } else if (state.kind === "fork") {
      const place = (tally.id * states.length + state.id) * (words + 1) + taken;
      if (visited.has(place)) continue;
      if (visited.add(place).size > budget) throw new TooManyReadings();
      for (const way of tally.waysFrom(state)) stack.push([way, tally, taken]);
    } else if (state.kind === "flag") {
      const { key, isRemovable } = state;
      if (tally.pending.has(key)) stack.push([next, tally.less(key), taken]);
      else if (!isRemovable && (supplied?.has(key) || lacking?.has(key)))
        stack.push([next, tally, taken]);
    } else {
      const isDry =
        taken === words || (reserved && taken >= reserved.from && state.key !== reserved.key);
      if (supplied?.has(state.key) || (isDry && lacking?.has(state.key))) {
        stack.push([next, tally, taken]);
      }
      if (isDry || admits?.(state, taken) === false) continue;
      reading[taken] = state;
      stack.push([next, tally, taken + 1]);
    }
  }
  return undefined;
}

/** Where a flag can simply repeat, a thousand uses need no more search than one. */
function countsToPlace(flags: Line["flags"], states: readonly State[]): Map<string, number> {
  const all = states.filter((state) => state.kind === "flag");
  return new Map(
    [...flags].map(([key, count]) => {
      const places = all.filter((state) => state.key === key);
      const isAbsorbed = places.length > 0 && places.every(({ absorbs }) => absorbs);
      return [key, isAbsorbed ? Math.min(count, places.length) : count];
    }),
  );
}
