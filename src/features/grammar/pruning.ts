// Flags may stand anywhere, so a plain search would try every subset of them. This rules out the
// ways that cannot lead to a reading, and never changes which reading is found first.
import type { FlagState, Fork, State } from "./automaton.js";

/** What lies ahead of a state, itself included. */
interface Outlook {
  readonly flags: readonly FlagState[];
  readonly keys: ReadonlySet<string>;
}

const outlooks = new WeakMap<State, Outlook>();

/** The ways of a fork that are worth trying while the `pending` flags have yet to be placed. */
export function waysWorthTrying(fork: Fork, pending: ReadonlySet<string>): State[] {
  const decisive = fork.flagsWithin.findIndex((within, index) =>
    within.some((flag) => pending.has(flag.key) && decides(fork, index, flag)),
  );
  const ways = decisive < 0 ? fork.ways : fork.ways.slice(0, decisive + 1);
  const keys = [...pending];
  return ways.filter((way) => keys.every((key) => outlookOf(way).keys.has(key)));
}

/**
 * Whether a line that still has this flag fits by this way, if it fits at all. That is so when only
 * this way can take the flag, since turns of a loop can trade places; and when the flag costs
 * nothing here and is missed nowhere else.
 */
function decides(fork: Fork, index: number, flag: FlagState): boolean {
  const within = fork.flagsWithin[index] as FlagState[];
  const rivals = outlookOf(fork).flags.filter(
    (other) => other.key === flag.key && !within.includes(other),
  );
  const isFree = fork.freeFlags.includes(flag);
  return rivals.every(({ isRemovable }) => isFree && isRemovable);
}

function outlookOf(state: State): Outlook {
  let outlook = outlooks.get(state);
  if (!outlook) {
    const reached = new Set([state]);
    for (const one of reached) for (const way of one.ways) reached.add(way);
    const flags = [...reached].filter((one) => one.kind === "flag");
    outlook = { flags, keys: new Set(flags.map(({ key }) => key)) };
    outlooks.set(state, outlook);
  }
  return outlook;
}
