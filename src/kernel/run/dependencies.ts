import type { Context } from "../../api/context.js";
import type { Token } from "../../api/injection.js";
import type { Options } from "../../api/options.js";
import type { ChainNode } from "../route/chain-node.js";

/** One run's container. */
export interface Injector {
  provide(token: Token, value: unknown): void;
  resolve(token: Token): unknown;
  supply(node: ChainNode): void;
  requireTokens(node: ChainNode): void;
}

/** The slot that injection needs filled. */
export interface InjectFeatures {
  inject(): Promise<{ createInjector(options: Options, defer: Context["defer"]): Injector }>;
}

/** The kernel's side of injection. It keeps tsyringe unloaded until something must be resolved. */
export class Dependencies {
  private readonly features: InjectFeatures;
  private readonly options: Options;
  private readonly defer: Context["defer"];
  private readonly provided: [Token, unknown][] = [];
  private loading: Promise<Injector> | undefined;
  private injector: Injector | undefined;

  constructor(features: InjectFeatures, options: Options, defer: Context["defer"]) {
    this.features = features;
    this.options = options;
    this.defer = defer;
  }

  provide(token: Token, value: unknown): void {
    if (this.injector) this.injector.provide(token, value);
    else this.provided.push([token, value]);
  }

  async resolve<T>(token: Token<T>): Promise<T> {
    return (await this.load()).resolve(token) as T;
  }

  /** Gives commands their constructor dependencies, and makes their injected fields readable. */
  async supply(nodes: readonly ChainNode[]): Promise<void> {
    for (const node of nodes) {
      const { injections, commandInstance } = node.model;
      if (injections.size > 0 || commandInstance.standIn) (await this.load()).supply(node);
    }
  }

  /** Throws if an injected field would fail when read. */
  requireTokens(nodes: readonly ChainNode[]): void {
    for (const node of nodes) this.injector?.requireTokens(node);
  }

  private load(): Promise<Injector> {
    this.loading ??= this.features.inject().then(({ createInjector }) => {
      this.injector = createInjector(this.options, this.defer);
      for (const [token, value] of this.provided) this.injector.provide(token, value);
      return this.injector;
    });
    return this.loading;
  }
}
