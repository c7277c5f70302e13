// This file describes the private members of tsyringe that Pintail depends on.
//
// A run has to know of every object that is built for it, in order to fill its `inject()` fields
// and dispose of it. It also has to leave alone the singletons that belong to the program's own
// container. tsyringe has no hook for "this was just built", and no way to ask who owns a
// singleton. So scope.ts overrides `construct` and `resolveRegistration`, and `owningContainerOf`
// reads `parent` and `getAllRegistrations`. `lateChildOfRoot` calls the container's constructor, and
// `isInjectableIn` calls `construct`.
//
// Any release of tsyringe may change these members, which is why package.json holds it to one minor
// version. Their names are tsyringe's, and must stay as they are.

import { DeclarationError } from "../../api/errors.js";
import { isFunction } from "../../kernel/fields/guards.js";
import { mayHaveLoadedTsyringe } from "./reflect.js";
import { loadTsyringe } from "./tsyringe.cjs";

export interface Registration {
  readonly provider: {
    readonly useClass?: unknown;
    readonly useToken?: unknown;
    readonly useFactory?: (container: Internals) => unknown;
  };
  readonly options: { readonly lifecycle: number };
}

export interface Resolution {
  readonly scopedResolutions: Map<Registration, unknown>;
}

/** A tsyringe container, including its private members. */
export interface Internals {
  createChildContainer(): Internals;
  register(token: unknown, provider: object): unknown;
  isRegistered(token: unknown, recursive: boolean): boolean;
  resolve(token: unknown, resolution?: Resolution, isOptional?: boolean): unknown;
  resolveAll(token: unknown, resolution?: Resolution, isOptional?: boolean): unknown[];

  readonly parent?: Internals;
  getAllRegistrations(token: unknown): Registration[] | null;
  resolveRegistration(registration: Registration, resolution: Resolution): unknown;
  construct(Class: unknown, resolution: Resolution): unknown;
}

export function newResolution(): Resolution {
  return { scopedResolutions: new Map() };
}

/**
 * Gives a run's container, or a function that makes it. Loading tsyringe costs more than the rest of
 * injection, and can wait if nothing has loaded it, since its root container is then empty.
 */
export function containerForRun(parent: unknown): Internals | (() => Internals) {
  if (!parent && !mayHaveLoadedTsyringe()) return lateChildOfRoot;
  return childOf((parent ?? loadTsyringe().container) as Internals);
}

/** The child that the empty root would have given. `createChildContainer` would copy what it has now. */
function lateChildOfRoot(): Internals {
  const { container } = loadTsyringe();
  return Reflect.construct(container.constructor, [container]);
}

/** Without a private member, fields and disposal would fail silently. */
function childOf(parent: Internals): Internals {
  const site = { command: "container" };
  if (!isFunction(parent.createChildContainer)) {
    throw new DeclarationError("it must be a tsyringe container", site);
  }
  const child = parent.createChildContainer();
  const methods = ["getAllRegistrations", "resolveRegistration", "construct"] as const;
  const missing = child.parent ? methods.find((name) => !isFunction(child[name])) : "parent";
  if (!missing) return child;
  const problem = `this tsyringe has no "${missing}", which Pintail needs; use tsyringe 4.8 to 4.10`;
  throw new DeclarationError(problem, site);
}

type FactoryKind = "cached" | "perContainer" | "predicate";

let factoryKinds: Map<string, FactoryKind> | undefined;

/** These factories keep their value in a closure, so only their source text tells them from others. */
function readFactoryKinds(): Map<string, FactoryKind> {
  const tsyringe = loadTsyringe();
  return new Map([
    [String(tsyringe.instanceCachingFactory(Object)), "cached"],
    [String(tsyringe.instancePerContainerCachingFactory(Object)), "perContainer"],
    [String(tsyringe.predicateAwareClassFactory(Boolean, Object, Object)), "predicate"],
  ]);
}

export function factoryKindOf({ provider }: Pick<Registration, "provider">): string | undefined {
  if (!provider.useFactory) return undefined;
  factoryKinds ??= readFactoryKinds();
  return factoryKinds.get(String(provider.useFactory));
}

export function isSingleton({ options }: Registration): boolean {
  return options.lifecycle === loadTsyringe().Lifecycle.Singleton;
}

/** Whether one value is kept for all the containers that see this registration. */
export function isKept(registration: Registration): boolean {
  return (
    isSingleton(registration) ||
    registration.options.lifecycle === loadTsyringe().Lifecycle.ContainerScoped ||
    factoryKindOf(registration) === "cached"
  );
}

/** The ancestor that has this registration, if the container does not have it for itself. */
export function owningContainerOf(
  registration: Registration,
  token: unknown,
  container: Internals,
): Internals | undefined {
  let owner: Internals | undefined;
  // The topmost ancestor wins, since each container also shows its ancestors' registrations.
  for (let ancestor = container.parent; ancestor; ancestor = ancestor.parent) {
    if (ancestor.getAllRegistrations(token)?.includes(registration)) owner = ancestor;
  }
  return owner;
}

/** Makes the container's own `dispose()` dispose of the value, as if it had constructed it. */
export function leaveTo(container: Internals, value: { dispose?: unknown }): void {
  if (!isFunction(value.dispose)) return;
  // `new` gives the object that a function returns.
  function Existing(): object {
    return value;
  }
  methodsOf(container).construct.call(container, Existing, newResolution());
}

/**
 * Whether a copy of tsyringe has the class on its private list of injectables. Its `construct` asks
 * for the parameters of such a class, and refuses any other whose `length` is not 0.
 */
export function isInjectableIn(root: Internals, Class: { readonly length: number }): boolean {
  const { length } = Class;
  // A frozen class would be constructed, so it is not asked about.
  if (!Reflect.defineProperty(Class, "length", { value: length || 1 })) return true;
  let hasAsked = false;
  const resolve = (): never => {
    hasAsked = true;
    throw new Error("nothing is to be constructed");
  };
  try {
    Object.assign(Object.create(root), { resolve, resolveAll: resolve }).construct(Class);
  } catch {
    // It throws in both cases.
  }
  Reflect.defineProperty(Class, "length", { value: length });
  return hasAsked;
}

/** tsyringe's own methods, whatever has been put on the container itself. */
export function methodsOf(container: Internals): Internals {
  const above: Internals = Object.getPrototypeOf(container);
  return Object.hasOwn(above, "constructor") ? above : methodsOf(above);
}
