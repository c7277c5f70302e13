import type * as Tsyringe from "tsyringe";
import { loadTsyringe } from "../../features/inject/tsyringe.cjs";

export type {
  ClassProvider,
  DependencyContainer,
  Disposable,
  FactoryFunction,
  FactoryProvider,
  Frequency,
  InjectionToken,
  Provider,
  RegistrationOptions,
  TokenProvider,
  ValueProvider,
} from "tsyringe";

const tsyringe = loadTsyringe();

/** tsyringe's root container. Each run gets a child of it, unless given another. */
export const container: Tsyringe.DependencyContainer = tsyringe.container;
/** Lets a class's constructor parameters be injected. */
export const injectable: typeof Tsyringe.injectable = tsyringe.injectable;
/** Names a constructor parameter's token. This is tsyringe's `inject`. */
export const injectParam: typeof Tsyringe.inject = tsyringe.inject;
/** Gives a constructor parameter every value registered for a token. */
export const injectAll: typeof Tsyringe.injectAll = tsyringe.injectAll;
/** Works like `injectParam`, but passes the value through a transformer. */
export const injectWithTransform: typeof Tsyringe.injectWithTransform =
  tsyringe.injectWithTransform;
/** Works like `injectAll`, but passes the values through a transformer. */
export const injectAllWithTransform: typeof Tsyringe.injectAllWithTransform =
  tsyringe.injectAllWithTransform;
/** Makes `new` resolve the missing constructor parameters from the root container. */
export const autoInjectable: typeof Tsyringe.autoInjectable = tsyringe.autoInjectable;
/** Registers a class in the root container, with one instance for all runs. */
export const singleton: typeof Tsyringe.singleton = tsyringe.singleton;
/** Registers a class with a lifecycle. `ContainerScoped` gives one instance for each run. */
export const scoped: typeof Tsyringe.scoped = tsyringe.scoped;
/** Registers providers in the root container when the class is defined. */
export const registry: typeof Tsyringe.registry = tsyringe.registry;
/** Stands for a class that is not defined yet, to break a cycle. */
export const delay: typeof Tsyringe.delay = tsyringe.delay;
/** How long a registered class's instance lives. */
export const Lifecycle: typeof Tsyringe.Lifecycle = tsyringe.Lifecycle;
export type Lifecycle = Tsyringe.Lifecycle;
/** Wraps a factory so that it builds its value only once. */
export const instanceCachingFactory: typeof Tsyringe.instanceCachingFactory =
  tsyringe.instanceCachingFactory;
/** Wraps a factory so that it builds its value once for each container, and so for each run. */
export const instancePerContainerCachingFactory: typeof Tsyringe.instancePerContainerCachingFactory =
  tsyringe.instancePerContainerCachingFactory;
/** Makes a factory that chooses between two classes. */
export const predicateAwareClassFactory: typeof Tsyringe.predicateAwareClassFactory =
  tsyringe.predicateAwareClassFactory;
/** Whether a provider has `useClass`. */
export const isClassProvider: typeof Tsyringe.isClassProvider = tsyringe.isClassProvider;
/** Whether a provider has `useFactory`. */
export const isFactoryProvider: typeof Tsyringe.isFactoryProvider = tsyringe.isFactoryProvider;
/** Whether a provider has `useToken`. */
export const isTokenProvider: typeof Tsyringe.isTokenProvider = tsyringe.isTokenProvider;
/** Whether a provider has `useValue`. */
export const isValueProvider: typeof Tsyringe.isValueProvider = tsyringe.isValueProvider;
/** Whether a token is a string or a symbol. */
export const isNormalToken: typeof Tsyringe.isNormalToken = tsyringe.isNormalToken;
