import { DeclarationError } from "../../api/errors.js";

/**
 * Routing and help need a command's fields but must not build its dependencies. So the constructor is
 * given this, which accepts any use and does nothing. The instance that results is a throwaway.
 */
export interface StandIn {
  readonly value: unknown;
  /** Makes later use throw, since by then doing nothing would hide lost work. */
  retire(): void;
}

const standIns = new WeakSet<object>();

export function isStandIn(value: unknown): boolean {
  return standIns.has(value as object);
}

export function createStandIn(command: string): StandIn {
  let retired = false;
  const answer = (key?: PropertyKey): object | undefined => {
    if (retired) {
      throw new DeclarationError(
        "a function made while routing used a constructor dependency; use an inject() field",
        { command },
      );
    }
    if (key === Symbol.toPrimitive) return () => "";
    if (key === Symbol.iterator) return () => [].values();
    return key === "then" || typeof key === "symbol" ? undefined : value;
  };
  // The target is a bound function, which can be called and constructed, and has no fixed `prototype`.
  const value: object = new Proxy(Object.bind(null), {
    get: (_, key) => answer(key),
    set: () => answer() !== undefined,
    apply: () => answer(),
    construct: () => answer() as object,
  });
  standIns.add(value);
  return {
    value,
    retire() {
      retired = true;
    },
  };
}
