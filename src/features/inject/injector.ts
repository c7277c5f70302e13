import { DeclarationError } from "../../api/errors.js";
import type { DelayedToken, Token } from "../../api/injection.js";
import type { Options } from "../../api/options.js";
import { isFunction } from "../../kernel/fields/guards.js";
import type { Model } from "../../kernel/model/model.js";
import { rereadCommand } from "../../kernel/model/read.js";
import type { ChainNode } from "../../kernel/route/chain-node.js";
import type { Injector, InjectorHost } from "../../kernel/run/dependencies.js";
import { AsyncFactories } from "./async.js";
import { type Entry, readBindings, registerEntry, registerValue } from "./bindings.js";
import { Disposal, type Reach } from "./disposal.js";
import { containerForRun, newResolution } from "./internals.js";
import { needsOf } from "./needs.js";
import { argumentsFor, type Class, parametersOf } from "./parameters.js";
import { Scope } from "./scope.js";
import { keptAcrossRunsError, requireToken, tokenName, undelayed } from "./tokens.js";

/** Only a test gives `overrides`. */
export function createInjector(
  options: Options,
  host: InjectorHost,
  overrides?: unknown,
): Injector {
  return new ChildContainer(options, host, overrides);
}

/** One run's child of the tsyringe container. */
class ChildContainer implements Injector {
  readonly #scope: Scope;
  readonly #async: AsyncFactories;
  readonly #disposal: Disposal;
  readonly #supplied = new Set<ChainNode>();
  /** The commands whose fields' async factories have not been awaited yet. */
  readonly #waiting = new Set<ChainNode>();

  constructor({ container, bindings }: Options, host: InjectorHost, overrides: unknown) {
    const { defer, warn } = host;
    this.#disposal = new Disposal(defer, (service) => this.#reachOf(service));
    this.#scope = new Scope(containerForRun(container), (value) => {
      const { built } = this.#scope.state;
      if (built) built.push(value);
      else this.#disposal.add(value);
    });
    this.#scope.state.onLateRead = (token, value) => {
      if (!this.#disposal.hasDisposedOf(value)) return;
      warn(`a field first read ${tokenName(token)} after it was disposed of; read it earlier`);
    };
    this.#async = new AsyncFactories(this.#scope, defer, this.#disposal);
    const { overridden } = this.#scope.state;
    const winners = readBindings(overrides ?? [], { command: "overrides" });
    for (const entry of winners) this.#register(entry);
    for (const { token } of winners) overridden.add(token);
    for (const entry of readBindings(bindings ?? [], { command: "bindings" })) {
      if (!overridden.has(entry.token)) this.#register(entry);
    }
  }

  provide(token: Token, value: unknown): void {
    const site = { command: "ctx.provide()" };
    requireToken(token, site);
    const { state } = this.#scope;
    if (state.overridden.has(token)) return;
    const consumer = state.blankConsumers.get(token);
    if (consumer?.isKept) throw keptAcrossRunsError(consumer.name, token);
    if (consumer) {
      throw new DeclarationError(
        `${tokenName(token)} comes too late for ${consumer.name}, which was already constructed with a ` +
          "blank one; use an inject() field there",
        site,
      );
    }
    const taker = this.#async.takerOf(token);
    if (taker) {
      const problem = `${tokenName(token)} comes too late for the async factory of ${taker}, which has used the earlier value`;
      throw new DeclarationError(
        `${problem}; provide it before the first hook of each command that needs ${taker}`,
        site,
      );
    }
    this.#async.remove(token);
    registerValue(this.#scope, token, value);
  }

  async resolve(given: Token | DelayedToken): Promise<unknown> {
    const token = undelayed(given);
    this.#scope.check({ token, optional: false }, { command: "ctx.resolve()" });
    return this.#whenReady([token], () => this.#scope.valueFor(token));
  }

  async supply(node: ChainNode, chain?: readonly ChainNode[]): Promise<void> {
    if (this.#supplied.has(node)) {
      // Only an `onError` comes here, and it should run even if a service cannot be had.
      await this.#awaitFields(node).catch(() => undefined);
      return;
    }
    this.#supplied.add(node);
    const { standIn, source } = node.model.commandInstance;
    if (standIn) {
      const tokens = parametersOf(source as Class).map(({ token }) => token);
      node.model = await this.#whenReady(tokens, () => this.#construct(node.model));
    }
    const { instance, injections, label } = node.model;
    for (const [field, wanted] of injections)
      this.#scope.defineLazyField(instance, field, wanted, label);
    if (this.#async.areReady) return;
    this.#waiting.add(node);
    // A subcommand may read its parent's fields.
    if (!chain || chain.slice(chain.indexOf(node)).some(mayReadEarly))
      await this.#awaitFields(node);
  }

  async prepare(next?: ChainNode): Promise<void> {
    await this.#async.retry(!next);
    if (next && !next.model.hooks.before) return;
    for (const node of this.#waiting) {
      if (!next || next.lineage.includes(node)) await this.#awaitFields(node);
    }
  }

  requireTokens({ model: { instance, injections, label } }: ChainNode): void {
    for (const [field, wanted] of injections) {
      const isUnread = Object.getOwnPropertyDescriptor(instance, field)?.get;
      if (isUnread) this.#scope.check(wanted, { command: label, field });
    }
  }

  #reachOf(service: object): Reach {
    const { state, isOpen } = this.#scope;
    const expand = (token: unknown): readonly unknown[] =>
      isOpen ? needsOf([token], this.#scope.view).tokens : [undelayed(token)];
    return {
      held: state.holdings.within(service),
      mayHold: state.holdings.within(service, expand),
    };
  }

  #register(entry: Entry): void {
    this.#async.remove(entry.token);
    if (entry.useAsyncFactory) this.#async.add(entry.token, entry.useAsyncFactory);
    else registerEntry(this.#scope, entry);
  }

  async #whenReady<T>(tokens: readonly unknown[], make: () => T): Promise<T> {
    return this.#async.areReady ? make() : (await this.#async.build(tokens, make)).value;
  }

  async #awaitFields(node: ChainNode): Promise<void> {
    if (!this.#waiting.delete(node)) return;
    await this.#async.prepareFields([...node.model.injections.values()].map(({ token }) => token));
  }

  /** Replaces the instance that was made for routing with one that has its real dependencies. */
  #construct(throwaway: Model): Model {
    const Class = throwaway.commandInstance.source as Class;
    const scope = this.#scope;
    const dependencies = scope.whileBuilding(Class, () =>
      argumentsFor(Class, scope.view, newResolution()),
    );
    const model = rereadCommand(throwaway, () => new Class(...dependencies));
    model.unbind();
    forwardProperties(throwaway.instance, model.instance);
    throwaway.commandInstance.standIn?.retire();
    return model;
  }
}

/** Whether any of a command's own code runs before the `before` hooks, where it could read a field. */
function mayReadEarly({ model: { hooks, parameters } }: ChainNode): boolean {
  const isCode = ([name, value]: [string, unknown]): boolean =>
    name !== "complete" && isFunction(value);
  return (
    !!(hooks.init || hooks.configSources || hooks.prompt || hooks.defaults || hooks.validate) ||
    parameters.some(({ options }) => Object.entries(options).some(isCode))
  );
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
