// Flags may stand anywhere, so a plain search would try every subset of them. This file rules out
// the branches that cannot lead to a match. It never changes which match is found first.
import type { FlagState, Fork, State } from "./automaton.js";

/** The flags that can be reached from a state, including the state itself. */
interface Reachable {
  readonly flags: readonly FlagState[];
  readonly keys: ReadonlySet<string>;
}

const reachableByState = new WeakMap<State, Reachable>();

/** The branches of a fork that are worth trying while the `pending` flags have yet to be placed. */
export function branchesWorthTrying(fork: Fork, pending: ReadonlySet<string>): State[] {
  const decisive = fork.flagsWithin.findIndex((within, index) =>
    within.some((flag) => pending.has(flag.key) && isDecisive(fork, index, flag)),
  );
  const branches = decisive < 0 ? fork.branches : fork.branches.slice(0, decisive + 1);
  const keys = [...pending];
  return branches.filter((branch) => keys.every((key) => reachableFrom(branch).keys.has(key)));
}

/**
 * Whether a line that still has this flag fits by this branch, if it fits at all. That is so in two
 * cases. Either only this branch can take the flag, since the turns of a loop can trade places; or
 * taking the flag here rules nothing out, and no other place needs it.
 */
function isDecisive(fork: Fork, index: number, flag: FlagState): boolean {
  const within = fork.flagsWithin[index] as FlagState[];
  const otherPlaces = reachableFrom(fork).flags.filter(
    (other) => other.key === flag.key && !within.includes(other),
  );
  const isFree = fork.freeFlags.includes(flag);
  return otherPlaces.every(({ isRemovable }) => isFree && isRemovable);
}

function reachableFrom(state: State): Reachable {
  let reachable = reachableByState.get(state);
  if (!reachable) {
    const reached = new Set([state]);
    for (const one of reached) for (const branch of one.branches) reached.add(branch);
    const flags = [...reached].filter((one) => one.kind === "flag");
    reachable = { flags, keys: new Set(flags.map(({ key }) => key)) };
    reachableByState.set(state, reachable);
  }
  return reachable;
}
