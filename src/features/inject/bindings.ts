import { DeclarationError } from "../../api/errors.js";
import { isFunction, isObject, kindOf } from "../../kernel/fields/guards.js";
import type { Scope } from "./scope.js";
import { requireToken, tokenName } from "./tokens.js";

const SITE = { command: "bindings" };
const FORMS = ["useValue", "useClass", "useFactory"];

// Every binding is registered as a factory, because tsyringe cannot tell `useValue: null` from no
// provider at all.

export function registerValue(scope: Scope, token: unknown, value: unknown): void {
  scope.markAsSeen(value);
  scope.view.register(token, { useFactory: () => value });
}

export function registerBindings(scope: Scope, bindings: unknown): void {
  if (!Array.isArray(bindings)) throw new DeclarationError("it must be an array", SITE);
  for (const binding of bindings) {
    const given: unknown = isFunction(binding) ? { token: binding, useClass: binding } : binding;
    if (!isObject(given)) {
      const problem = `${kindOf(given)} is not a binding; give a class or { token, use... }`;
      throw new DeclarationError(problem, SITE);
    }
    requireToken(given.token, SITE);
    register(scope, given);
  }
}

function register(scope: Scope, binding: Record<string, unknown>): void {
  const { token, useClass, useFactory, transient } = binding;
  const forms = FORMS.filter((form) => form in binding);
  if (forms.length !== 1 || !(forms[0] === "useValue" || isFunction(useClass ?? useFactory))) {
    const problem = `${tokenName(token)} needs one of a useValue, a useClass and a useFactory`;
    throw new DeclarationError(problem, SITE);
  }
  if (forms[0] === "useValue") {
    registerValue(scope, token, binding.useValue);
    return;
  }

  const container = scope.view;
  const build = (): unknown =>
    isFunction(useFactory)
      ? useFactory(container)
      : container.construct(useClass, { scopedResolutions: new Map() });
  let built: { readonly value: unknown } | undefined;
  container.register(token, {
    useFactory() {
      if (!built || transient) built = { value: build() };
      return built.value;
    },
  });
}
