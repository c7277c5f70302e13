import type { Context } from "../../api/context.js";
import { isFunction } from "../../kernel/fields/guards.js";

const DISPOSERS = [Symbol.asyncDispose, Symbol.dispose, "dispose"];

/** The function that disposes of a value, if it has one. */
export function disposerOf(value: object): (() => unknown) | undefined {
  const members = value as Record<PropertyKey, unknown>;
  return DISPOSERS.map((key) => members[key])
    .find(isFunction)
    ?.bind(value);
}

/** What a service holds, including itself. */
export interface Reach {
  readonly held: ReadonlySet<object>;
  /** These also include what its unread fields would give, since its disposer may read them. */
  readonly mayHold: ReadonlySet<object>;
}

/**
 * Disposes of a run's services newest first, among its other cleanups. A field is resolved when it is
 * first read, so a service may hold a newer one. That one then waits for it.
 */
export class Disposal {
  readonly #defer: Context["defer"];
  readonly #reachOf: (service: object) => Reach;
  /** The services that have yet to be disposed of. */
  readonly #due = new Set<object>();
  /** Those of them whose turn has come, the earliest first. */
  readonly #waiting: object[] = [];
  readonly #disposed = new WeakSet<object>();
  /** For each service, those that have to go before it. It is worked out when first needed. */
  #holders: Map<object, object[]> | undefined;

  constructor(defer: Context["defer"], reachOf: (service: object) => Reach) {
    this.#defer = defer;
    this.#reachOf = reachOf;
  }

  add(service: object): void {
    this.#due.add(service);
    this.#holders = undefined;
    this.#defer(() => {
      this.#waiting.push(service);
      this.#disposeOfNext();
    });
  }

  hasDisposedOf(value: unknown): boolean {
    return this.#disposed.has(value as object);
  }

  #disposeOfNext(): void {
    this.#holders ??= this.#findHolders();
    const isFree = (service: object): boolean =>
      !this.#holders?.get(service)?.some((holder) => this.#due.has(holder));
    const at = this.#waiting.findIndex(isFree);
    if (at < 0) return;
    const [service] = this.#waiting.splice(at, 1) as [object];
    this.#due.delete(service);
    // The run takes its newest cleanup first, so it calls the disposer and then comes back here.
    this.#defer(() => {
      this.#disposed.add(service);
      this.#disposeOfNext();
    });
    this.#defer(disposerOf(service) as () => unknown);
  }

  /** Of two services that hold each other, neither has to go first. */
  #findHolders(): Map<object, object[]> {
    const reaches = new Map([...this.#due].map((service) => [service, this.#reachOf(service)]));
    const holders = new Map([...this.#due].map((service): [object, object[]] => [service, []]));
    for (const [holder, { held, mayHold }] of reaches) {
      for (const service of mayHold) {
        const back = reaches.get(service);
        const isMutual = (held.has(service) ? back?.held : back?.mayHold)?.has(holder);
        if (!isMutual) holders.get(service)?.push(holder);
      }
    }
    return holders;
  }
}
