import { DeclarationError, type DeclarationSite } from "../../api/errors.js";
import { constructorTokens } from "../../kernel/fields/constructor-tokens.js";
import { declarationOf, type InjectionDeclaration } from "../../kernel/fields/declaration.js";
import { ownValues, setField } from "../../kernel/fields/fields.js";
import { isFunction, isObject, isPromiseLike } from "../../kernel/fields/guards.js";
import {
  type Internals,
  owningContainerOf,
  type Registration,
  type Resolution,
} from "./internals.js";
import { isToken, notSuppliedError, requireToken, tokenName } from "./tokens.js";

type Class = new (...dependencies: unknown[]) => object;

/**
 * The types that TypeScript records for an interface, a union or a primitive. None can be a token.
 */
const ERASED_TYPES: readonly unknown[] = [
  undefined,
  Object,
  Function,
  Array,
  String,
  Number,
  Boolean,
];

/**
 * Wraps a tsyringe container, so that each object that it builds gets its `inject()` fields and is
 * passed to `onBuilt`.
 */
export class Scope {
  /**
   * The container with this class's overrides. Factories and tsyringe's own methods see this one.
   */
  readonly view: Internals;
  /**
   * Each class that tsyringe constructed although nothing supplies it, with the name of what asked
   * for it.
   */
  readonly unboundClassConsumers = new Map<unknown, string>();
  readonly #container: Internals;
  readonly #onBuilt: (value: object) => void;
  /**
   * Every value met so far. A factory that only passes one of them on does not count as building
   * it.
   */
  readonly #seen: WeakSet<object>;
  /** The tokens that are being built, the outermost first. */
  readonly #inProgress: unknown[] = [];
  #failure: { readonly error: unknown } | undefined;

  constructor(container: Internals, onBuilt: (value: object) => void, seen = new WeakSet()) {
    this.#container = container;
    this.#onBuilt = onBuilt;
    this.#seen = seen;
    const overrides: Partial<Internals> = {
      resolve: (...request) => this.#resolve(...request),
      resolveRegistration: (...request) => this.#resolveRegistration(...request),
      construct: (Class, resolution) =>
        isFunction(Class)
          ? this.#adopt(new (Class as unknown as Class)(...this.argumentsFor(Class, resolution)))
          : container.construct.call(this.view, Class, resolution),
    };
    this.view = Object.assign(Object.create(container), overrides);
  }

