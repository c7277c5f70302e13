import type { Context } from "../../api/context.js";
import { DeclarationError } from "../../api/errors.js";
import type { Token } from "../../api/injection.js";
import type { Options } from "../../api/options.js";
import { isFunction } from "../../kernel/fields/guards.js";
import type { Model } from "../../kernel/model/model.js";
import { rereadCommand } from "../../kernel/model/read.js";
import type { ChainNode } from "../../kernel/route/chain-node.js";
import type { Injector } from "../../kernel/run/dependencies.js";
import { registerBindings, registerValue } from "./bindings.js";
import type { Internals } from "./internals.js";
import { Scope } from "./scope.js";
import { requireToken, tokenName } from "./tokens.js";
import { tsyringe } from "./tsyringe.cjs";

const DISPOSERS = [Symbol.asyncDispose, Symbol.dispose, "dispose"];

export function createInjector(options: Options, defer: Context["defer"]): Injector {
  return new ChildContainer(options, defer);
}

/** One run's child of the tsyringe container. */
class ChildContainer implements Injector {
  readonly #scope: Scope;
  readonly #supplied = new Set<ChainNode>();

  constructor({ container, bindings }: Options, defer: Context["defer"]) {
    const parent = (container ?? tsyringe.container) as unknown as Internals;
    if (!isFunction(parent.createChildContainer)) {
      throw new DeclarationError("it must be a tsyringe container", { command: "container" });
    }
    this.#scope = new Scope(parent.createChildContainer(), (value) => {
      const members = value as Record<PropertyKey, unknown>;
      const dispose = DISPOSERS.map((key) => members[key]).find(isFunction);
      if (dispose) defer(dispose.bind(value));
    });
    registerBindings(this.#scope, bindings ?? []);
  }

  provide(token: Token, value: unknown): void {
    const site = { command: "ctx.provide()" };
    requireToken(token, site);
    const earlierConsumer = this.#scope.unboundClassConsumers.get(token);
    if (earlierConsumer) {
      throw new DeclarationError(
        `${tokenName(token)} comes too late for ${earlierConsumer}, which was already constructed with a ` +
          "blank one; use an inject() field there",
        site,
      );
    }
    registerValue(this.#scope, token, value);
  }

  resolve(token: Token): unknown {
    this.#scope.check({ token, optional: false }, { command: "ctx.resolve()" });
    return this.#scope.view.resolve(token);
  }

  supply(node: ChainNode): void {
    if (this.#supplied.has(node)) return;
    this.#supplied.add(node);
    if (node.model.commandInstance.standIn) node.model = this.#construct(node.model);
    const { instance, injections, label } = node.model;
    for (const [field, wanted] of injections) {
      this.#scope.defineLazyField(instance, field, wanted, label);
    }
  }

  requireTokens({ model: { instance, injections, label } }: ChainNode): void {
    for (const [field, wanted] of injections) {
      const isUnread = Object.getOwnPropertyDescriptor(instance, field)?.get;
      if (isUnread) this.#scope.check(wanted, { command: label, field });
    }
  }

  /** Replaces the instance that was made for routing with one that has its real dependencies. */
  #construct(throwaway: Model): Model {
    const Class = throwaway.commandInstance.source as new (...dependencies: unknown[]) => object;
    const dependencies = this.#scope.whileBuilding(Class, () => this.#scope.argumentsFor(Class));
    const model = rereadCommand(throwaway, () => new Class(...dependencies));
    model.unbind();
    forwardProperties(throwaway.instance, model.instance);
    throwaway.commandInstance.standIn?.retire();
    return model;
  }
}

/**
 * Makes the throwaway instance forward to the real one. Functions that were made while routing,
 * such as inline subcommands, still have the throwaway as their `this`.
 */
function forwardProperties(throwaway: object, real: object): void {
  for (const key of Reflect.ownKeys(real)) {
    Reflect.defineProperty(throwaway, key, {
      configurable: true,
      get: () => Reflect.get(real, key),
      set: (value) => void Reflect.set(real, key, value),
    });
  }
}
