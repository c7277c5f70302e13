import { DeclarationError, type DeclarationSite } from "../../api/errors.js";
import { declarationOf } from "../../kernel/fields/declaration.js";
import { ownValues, setField } from "../../kernel/fields/fields.js";
import { isFunction, isPromiseLike } from "../../kernel/fields/guards.js";
import { type Bound, registerBound } from "./bound.js";
import { hasSingleton, otherCopyWith, otherCopyWithClass } from "./copies.js";
import { disposerOf } from "./disposal.js";
import { isReference } from "./holdings.js";
import { type Internals, leaveTo, methodsOf, newResolution, type Resolution } from "./internals.js";
import { argumentsFor, type Class } from "./parameters.js";
import { type Place, resolveInOwner, resolveRegistration } from "./registrations.js";
import { RunState } from "./run-state.js";
import { noteBlank, noteTaken, refuseIfAskerHas } from "./singletons.js";
import {
  isDelayed,
  isToken,
  keptAcrossRunsError,
  notSuppliedError,
  refuseCycle,
  requireToken,
  tokenName,
  undelayed,
} from "./tokens.js";

export interface Dependency {
  readonly token: unknown;
  readonly optional: boolean;
}

type Wrapped = Pick<Place, "container" | "overrides" | "view">;

/**
 * Wraps a tsyringe container, so that each object that it builds gets its `inject()` fields, and is
 * passed to `onBuilt` if it can be disposed of.
 */
export class Scope implements Place {
  readonly state: RunState;
  /** This is a function until something needs the container. */
  #wrapped: Wrapped | (() => Internals);
  /** What the run has bound while there is no container, in order. */
  readonly #unregistered: [token: unknown, bound: Bound][] = [];
  readonly #onBuilt: (value: object) => void;
  readonly kind: Place["kind"];
  readonly run: Scope;
  /** The run's scopes, by their containers. */
  readonly #scopes: WeakMap<Internals, Scope>;
  /** The tokens that are being built, the outermost first. */
  readonly #inProgress: unknown[] = [];
  /** The same, with those of `resolveAll`, which may rightly lead to the same token again. */
  readonly #asked: unknown[] = [];

  constructor(
    container: Internals | (() => Internals),
    onBuilt: (value: object) => void,
    kind: Place["kind"] = "run",
    run?: Scope,
  ) {
    this.#onBuilt = onBuilt;
    this.kind = kind;
    this.run = run ?? this;
    this.state = run?.state ?? new RunState();
    this.#scopes = run ? run.#scopes : new WeakMap();
    this.#wrapped = typeof container === "function" ? container : this.#wrap(container);
  }

  get container(): Internals {
    return this.#open().container;
  }

  /** The container with this class's overrides. Factories and tsyringe's own methods see this one. */
  get view(): Internals {
    return this.#open().view;
  }

  get overrides(): Partial<Internals> {
    return this.#open().overrides;
  }

  /** Whether anything has needed the container yet. */
  get isOpen(): boolean {
    return typeof this.#wrapped !== "function";
  }

  /** Supplies a token for this run. */
  bind(token: unknown, bound: Bound): void {
    if (typeof this.#wrapped === "function") this.#unregistered.push([token, bound]);
    else registerBound(this.view, token, bound);
  }

  #open(): Wrapped {
    if (typeof this.#wrapped === "function") {
      this.#wrapped = this.#wrap(this.#wrapped());
      for (const [token, bound] of this.#unregistered.splice(0))
        registerBound(this.#wrapped.container, token, bound);
    }
    return this.#wrapped;
  }

  /** A bound token hides whatever the container's ancestors have, so it can be found without them. */
  #findUnregistered(token: unknown): Bound | undefined {
    return this.#unregistered.findLast(([one]) => one === token)?.[1];
  }

  #wrap(container: Internals): Wrapped {
    this.#scopes.set(container, this);
    const { resolveAll, createChildContainer } = container;
    const overrides: Partial<Internals> = {
      resolve: (...request) => this.#resolve(...request),
      resolveAll: (token, ...more) =>
        this.asking(token, () => resolveAll.call(this.view, token, ...more)),
      resolveRegistration: (registration, resolution) => {
        const token = this.#asked.at(-1);
        const resolve = (): unknown => resolveRegistration(this, registration, token, resolution);
        return this.state.holdings.record(token, resolve);
      },
      construct: (...request) => this.#construct(...request),
      createChildContainer: () => this.scopeOf(createChildContainer.call(container), "child").view,
    };
    const view: Internals = Object.assign(Object.create(container), overrides);
    if (this.kind === "run") {
      view.register = (token, ...more) =>
        this.state.overridden.has(token) ? view : container.register.call(view, token, ...more);
    }
    return { container, overrides, view };
  }

