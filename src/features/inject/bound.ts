import type { Internals, Registration, Resolution } from "./internals.js";

/** A token that the run supplies itself: a binding, an override or a provided value. */
export interface Bound extends Pick<Registration["provider"], "useClass" | "useFactory"> {
  /** `asker` is the run's container, or a child that a factory made of it. */
  valueFor(asker: Internals, resolution?: Resolution): unknown;
  /** Gives the same as `valueFor`. Only a value, or a class that takes nothing, has this. */
  readonly valueWithoutContainer?: (() => unknown) | undefined;
}

const bounds = new WeakMap<object, Bound>();

/** It is registered as a factory, because tsyringe cannot tell `useValue: null` from no provider at all. */
export function registerBound(container: Internals, token: unknown, bound: Bound): void {
  const provider = { useFactory: (asker: Internals) => bound.valueFor(asker) };
  bounds.set(provider, bound);
  container.register(token, provider);
}

export function boundOf({ provider }: Registration): Bound | undefined {
  return bounds.get(provider);
}
