import type { Fork, State } from "./automaton.js";
import { branchesWorthTrying } from "./pruning.js";

/** How many uses of each flag have yet to be placed. Equal tallies of one search are one object. */
export class Tally {
  readonly id: number;
  readonly pending: ReadonlySet<string>;
  readonly #counts: ReadonlyMap<string, number>;
  readonly #cache: Map<string, Tally>;
  readonly #branchesByFork: (readonly State[] | undefined)[] = [];

  constructor(counts: ReadonlyMap<string, number>, cache: Map<string, Tally> = new Map()) {
    this.id = cache.size;
    this.pending = new Set([...counts.keys()].filter((key) => counts.get(key)));
    this.#counts = counts;
    this.#cache = cache.set(cacheKeyOf(counts), this);
  }

  /** The tally that remains once one use of a flag has been placed. */
  afterPlacing(key: string): Tally {
    const counts = new Map(this.#counts).set(key, (this.#counts.get(key) as number) - 1);
    return this.#cache.get(cacheKeyOf(counts)) ?? new Tally(counts, this.#cache);
  }

  /**
   * The branches to try at a fork. They are reversed, so that a stack pops the preferred one first.
   */
  branchesFrom(fork: Fork): readonly State[] {
    this.#branchesByFork[fork.id] ??= branchesWorthTrying(fork, this.pending).reverse();
    return this.#branchesByFork[fork.id] as State[];
  }
}

function cacheKeyOf(counts: ReadonlyMap<string, number>): string {
  return [...counts.values()].join();
}
