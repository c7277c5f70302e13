// This file describes the private members of tsyringe that Pintail depends on.
//
// A run has to know of every object that is built for it, in order to fill its `inject()` fields
// and dispose of it. It also has to leave alone the singletons that belong to the program's own
// container. tsyringe has no hook for "this was just built", and no way to ask who owns a
// singleton. So scope.ts overrides some of the members below, and `owningContainerOf` reads the
// registry.
//
// Any release of tsyringe may change these members, which is why package.json holds it to one minor
// version. Their names are tsyringe's, and must stay as they are.

import { tsyringe } from "./tsyringe.cjs";

export interface Registration {
  readonly provider: { readonly useFactory?: unknown };
  readonly options: { readonly lifecycle: number };
}

export interface Resolution {
  readonly scopedResolutions: Map<Registration, unknown>;
}

/** A tsyringe container, including its private members. */
export interface Internals {
  readonly parent?: Internals;
  readonly disposables: Set<unknown>;
  readonly _registry: { entries(): Iterable<[unknown, Registration[]]> };
  createChildContainer(): Internals;
  register(token: unknown, provider: object): unknown;
  isRegistered(token: unknown, recursive: boolean): boolean;
  resolve(token: unknown, resolution?: Resolution, isOptional?: boolean): unknown;
  resolveRegistration(registration: Registration, resolution: Resolution): unknown;
  resolveParams(resolution: Resolution, Class: object): (token: unknown, at: number) => unknown;
  construct(Class: unknown, resolution: Resolution): unknown;
}

const { Singleton, ContainerScoped } = tsyringe.Lifecycle;

// These factories cache their value in a closure, so only their source text tells them from others.
const CACHING_FACTORIES = [
  tsyringe.instanceCachingFactory(Object),
  tsyringe.predicateAwareClassFactory(Boolean, Object, Object),
].map(String);

/** The ancestor that keeps this registration's value from one run to the next, if any does. */
export function owningContainerOf(
  registration: Registration,
  container: Internals,
): Internals | undefined {
  const { options, provider } = registration;
  const isKept =
    options.lifecycle === Singleton ||
    options.lifecycle === ContainerScoped ||
    CACHING_FACTORIES.includes(String(provider.useFactory));
  if (!isKept) return undefined;
  let owner: Internals | undefined;
  // The topmost ancestor wins, since a child container copies some of its parent's registrations.
  for (let ancestor = container.parent; ancestor; ancestor = ancestor.parent) {
    const registered = [...ancestor._registry.entries()];
    if (registered.some(([, all]) => all.includes(registration))) owner = ancestor;
  }
  return owner;
}
