// Which container a registration's value is built in, and who keeps it.

import { boundOf } from "./bound.js";
import { isReference } from "./holdings.js";
import {
  factoryKindOf,
  type Internals,
  isKept,
  leaveTo,
  methodsOf,
  newResolution,
  owningContainerOf,
  type Registration,
  type Resolution,
} from "./internals.js";
import { takesNothing } from "./parameters.js";
import { callPredicateFactory } from "./predicate.js";
import type { RunState } from "./run-state.js";
import { ownVersionOf, resolveKept } from "./singletons.js";
import { tokenName } from "./tokens.js";

/** What this file needs of a `Scope`. */
export interface Place {
  /** `owner` is a container that outlives the run, and `child` is one that a factory made. */
  readonly kind: "run" | "owner" | "child";
  readonly container: Internals;
  readonly overrides: Partial<Internals>;
  readonly view: Internals;
  readonly run: Place;
  readonly state: RunState;
  scopeOf(container: Internals, kind: Place["kind"]): Place;
  asking<T>(token: unknown, resolve: () => T): T;
  adoptFactoryResult(value: unknown, token: unknown): unknown;
  markAsSeen(value: unknown): void;
  handOver(value: object): void;
}

export function resolveRegistration(
  place: Place,
  registration: Registration,
  token: unknown,
  resolution: Resolution,
): unknown {
  const { fields, fieldsWithin } = place.state;
  const start = fields?.length;
  const value = valueFor(place, registration, token, resolution);
  if (!fields || !isReference(value)) return value;
  // A value that was built before has no new fields, but its old ones are needed again.
  const earlier = fieldsWithin.get(value);
  if (earlier) fields.push(...earlier);
  else fieldsWithin.set(value, fields.slice(start));
  return value;
}

export function resolveInOwner(
  place: Place,
  owner: Internals,
  registration: Registration,
  token: unknown,
): unknown {
  const { run, state } = place;
  const home = place.scopeOf(owner, "owner");
  const leavesRun = place.kind !== "owner" && home.kind === "owner";
  const own = leavesRun && ownVersionOf(registration, token, run.container, state);
  if (own) return resolveHere(run, own, newResolution());
  return resolveKept(
    registration,
    { name: tokenName(token), asker: place.container, owner },
    state,
    () => home.asking(token, () => valueFor(home, registration, token, newResolution())),
  );
}

function valueFor(
  place: Place,
  registration: Registration,
  token: unknown,
  resolution: Resolution,
): unknown {
  const { view, state } = place;
  const bound = boundOf(registration);
  if (bound) return bound.valueFor(view, resolution);
  const { useFactory } = registration.provider;
  const kind = factoryKindOf(registration);
  const mayBeKept = kind === "predicate" || isKept(registration);
  const owner = mayBeKept && owningContainerOf(registration, token, place.container);
  if (owner && kind !== "predicate") return resolveInOwner(place, owner, registration, token);
  if (!useFactory) return resolveHere(place, registration, resolution);
  if (kind && isOnTrial(place, registration)) {
    return place.adoptFactoryResult(
      useFactory(containerForTrial(registration, view, state)),
      token,
    );
  }
  if (kind === "cached" || kind === "perContainer") state.resolved.add(registration);
  if (owner) {
    const value = callPredicateFactory(useFactory, view, state, (built, isCached) =>
      isCached ? leaveTo(owner, built) : place.handOver(built),
    );
    place.markAsSeen(value);
    return value;
  }
  if (!kind) return place.adoptFactoryResult(useFactory(view), token);
  // These keep their value, so it is not the business of a predicate's factory further out.
  return state.holding(undefined, () => {
    const needsRealContainer = kind === "perContainer" && place.kind === "owner";
    const value = needsRealContainer ? callWithRealContainer(place, useFactory) : useFactory(view);
    return place.adoptFactoryResult(value, token);
  });
}

function resolveHere(place: Place, registration: Registration, resolution: Resolution): unknown {
  const { view, state } = place;
  const { useClass, useToken } = registration.provider;
  if (isKept(registration) && isOnTrial(place, registration) && !takesNothing(useClass)) {
    return useClass ? view.construct(useClass, resolution) : view.resolve(useToken, resolution);
  }
  const value = state.holding(isKept(registration) ? undefined : state.held, () =>
    methodsOf(view).resolveRegistration.call(view, registration, resolution),
  );
  state.resolved.add(registration);
  place.markAsSeen(value);
  return value;
}

/** A per-container factory is given a container that is never seen again. The other kinds cannot be tried. */
export function containerForTrial(
  registration: Pick<Registration, "provider">,
  view: Internals,
  state: RunState,
): Internals {
  const kind = factoryKindOf(registration);
  if (!kind) return view;
  return kind === "perContainer" ? Object.create(view) : state.blockTrial();
}

/** A trial's result must not be kept. An owner's singleton sees nothing of the run, so it is built for real. */
function isOnTrial({ kind, state }: Place, registration: Registration): boolean {
  return !!state.trial && kind !== "owner" && !state.resolved.has(registration);
}

/** Such a factory finds its value by the container itself, which has the overrides during the call. */
function callWithRealContainer(
  { container, overrides }: Place,
  factory: (container: Internals) => unknown,
): unknown {
  const added = Object.entries(overrides).filter(([name]) => !Object.hasOwn(container, name));
  Object.assign(container, Object.fromEntries(added));
  try {
    return factory(container);
  } finally {
    for (const [name] of added) Reflect.deleteProperty(container, name);
  }
}
