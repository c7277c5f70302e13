// `predicateAwareClassFactory` must see the run's container, but may keep what it builds for later runs.

import { DeclarationError } from "../../api/errors.js";
import { isReference } from "./holdings.js";
import type { Internals } from "./internals.js";
import type { RunState } from "./run-state.js";

interface Request {
  readonly token: unknown;
  readonly value: unknown;
  /** The disposable objects that were built for this request alone. */
  readonly built: object[];
}

/** Calls the factory, and passes each disposable object that it built to the one who must dispose of it. */
export function callPredicateFactory(
  factory: (container: Internals) => unknown,
  container: Internals,
  state: RunState,
  onBuilt: (value: object, isKept: boolean) => void,
): unknown {
  const requests: Request[] = [];
  let overrideUses = state.overrideUses;
  const recording = withResolve(container, (token) => {
    const request = { token, value: undefined as unknown, built: [] };
    requests.push(request);
    overrideUses = state.overrideUses;
    request.value = state.holding(request.built, () => container.resolve(token));
    return request.value;
  });
  let kept: Request | undefined;
  try {
    const value = factory(recording);
    const last = requests.at(-1);
    const tookOverride = last?.value === value && state.overrideUses > overrideUses;
    refuseEarlierFake(value, tookOverride, state);
    if (last?.built.length && last.value === value && caches(factory, container, requests))
      kept = last;
    return value;
  } finally {
    for (const request of requests) for (const one of request.built) onBuilt(one, request === kept);
  }
}

/** The run in which each value was built with an override. */
const fakes = new WeakMap<object, RunState>();

/** The factory's cache cannot be emptied, so a later run has to be stopped from using it. */
function refuseEarlierFake(value: unknown, tookOverride: boolean, state: RunState): void {
  if (!isReference(value)) return;
  if (tookOverride) fakes.set(value, state);
  if ((fakes.get(value) ?? state) === state) return;
  throw new DeclarationError(
    `a predicateAwareClassFactory has kept the ${value.constructor?.name} that an earlier run built ` +
      "with an override; turn its useCaching off, or override its own token",
  );
}

/** Its `useCaching` is hidden. Given the same answers again, one that caches does not ask for its class. */
function caches(
  factory: (container: Internals) => unknown,
  container: Internals,
  requests: readonly Request[],
): boolean {
  const left = [...requests];
  factory(
    withResolve(container, (token) =>
      left[0]?.token === token ? left.shift()?.value : container.resolve(token),
    ),
  );
  return left.length > 0;
}

function withResolve(container: Internals, resolve: (token: unknown) => unknown): Internals {
  return Object.assign(Object.create(container), { resolve });
}
