// Resolving is synchronous, so an async factory has to be awaited before anything asks for its value.

import type { Context } from "../../api/context.js";
import { registerBound } from "./bound.js";
import type { Disposal } from "./disposal.js";
import type { Internals } from "./internals.js";
import { needsOf } from "./needs.js";
import type { Scope } from "./scope.js";
import { toAwait } from "./to-await.js";
import { NotReadyError, refuseCycle, tokenName, undelayed } from "./tokens.js";

type Factory = (container: Internals) => unknown;

interface Entry {
  readonly factory: Factory;
  running?: Promise<void>;
  result?: { readonly value: unknown };
  /** The tokens whose factories it is waiting for now. */
  readonly awaited: Set<unknown>;
}

/** One search for the async factories that something needs. */
interface Search {
  /** The tokens whose factories are waiting for this search, the outermost first. */
  readonly waiting: readonly unknown[];
  /** The token whose entry cannot finish before this search does. */
  readonly owner: unknown;
  readonly visited: Set<unknown>;
}

interface Built<T> {
  readonly value: T;
  /** The tokens of the `inject()` fields within the value. */
  readonly fields: readonly unknown[];
  /** The new objects that have to be disposed of. */
  readonly built: object[];
}

function newSearch(waiting: readonly unknown[] = [], owner: unknown = waiting.at(-1)): Search {
  return { waiting, owner, visited: new Set() };
}

export class AsyncFactories {
  readonly #scope: Scope;
  readonly #defer: Context["defer"];
  readonly #disposal: Disposal;
  readonly #entries = new Map<unknown, Entry>();
  /** The fields' tokens whose services could not be built yet. */
  readonly #postponed = new Set<unknown>();
  #mode: "cautious" | "final" = "cautious";

  /** Each token that an async factory has resolved, with that factory's name. */
  readonly #takers = new Map<unknown, string>();

  constructor(scope: Scope, defer: Context["defer"], disposal: Disposal) {
    this.#disposal = disposal;
    this.#scope = scope;
    this.#defer = defer;
  }

