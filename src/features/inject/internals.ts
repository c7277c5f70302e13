import { tsyringe } from "./tsyringe.cjs";

// tsyringe has no hook for "this was just built", nor a way to ask who owns a singleton, so the
// runtime uses these private members. That is why package.json holds it to one minor version.

export interface Registration {
  readonly provider: { readonly useFactory?: unknown };
  readonly options: { readonly lifecycle: number };
}

export interface Resolution {
  readonly scopedResolutions: Map<Registration, unknown>;
}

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

// These factories keep their value in a closure, and can be told only by their source.
const CACHING_FACTORIES = [
  tsyringe.instanceCachingFactory(Object),
  tsyringe.predicateAwareClassFactory(Boolean, Object, Object),
].map(String);

/** The ancestor that keeps this registration's value from one run to the next, if any does. */
export function keeperOf(registration: Registration, container: Internals): Internals | undefined {
  const { options, provider } = registration;
  const isKept =
    options.lifecycle === Singleton ||
    options.lifecycle === ContainerScoped ||
    CACHING_FACTORIES.includes(String(provider.useFactory));
  let keeper: Internals | undefined;
  // The topmost, since a child container copies some of its parent's registrations.
  for (let ancestor = container.parent; isKept && ancestor; ancestor = ancestor.parent) {
    const registered = [...ancestor._registry.entries()];
    if (registered.some(([, all]) => all.includes(registration))) keeper = ancestor;
  }
  return keeper;
}
