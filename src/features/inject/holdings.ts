import type { DelayedToken } from "../../api/injection.js";
import { ownValues } from "../../kernel/fields/fields.js";
import { isFunction, isObject } from "../../kernel/fields/guards.js";

/** A token that a service will resolve on first use, through a field or a delayed parameter. */
export interface Unread {
  readonly token: unknown;
}

/** Records which values each service of a run holds. */
export class Holdings {
  readonly #held = new WeakMap<object, Set<object>>();
  readonly #unread = new WeakMap<object, Set<Unread>>();
  readonly #resolved = new WeakSet<object>();
  /** The value that each token last gave. */
  readonly #values = new Map<unknown, unknown>();
  /** What has been resolved for the value that is being built. */
  #taken: unknown[] | undefined;

  /** Calls `build`. Its value holds whatever is resolved meanwhile. */
  record<T>(token: unknown, build: () => T): T {
    const outer = this.#taken;
    const taken: unknown[] = [];
    this.#taken = taken;
    try {
      const value = build();
      this.add(value, taken);
      this.#values.set(token, value);
      if (isReference(value)) this.#resolved.add(value);
      outer?.push(value);
      return value;
    } finally {
      this.#taken = outer;
    }
  }

  add(holder: unknown, values: readonly unknown[]): void {
    if (!isReference(holder) || values.length === 0) return;
    const held = this.#held.get(holder) ?? new Set();
    for (const value of values.filter(isReference)) held.add(value);
    this.#held.set(holder, held);
  }

  /** Notes a token that `holder` has yet to resolve. Gives the function to call with its value. */
  addUnread(holder: object, token: unknown): (value: unknown) => void {
    const one: Unread = { token };
    const unread = this.#unread.get(holder) ?? new Set();
    this.#unread.set(holder, unread.add(one));
    return (value) => {
      unread.delete(one);
      this.add(holder, [value]);
    };
  }

  /** Gives the object that stands for a delayed token, and calls `resolve` when that is first used. */
  proxyFor(token: DelayedToken, resolve: (Class: unknown) => unknown): unknown {
    const proxy = token.createProxy((Class) => {
      const value = resolve(Class);
      onRead(value);
      return value;
    }) as object;
    const onRead = this.addUnread(proxy, token);
    return this.record(token, () => proxy);
  }

  /**
   * Everything that a service holds, at any depth. With `expand`, which gives the tokens that a token
   * needs, that includes what it would hold if it read the rest of its fields, and the values that
   * were assigned to its own properties.
   */
  within(service: object, expand?: (token: unknown) => readonly unknown[]): Set<object> {
    const found = new Set([service, ...(expand ? this.#assignedTo(service) : [])]);
    for (const holder of found) {
      for (const value of this.#held.get(holder) ?? []) found.add(value);
      for (const { token } of this.#unread.get(holder) ?? []) {
        const values = expand?.(token).map((one) => this.#values.get(one)) ?? [];
        for (const value of values.filter(isReference)) found.add(value);
      }
    }
    return found;
  }

  /** A service may keep its factory's container, and resolve from it later. */
  #assignedTo(service: object): object[] {
    // Looking at a proxy could make it resolve something.
    if (process.getBuiltinModule("node:util/types").isProxy(service)) return [];
    const values = ownValues(service).map(([, value]) => value);
    return values.filter(isReference).filter((value) => this.#resolved.has(value));
  }
}

/** Whether a value can be a key of a `WeakMap`. */
export function isReference(value: unknown): value is object {
  return isObject(value) || isFunction(value);
}
