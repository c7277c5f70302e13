import { DeclarationError, type DeclarationSite } from "../../api/errors.js";
import { isFunction, isObject, kindOf } from "../../kernel/fields/guards.js";
import type { Bound } from "./bound.js";
import { type Internals, newResolution, type Resolution } from "./internals.js";
import { type Class, takesNothing } from "./parameters.js";
import { containerForTrial } from "./registrations.js";
import type { Scope } from "./scope.js";
import { isDelayed, NotReadyError, requireToken, tokenName } from "./tokens.js";

const FORMS = ["useValue", "useClass", "useFactory", "useAsyncFactory"] as const;

/** A binding that has been checked. */
export interface Entry extends Pick<Bound, "useClass" | "useFactory"> {
  readonly token: unknown;
  readonly useValue?: unknown;
  readonly useAsyncFactory?: (container: Internals) => unknown;
  readonly transient?: boolean;
}

export function readBindings(bindings: unknown, site: DeclarationSite): Entry[] {
  if (!Array.isArray(bindings)) throw new DeclarationError("it must be an array", site);
  return bindings.map((binding) => {
    const given: unknown = isFunction(binding) ? { token: binding, useClass: binding } : binding;
    if (!isObject(given)) {
      const problem = `${kindOf(given)} is not a binding; give a class or { token, use... }`;
      throw new DeclarationError(problem, site);
    }
    requireToken(given.token, site);
    const problem = problemWith(given);
    if (problem) throw new DeclarationError(`${tokenName(given.token)} ${problem}`, site);
    return given as unknown as Entry;
  });
}

function problemWith(binding: Record<string, unknown>): string | undefined {
  const [form, another] = FORMS.filter((one) => one in binding);
  const isUsable =
    form === "useValue" || (form && isFunction(binding[form])) || isDelayed(binding.useClass);
  if (another || !isUsable)
    return "needs one of a useValue, a useClass and a useFactory, or else a useAsyncFactory";
  const isTransientAsync = form === "useAsyncFactory" && binding.transient;
  return isTransientAsync
    ? "cannot be transient, since an async factory is awaited once"
    : undefined;
}

export function registerValue(scope: Scope, token: unknown, value: unknown): void {
  scope.markAsSeen(value);
  scope.bind(token, { valueFor: () => value, valueWithoutContainer: () => value });
}

/** Registers a binding that is not async. */
export function registerEntry(scope: Scope, entry: Entry): void {
  const { token, useClass, useFactory, transient } = entry;
  if ("useValue" in entry) {
    registerValue(scope, token, entry.useValue);
    return;
  }
  const { state } = scope;
  const build = (container: Internals, resolution: Resolution = newResolution()): unknown => {
    const given = state.trial
      ? containerForTrial({ provider: entry }, container, state)
      : container;
    const start = state.missed.length;
    const value = useFactory
      ? scope.adoptFactoryResult(useFactory(given), token, container)
      : container.construct(useClass, resolution);
    // A factory that caught this error has made do without something that is on its way.
    if (state.missed.length > start) throw new NotReadyError(state.missed[start]);
    return value;
  };
  let built: { readonly value: unknown } | undefined;
  const once = (make: () => unknown): unknown => {
    if (built) return built.value;
    const value = state.holding(undefined, make);
    if (!state.trial || takesNothing(useClass)) built = { value };
    return value;
  };
  const construct = (): unknown => scope.adopt(new (useClass as Class)());
  const constructOnce = (): unknown => once(construct);
  scope.bind(token, {
    useClass,
    ...(useFactory && { useFactory }),
    valueFor: transient ? build : (_, resolution) => once(() => build(scope.view, resolution)),
    ...(takesNothing(useClass) && { valueWithoutContainer: transient ? construct : constructOnce }),
  });
}