  add(token: unknown, factory: Factory): void {
    const entry: Entry = { factory, awaited: new Set() };
    this.#entries.set(token, entry);
    registerBound(this.#scope.view, token, {
      valueFor: () => {
        if (entry.result) return entry.result.value;
        this.#scope.state.missed.push(token);
        throw new NotReadyError(token);
      },
    });
  }

  /** Something else now supplies the token. */
  remove(token: unknown): void {
    this.#entries.delete(token);
  }

  takerOf(token: unknown): string | undefined {
    return this.#takers.get(token);
  }

  get areReady(): boolean {
    return [...this.#entries.values()].every(({ result }) => result);
  }

  /** Calls `make` once what `tokens` need is ready, and then awaits what the new fields need. */
  async build<T>(
    tokens: readonly unknown[],
    make: () => T,
    search = newSearch(),
  ): Promise<{ value: T }> {
    for (const token of needsOf(tokens, this.#scope.view).tokens) await this.#await(token, search);
    for (;;) {
      const attempt = this.#attempt(make);
      if ("value" in attempt) {
        await this.#finish(attempt, search);
        return attempt;
      }
      if (!this.#isAwaitable(attempt.error)) throw attempt.error;
      await this.#await(attempt.error.token, search);
    }
  }

  /** Looks again at the services that were waiting for a `before`. */
  async retry(isLast: boolean): Promise<void> {
    if (isLast) this.#mode = "final";
    await this.prepareFields([...this.#postponed]);
  }

  async prepareFields(tokens: readonly unknown[]): Promise<void> {
    const search = newSearch();
    for (const token of tokens) await this.#prepareField(token, search);
  }

  /** A field is read without waiting. Its service is built on trial if that alone can show what it needs. */
  async #prepareField(given: unknown, search: Search): Promise<void> {
    const token = undelayed(given);
    if (this.areReady || search.visited.has(token)) return;
    search.visited.add(token);
    // It stays among these, since a before() may provide something that changes what it needs.
    this.#postponed.add(token);
    const { view, state } = this.#scope;
    const { tokens, mayNeedMore } = needsOf([token], view);
    if (tokens.some((one) => this.#isWaitingFor(one, search))) return;
    for (const one of tokens) await this.#await(one, search);
    if (!view.isRegistered(token, true)) return;
    while (mayNeedMore && !this.areReady) {
      state.isTrialBlocked = false;
      const attempt = this.#attempt(() => view.resolve(token), this.#mode);
      if ("value" in attempt) {
        if (this.#mode === "final") this.#postponed.delete(token);
        return this.#finish(attempt, search);
      }
      if (state.isTrialBlocked) return this.#awaitAll(search);
      // Any other failure comes again when the field is read, if it still holds by then.
      if (!this.#isAwaitable(attempt.error) || this.#isWaitingFor(attempt.error.token, search))
        return;
      await this.#await(attempt.error.token, search);
    }
  }

  /** What cannot be tried may need any of them. They wait for the last `before`, which may provide their input. */
  async #awaitAll(search: Search): Promise<void> {
    if (this.#mode !== "final" || search.waiting.length > 0) return;
    for (const token of this.#entries.keys()) await this.#await(token, search);
  }

  /** A service must be disposed of before what its fields hold, so its turn is taken after theirs. */
  async #finish({ fields, built }: Built<unknown>, search: Search): Promise<void> {
    try {
      for (const field of fields) await this.#prepareField(field, search);
    } finally {
      this.#disposeLater(built);
    }
  }

  #disposeLater(built: object[]): void {
    for (const value of built.splice(0)) this.#disposal.add(value);
  }

  #attempt<T>(make: () => T, trial?: "cautious" | "final"): Built<T> | { error: unknown } {
    const { state } = this.#scope;
    const outer = { fields: state.fields, built: state.built, trial: state.trial };
    const [fields, built]: [unknown[], object[]] = [[], []];
    const missed = state.missed.length;
    Object.assign(state, { fields, built, trial });
    try {
      return { value: make(), fields, built };
    } catch (error) {
      this.#disposeLater(built);
      // A factory may have wrapped the error in one of its own.
      return {
        error: state.missed.length > missed ? new NotReadyError(state.missed[missed]) : error,
      };
    } finally {
      Object.assign(state, outer);
    }
  }

  #isAwaitable(error: unknown): error is NotReadyError {
    return error instanceof NotReadyError && this.#entries.has(error.token);
  }

  async #await(token: unknown, { waiting, owner }: Search): Promise<void> {
    const entry = this.#entries.get(token);
    if (!entry || entry.result) return;
    refuseCycle(token, waiting);
    refuseCycle(token, this.#waitsBetween(token, owner) ?? []);
    const awaited = this.#entries.get(owner)?.awaited;
    awaited?.add(token);
    try {
      entry.running ??= this.#run(token, entry, [...waiting, token]);
      await entry.running;
    } finally {
      awaited?.delete(token);
    }
  }

  #isWaitingFor(token: unknown, { waiting, owner }: Search): boolean {
    const isUnfinished = !this.#entries.get(token)?.result;
    return waiting.includes(token) || (isUnfinished && !!this.#waitsBetween(token, owner));
  }

  /**
   * The tokens from `first` to `last`, if each is waiting for the next. A search knows only the
   * factories that led to it, and others may have started beside it.
   */
  #waitsBetween(first: unknown, last: unknown): unknown[] | undefined {
    const paths = new Map([[first, [first]]]);
    for (const [token, path] of paths) {
      if (token === last) return path;
      for (const next of this.#entries.get(token)?.awaited ?? []) {
        if (!paths.has(next)) paths.set(next, [...path, next]);
      }
    }
    return undefined;
  }

  async #run(token: unknown, entry: Entry, waiting: readonly unknown[]): Promise<void> {
    // If the run ends meanwhile, the value must still be disposed of.
    this.#defer(() => entry.running?.catch(() => undefined));
    const made = await this.#call(token, entry.factory, waiting, new Set());
    const { holdings } = this.#scope.state;
    // The entry stood for the value while there was none.
    holdings.add(made, [entry]);
    holdings.record(token, () => made);
    const adopt = (): void => {
      entry.result = { value: this.#scope.adoptFactoryResult(made, token) };
    };
    await this.build([], adopt, newSearch(waiting.slice(0, -1), token));
  }

  /**
   * The factory's `resolve` gives a value at once if it can, and otherwise something to await. A factory
   * that uses that without awaiting it is called again when the value is ready.
   */
  async #call(
    token: unknown,
    factory: Factory,
    waiting: readonly unknown[],
    ready: Set<unknown>,
  ): Promise<unknown> {
    const { view, state } = this.#scope;
    const unawaited = new Set<() => Promise<unknown>>();
    const resolve = (wanted: unknown): unknown => {
      const make = (): unknown => {
        state.onResolve = (taken) => this.#takers.set(taken, tokenName(token));
        try {
          const value = view.resolve(wanted);
          state.holdings.add(this.#entries.get(token), [value]);
          return value;
        } finally {
          state.onResolve = undefined;
        }
      };
      const attempt = this.#attempt(make);
      if ("error" in attempt && !this.#isAwaitable(attempt.error)) throw attempt.error;
      if ("value" in attempt && (ready.has(wanted) || !this.#mayWait(attempt.fields, waiting))) {
        this.#disposeLater(attempt.built);
        return attempt.value;
      }
      const wait = async (): Promise<unknown> => {
        unawaited.delete(wait);
        ready.add(wanted);
        if ("error" in attempt) return (await this.build([wanted], make, newSearch(waiting))).value;
        await this.#finish(attempt, newSearch(waiting));
        return attempt.value;
      };
      unawaited.add(wait);
      return toAwait(wait, new NotReadyError(wanted));
    };
    const call = async (): Promise<unknown> =>
      factory(Object.assign(Object.create(view), { resolve }));
    const missed = this.#scope.state.missed.length;
    const [outcome] = await Promise.allSettled([call()]);
    if (outcome.status === "fulfilled" && unawaited.size === 0) return outcome.value;
    if (outcome.status === "fulfilled") this.#scope.adoptFactoryResult(outcome.value, token);
    else if (unawaited.size === 0) {
      // It may have read the field of a service.
      const { reason } = outcome;
      if (!this.#isAwaitable(reason) || this.#scope.state.missed.length === missed) throw reason;
      await this.#await(reason.token, newSearch(waiting));
    }
    for (const wait of unawaited) await wait();
    return this.#call(token, factory, waiting, ready);
  }

  /** Whether one of these fields may need a factory that has not finished, and is not itself waiting. */
  #mayWait(fields: readonly unknown[], waiting: readonly unknown[]): boolean {
    const { tokens, mayNeedMore } = needsOf(fields, this.#scope.view);
    return [...this.#entries].some(
      ([token, { result }]) =>
        !result && !waiting.includes(token) && (mayNeedMore || tokens.includes(token)),
    );
  }
}
