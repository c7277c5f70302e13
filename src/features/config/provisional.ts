import { type Binder, BY_DEFAULT } from "../../kernel/bind/binder.js";
import { declaredDefault, hasComputedDefault } from "../../kernel/bind/defaults.js";
import { isPromiseLike } from "../../kernel/fields/guards.js";
import type { Member } from "../../kernel/fields/members.js";
import type { Slot } from "../../kernel/route/chain-node.js";

const NOT_YET = new Error("the default of this field is still being computed");

/**
 * Calls a hook while the unbound fields hold their defaults, and then takes those back. A default's
 * function runs only if the hook reads its field. A getter cannot wait, so where the function is
 * async the hook is stopped there, and called again once the value is in.
 */
export async function withDefaults<T>(binder: Binder, hook: () => T): Promise<Awaited<T>> {
  const { unbound, problem } = binder;
  const awaited: Promise<unknown>[] = [];
  try {
    await binder.bindDefaults((parameter) => !hasComputedDefault(parameter));
    for (const slot of binder.unbound) computeOnRead(slot, binder, awaited);
    for (;;) {
      const [outcome] = await Promise.allSettled([(async () => hook())()]);
      if (awaited.length > 0) await Promise.all(awaited.splice(0));
      else if (outcome.status === "rejected") throw outcome.reason;
      else return outcome.value;
    }
  } finally {
    for (const slot of unbound) binder.withdraw(slot);
    // A default that config replaces need not be valid.
    binder.problem = problem;
  }
}

function computeOnRead(slot: Slot, binder: Binder, awaited: Promise<unknown>[]): void {
  const [{ model, origins }, parameter] = slot;
  const { holder, key } = model.members.get(parameter.field) as Member;
  const { computed } = binder;
  const get = (): unknown => {
    if (!computed.has(parameter)) computed.set(parameter, declaredDefault(parameter, model));
    const declared = computed.get(parameter);
    if (!isPromiseLike(declared)) return binder.fromDefault(slot, declared);
    const settled = Promise.resolve(declared).then(
      (value) => computed.set(parameter, value),
      // It may itself have been stopped at another such field, and is then called again too.
      (error) => (error === NOT_YET ? computed.delete(parameter) : Promise.reject(error)),
    );
    settled.catch(() => undefined);
    awaited.push(settled);
    throw NOT_YET;
  };
  Object.defineProperty(holder, key, { get, enumerable: false, configurable: true });
  origins.set(parameter.field, BY_DEFAULT);
}
