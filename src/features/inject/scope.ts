import { DeclarationError, type DeclarationSite } from "../../api/errors.js";
import { constructorTokens } from "../../kernel/fields/constructor-tokens.js";
import { declarationOf, type InjectionDeclaration } from "../../kernel/fields/declaration.js";
import { ownValues, setField } from "../../kernel/fields/fields.js";
import { isFunction, isObject, isPromiseLike } from "../../kernel/fields/guards.js";
import { type Internals, keeperOf, type Registration, type Resolution } from "./internals.js";
import { isToken, requireToken, tokenName, unsupplied } from "./tokens.js";

type Class = new (...dependencies: unknown[]) => object;

/** What TypeScript records for an interface, a union or a primitive. */
const VAGUE: readonly unknown[] = [undefined, Object, Function, Array, String, Number, Boolean];

/** A tsyringe container, watched: what it builds gets its `inject()` fields, and is reported. */
export class Scope {
  /** The container as factories and tsyringe's own methods see it. */
  readonly view: Internals;
  /** Classes that a constructor was given although nothing supplies them. */
  readonly improvised = new Map<unknown, string>();
  readonly #container: Internals;
  readonly #onBuilt: (value: object) => void;
  /** Every value met so far, so that a factory which only passes one on has not built it. */
  readonly #seen: WeakSet<object>;
  readonly #underway: unknown[] = [];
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

  /** Throws unless the token is supplied or may be absent, and says which. */
  check({ token, optional }: Wanted, site: DeclarationSite): boolean {
    requireToken(token, site);
    if (this.#container.isRegistered(token, true)) return true;
    if (optional) return false;
    throw unsupplied(token, site);
  }

  /** Makes a field resolve on its first read. Not enumerable, so that logging builds nothing. */
  attach(owner: object, field: string, wanted: Wanted, command: string): void {
    Object.defineProperty(owner, field, {
      configurable: true,
      enumerable: false,
      set: (value) => setField(owner, field, value, false),
      get: () => {
        // An absent value is not kept, since a later before() may still provide one.
        if (!this.check(wanted, { command, field })) return undefined;
        const value = this.view.resolve(wanted.token);
        setField(owner, field, value, false);
        return value;
      },
    });
  }

  /** Marks a value as somebody else's. */
  disown(value: unknown): void {
    if (isObject(value) || isFunction(value)) this.#seen.add(value);
  }

  argumentsFor(
    Class: { readonly name: string; readonly length: number },
    resolution: Resolution = { scopedResolutions: new Map() },
  ): unknown[] {
    const resolveParameter = this.#container.resolveParams.call(this.view, resolution, Class);
    return constructorTokens(Class).map((token, at) => {
      if (VAGUE.includes(token)) throw untyped(Class.name, at);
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

  /** Runs `build` with `token` as what errors name, and refuses a cycle. */
  building<T>(token: unknown, build: () => T): T {
    const start = this.#underway.indexOf(token);
    if (start >= 0) {
      const cycle = [...this.#underway.slice(start), token].map(tokenName).join(" -> ");
      throw new DeclarationError(`dependencies form a cycle: ${cycle}; make one an inject() field`);
    }
    this.#underway.push(token);
    try {
      return build();
    } finally {
      this.#underway.pop();
    }
  }

  #resolve(token: unknown, resolution?: Resolution, isOptional?: boolean): unknown {
    try {
      if (isToken(token) && !this.#container.isRegistered(token, true)) {
        const command = this.#underway.length > 0 ? tokenName(this.#underway.at(-1)) : undefined;
        if (isFunction(token)) this.improvised.set(token, command ?? "a factory");
        else if (!isOptional) throw unsupplied(token, { command });
      }
      return this.building(token, () =>
        this.#container.resolve.call(this.view, token, resolution, isOptional),
      );
    } catch (error) {
      this.#failure = { error };
      throw error;
    }
  }

  #resolveRegistration(registration: Registration, resolution: Resolution): unknown {
    const keeper = keeperOf(registration, this.#container);
    const value = keeper
      ? scopeOfKeeper(keeper, this.#seen).view.resolveRegistration(registration, {
          scopedResolutions: new Map(),
        })
      : this.#container.resolveRegistration.call(this.view, registration, resolution);
    if (!keeper && registration.provider.useFactory) return this.#adoptResult(value);
    this.disown(value);
    return value;
  }

  #adoptResult(value: unknown): unknown {
    if (this.#seen.has(value as object) || !isPromiseLike(value)) return this.#adopt(value);
    // Its rejection would otherwise end the process before this error is printed.
    value.then(undefined, () => undefined);
    throw new DeclarationError(
      `the factory for ${tokenName(this.#underway.at(-1))} gave a promise, but factories are ` +
        "synchronous; open the resource in before() and ctx.provide() it",
    );
  }

  #adopt(value: unknown): unknown {
    if (!(isObject(value) || isFunction(value)) || this.#seen.has(value)) return value;
    this.#seen.add(value);
    for (const [field, held] of ownValues(value)) {
      const declaration = declarationOf(held);
      if (declaration?.role !== "injection") continue;
      this.attach(value, field, declaration, value.constructor?.name ?? "service");
    }
    this.#onBuilt(value);
    return value;
  }
}

type Wanted = Pick<InjectionDeclaration, "token" | "optional">;

/** What is built here is left for the caller's own `container.dispose()`. */
function scopeOfKeeper(keeper: Internals, seen: WeakSet<object>): Scope {
  const keep = (value: { dispose?: unknown }): unknown =>
    isFunction(value.dispose) && keeper.disposables.add(value);
  return new Scope(keeper, keep, seen);
}

function untyped(command: string, at: number): DeclarationError {
  return new DeclarationError(
    `constructor parameter ${at + 1} has no token; mark it @injectParam(Token), or use an ` +
      "inject() field. esbuild and tsx record no parameter types, and an interface has none",
    { command },
  );
}