  /**
   * Returns whether the token is supplied. It throws if the token is required and is not supplied.
   */
  check({ token, optional }: Dependency, site: DeclarationSite): boolean {
    requireToken(token, site);
    if (this.#container.isRegistered(token, true)) return true;
    if (optional) return false;
    throw notSuppliedError(token, site);
  }

  /**
   * Makes a field resolve on its first read. The field is not enumerable, so that logging its owner
   * builds nothing.
   */
  defineLazyField(owner: object, field: string, dependency: Dependency, command: string): void {
    Object.defineProperty(owner, field, {
      configurable: true,
      enumerable: false,
      set: (value) => setField(owner, field, value, false),
      get: () => {
        // An absent value is not kept, since a later before() may still provide one.
        if (!this.check(dependency, { command, field })) return undefined;
        const value = this.view.resolve(dependency.token);
        setField(owner, field, value, false);
        return value;
      },
    });
  }

  /**
   * Marks a value as built elsewhere, so that this scope neither injects into it nor disposes of
   * it.
   */
  markAsSeen(value: unknown): void {
    if (isObject(value) || isFunction(value)) this.#seen.add(value);
  }

  argumentsFor(
    Class: { readonly name: string; readonly length: number },
    resolution: Resolution = { scopedResolutions: new Map() },
  ): unknown[] {
    const resolveParameter = this.#container.resolveParams.call(this.view, resolution, Class);
    return constructorTokens(Class).map((token, at) => {
      if (ERASED_TYPES.includes(token)) throw missingTokenError(Class.name, at);
      this.#failure = undefined;
      try {
        return resolveParameter(token, at);
      } catch (rewrapped) {
        // tsyringe keeps only the message, which would lose an exit code and the stack.
        const failure = this.#failure as { error: unknown } | undefined;
        throw failure ? failure.error : rewrapped;
      }
    });
  }

  /**
   * Runs `build` while `token` is the one that errors name. It throws if the dependencies form a
   * cycle.
   */
  whileBuilding<T>(token: unknown, build: () => T): T {
    const start = this.#inProgress.indexOf(token);
    if (start >= 0) {
      const cycle = [...this.#inProgress.slice(start), token].map(tokenName).join(" -> ");
      throw new DeclarationError(`dependencies form a cycle: ${cycle}; make one an inject() field`);
    }
    this.#inProgress.push(token);
    try {
      return build();
    } finally {
      this.#inProgress.pop();
    }
  }

  #resolve(token: unknown, resolution?: Resolution, isOptional?: boolean): unknown {
    try {
      if (isToken(token) && !this.#container.isRegistered(token, true)) {
        const command =
          this.#inProgress.length > 0 ? tokenName(this.#inProgress.at(-1)) : undefined;
        if (isFunction(token)) this.unboundClassConsumers.set(token, command ?? "a factory");
        else if (!isOptional) throw notSuppliedError(token, { command });
      }
      return this.whileBuilding(token, () =>
        this.#container.resolve.call(this.view, token, resolution, isOptional),
      );
    } catch (error) {
      this.#failure = { error };
      throw error;
    }
  }

  #resolveRegistration(registration: Registration, resolution: Resolution): unknown {
    const owner = owningContainerOf(registration, this.#container);
    const value = owner
      ? scopeOfOwner(owner, this.#seen).view.resolveRegistration(registration, {
          scopedResolutions: new Map(),
        })
      : this.#container.resolveRegistration.call(this.view, registration, resolution);
    if (!owner && registration.provider.useFactory) return this.#adoptFactoryResult(value);
    this.markAsSeen(value);
    return value;
  }

  /** Adopts what a factory returned, which must not be a promise. */
  #adoptFactoryResult(value: unknown): unknown {
    if (this.#seen.has(value as object) || !isPromiseLike(value)) return this.#adopt(value);
    // Its rejection would otherwise end the process before this error is printed.
    value.then(undefined, () => undefined);
    throw new DeclarationError(
      `the factory for ${tokenName(this.#inProgress.at(-1))} gave a promise, but factories are ` +
        "synchronous; open the resource in before() and ctx.provide() it",
    );
  }

  /** Gives a newly built object its `inject()` fields, and passes it to `onBuilt`. */
  #adopt(value: unknown): unknown {
    if (!(isObject(value) || isFunction(value)) || this.#seen.has(value)) return value;
    this.#seen.add(value);
    for (const [field, held] of ownValues(value)) {
      const declaration = declarationOf(held);
      if (declaration?.role !== "injection") continue;
      this.defineLazyField(value, field, declaration, value.constructor?.name ?? "service");
    }
    this.#onBuilt(value);
    return value;
  }
}

type Dependency = Pick<InjectionDeclaration, "token" | "optional">;

/**
 * A scope for an ancestor container. What it builds is left for the program's own
 * `container.dispose()`.
 */
function scopeOfOwner(owner: Internals, seen: WeakSet<object>): Scope {
  const keep = (value: { dispose?: unknown }): void => {
    if (isFunction(value.dispose)) owner.disposables.add(value);
  };
  return new Scope(owner, keep, seen);
}

function missingTokenError(command: string, at: number): DeclarationError {
  return new DeclarationError(
    `constructor parameter ${at + 1} has no token; mark it @injectParam(Token), or use an ` +
      "inject() field. esbuild and tsx record no parameter types, and an interface has none",
    { command },
  );
}