  /** Returns whether the token is supplied. It throws if the token is required and is not supplied. */
  check({ token: given, optional }: Dependency, site: DeclarationSite): boolean {
    const token = undelayed(given);
    requireToken(token, site);
    if (this.#findUnregistered(token)) return true;
    if (this.container.isRegistered(token, true) || this.#programWith(token)) return true;
    if (hasSingleton(otherCopyWithClass(token, this.container))) return true;
    if (optional) return false;
    throw this.#notSupplied(token, site);
  }

  /** Gives a token's value, without the container if that has not been needed yet. */
  valueFor(token: unknown): unknown {
    const give = this.#findUnregistered(token)?.valueWithoutContainer;
    return give ? this.whileBuilding(token, give) : this.view.resolve(token);
  }

  /** Makes a field resolve on its first read. It is not enumerable, so that logging its owner builds nothing. */
  defineLazyField(owner: object, field: string, dependency: Dependency, command: string): void {
    if (this.kind !== "owner") this.state.fields?.push(dependency.token);
    const onRead = this.state.holdings.addUnread(owner, dependency.token);
    Object.defineProperty(owner, field, {
      configurable: true,
      enumerable: false,
      set: (value) => setField(owner, field, value, false),
      get: () => {
        // An absent value is not kept, since a later before() may still provide one.
        if (!this.check(dependency, { command, field })) return undefined;
        const value = this.valueFor(undelayed(dependency.token));
        onRead(value);
        this.state.onLateRead?.(undelayed(dependency.token), value);
        setField(owner, field, value, false);
        return value;
      },
    });
  }

  /** Marks a value as built elsewhere, so that the run neither injects into it nor disposes of it. */
  markAsSeen(value: unknown): void {
    // The run disposes of a child's value if a factory gives it to the run.
    if (this.kind !== "child" && isReference(value)) this.state.seen.add(value);
  }

  /** Runs `build` while `token` is the one that errors name. It throws if the dependencies form a cycle. */
  whileBuilding<T>(token: unknown, build: () => T): T {
    refuseCycle(token, this.#inProgress);
    return within(this.#inProgress, token, () => this.asking(token, build));
  }

  /** Adopts what the factory of `token` returned, which must not be a promise. */
  adoptFactoryResult(value: unknown, token: unknown, asker: Internals = this.view): unknown {
    const scope = this.#scopes.get(Object.getPrototypeOf(asker)) ?? this;
    if (this.state.seen.has(value as object)) return value;
    if (scope.kind === "child") return scope.#fillFields(value);
    if (!isPromiseLike(value)) return scope.adopt(value);
    // Its rejection would otherwise end the process before this error is printed.
    value.then(undefined, () => undefined);
    throw new DeclarationError(
      `the factory for ${tokenName(token)} gave a promise, but factories are synchronous; bind it ` +
        "with useAsyncFactory",
    );
  }

  /** Runs `resolve` while the registrations that it meets count as those of `token`. */
  asking<T>(token: unknown, resolve: () => T): T {
    return within(this.#asked, token, () => this.state.holdings.record(token, resolve));
  }

  /** What such a scope builds is left for its container's own `dispose()`. */
  scopeOf(container: Internals, kind: Place["kind"]): Scope {
    return (
      this.#scopes.get(container) ??
      new Scope(container, (value) => leaveTo(container, value), kind, this.run)
    );
  }

  #resolve(token: unknown, resolution = newResolution(), isOptional?: boolean): unknown {
    const { state } = this;
    if (isDelayed(token))
      return state.holdings.proxyFor(token, (Class) => this.#resolve(Class, resolution));
    state.onResolve?.(token);
    if (this.kind === "owner") noteTaken(token, state);
    else if (state.overridden.has(token)) {
      state.overrideUses++;
      if (this.kind === "child") return this.run.#resolve(token, resolution);
    }
    if (isToken(token) && !this.container.isRegistered(token, true)) {
      const program = this.#programWith(token);
      if (program) return program.#resolve(token, resolution, isOptional);
      const copy = otherCopyWithClass(token, this.container);
      if (copy && hasSingleton(copy))
        return resolveInOwner(this, copy.root, copy.registration, token);
      // The other copy gives something for this class that constructing it would not.
      const isReplaced = !!copy && copy.registration.provider.useClass !== token;
      const isNeeded = isFunction(token) ? isReplaced || this.#isOnlyInRun(token) : !isOptional;
      const consumer = this.#inProgress.length > 0 ? tokenName(this.#inProgress.at(-1)) : undefined;
      // In a trial, a before() may still provide the token.
      if (isNeeded || state.trial === "cautious") {
        refuseIfAskerHas(token, state);
        throw this.#notSupplied(token, { command: consumer });
      }
      if (!isFunction(token)) return undefined;
      if (!state.trial || this.kind === "owner") noteBlank(token, consumer ?? "a factory", state);
    }
    const { resolve } = methodsOf(this.container);
    return this.whileBuilding(token, () => resolve.call(this.view, token, resolution, isOptional));
  }

  /** Another copy's root is no ancestor of the run, and gets what it lacks from the program's container. */
  #programWith(token: unknown): Scope | undefined {
    const program = this.run.container.parent as Internals;
    const isOtherCopy = this.kind === "owner" && this.container.constructor !== program.constructor;
    return isOtherCopy && program.isRegistered(token, true)
      ? this.scopeOf(program, "owner")
      : undefined;
  }

  /** This is asked only of a token that this container lacks. */
  #isOnlyInRun(token: unknown): boolean {
    return this.kind === "owner" && this.run.container.isRegistered(token, true);
  }

  #notSupplied(token: unknown, site: DeclarationSite): DeclarationError {
    const copy = otherCopyWith(token, this.container);
    if (copy) {
      const problem = `${tokenName(token)} is registered in a second copy of tsyringe, in ${copy.folder}`;
      return new DeclarationError(
        `${problem}; import from "pintail/di", or give that copy's container as the container option`,
        site,
      );
    }
    return this.#isOnlyInRun(token)
      ? keptAcrossRunsError(site.command ?? "a singleton", token)
      : notSuppliedError(token, site);
  }

  #construct(source: unknown, resolution: Resolution): unknown {
    if (isDelayed(source)) return this.#resolve(source, resolution);
    const Class = source as Class;
    return this.adopt(new Class(...argumentsFor(Class, this.view, resolution)));
  }

  /** Gives a newly built object its `inject()` fields, and arranges its disposal. */
  adopt(value: unknown): unknown {
    if (!isReference(value) || this.state.seen.has(value)) return value;
    this.markAsSeen(value);
    this.#fillFields(value);
    if (disposerOf(value)) this.handOver(value);
    return value;
  }

  /** Passes on a disposable object, at once or when it is known whose it is. */
  handOver(value: object): void {
    if (this.state.held && this.kind === "run") this.state.held.push(value);
    else this.#onBuilt(value);
  }

  #fillFields(value: unknown): unknown {
    if (!isReference(value)) return value;
    for (const [field, held] of ownValues(value)) {
      const declaration = declarationOf(held);
      if (declaration?.role !== "injection") continue;
      this.defineLazyField(value, field, declaration, value.constructor?.name ?? "service");
    }
    return value;
  }
}

function within<T>(stack: unknown[], token: unknown, work: () => T): T {
  stack.push(token);
  try {
    return work();
  } finally {
    stack.pop();
  }
}
