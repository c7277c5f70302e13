// A singleton is built in the container that has it, so that it holds nothing of one run.

import { DeclarationError } from "../../api/errors.js";
import { type Internals, isSingleton, type Registration } from "./internals.js";
import { needsOf } from "./needs.js";
import type { Keeper, RunState } from "./run-state.js";
import { keptAcrossRunsError, tokenName } from "./tokens.js";

/** What a singleton took is remembered, since a later run may be the one that supplies or overrides it. */
const histories = new WeakMap<Registration, Pick<Keeper, "blanks" | "taken">>();

export function resolveKept(
  registration: Registration,
  { name, asker, owner }: { name: string; asker: Internals; owner: Internals },
  state: RunState,
  resolve: () => unknown,
): unknown {
  const { blanks, taken } = histories.get(registration) ?? { blanks: new Set(), taken: new Set() };
  histories.set(registration, { blanks, taken });
  state.keepers.push({ name, asker, blanks, taken });
  try {
    for (const token of taken) noteTaken(token, state);
    for (const blank of blanks) if (!owner.isRegistered(blank, true)) noteBlank(blank, name, state);
    return state.holding(undefined, resolve);
  } finally {
    state.keepers.pop();
  }
}

/** Records that the singletons being built take a token. It throws if that token is overridden. */
export function noteTaken(token: unknown, { keepers, overridden }: RunState): void {
  const keeper = keepers.at(-1);
  if (keeper && overridden.has(token)) {
    throw new DeclarationError(
      `${keeper.name} is kept across runs, so it cannot take the override of ${tokenName(token)}; override ${keeper.name} too`,
    );
  }
  for (const { taken } of keepers) taken.add(token);
}

/** Throws if a singleton is being built, and the container that asked for it has the token. */
export function refuseIfAskerHas(token: unknown, { keepers }: RunState): void {
  const keeper = keepers.findLast(({ asker }) => asker.isRegistered(token, true));
  if (keeper) throw keptAcrossRunsError((keepers.at(-1) ?? keeper).name, token);
}

/** Records that a class which nothing supplies is constructed for `consumer`. */
export function noteBlank(Class: unknown, consumer: string, state: RunState): void {
  refuseIfAskerHas(Class, state);
  for (const { blanks } of state.keepers) blanks.add(Class);
  const keeper = state.keepers.at(-1);
  state.blankConsumers.set(Class, { name: keeper?.name ?? consumer, isKept: !!keeper });
}

/** A singleton that may need an overridden token is built again for the run, so that no fake outlives it. */
export function ownVersionOf(
  registration: Registration,
  token: unknown,
  run: Internals,
  { overridden, ownSingletons }: RunState,
): Registration | undefined {
  if (overridden.size === 0 || !isSingleton(registration)) return undefined;
  if (!ownSingletons.has(registration)) {
    const { tokens, mayNeedMore } = needsOf([token], run, true);
    if (!mayNeedMore && !tokens.some((one) => overridden.has(one))) return undefined;
    const { provider, options } = registration;
    ownSingletons.set(registration, { provider, options });
  }
  return ownSingletons.get(registration);
}
