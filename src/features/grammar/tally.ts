import type { Fork, State } from "./automaton.js";
import { waysWorthTrying } from "./pruning.js";

/** How many uses of each flag have yet to be placed. Equal tallies of one search are one object. */
export class Tally {
  readonly id: number;
  readonly pending: ReadonlySet<string>;
  readonly #counts: ReadonlyMap<string, number>;
  readonly #known: Map<string, Tally>;
  readonly #ways: (readonly State[] | undefined)[] = [];

  constructor(counts: ReadonlyMap<string, number>, known: Map<string, Tally> = new Map()) {
    this.id = known.size;
    this.pending = new Set([...counts.keys()].filter((key) => counts.get(key)));
    this.#counts = counts;
    this.#known = known.set(nameOf(counts), this);
  }

  less(key: string): Tally {
    const counts = new Map(this.#counts).set(key, (this.#counts.get(key) as number) - 1);
    return this.#known.get(nameOf(counts)) ?? new Tally(counts, this.#known);
  }

  /** Last first, as a stack wants them. */
  waysFrom(fork: Fork): readonly State[] {
    this.#ways[fork.id] ??= waysWorthTrying(fork, this.pending).reverse();
    return this.#ways[fork.id] as State[];
  }
}

function nameOf(counts: ReadonlyMap<string, number>): string {
  return [...counts.values()].join();
}
