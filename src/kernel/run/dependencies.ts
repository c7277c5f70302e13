import type { Context } from "../../api/context.js";
import type { DelayedToken, Token } from "../../api/injection.js";
import type { Options } from "../../api/options.js";
import type { ChainNode } from "../route/chain-node.js";

/** One run's container. */
export interface Injector {
  provide(token: Token, value: unknown): void;
  resolve(token: Token | DelayedToken): Promise<unknown>;
  /** With the `chain`, `prepare` will follow, so async factories need not be awaited yet. */
  supply(node: ChainNode, chain?: readonly ChainNode[]): Promise<void>;
  /** Awaits the async factories that the `before` of `next` may need, or with no `next` all the rest. */
  prepare(next?: ChainNode): Promise<void>;
  requireTokens(node: ChainNode): void;
}

/** What an injector needs of its run. */
export type InjectorHost = Pick<Context, "defer" | "warn">;

/** The slot that injection needs filled. */
export interface InjectFeatures {
  inject(): Promise<{
    createInjector(options: Options, host: InjectorHost, overrides?: unknown): Injector;
  }>;
}

/** The kernel's side of injection. It keeps tsyringe unloaded until something must be resolved. */
export class Dependencies {
  private readonly features: InjectFeatures;
  private readonly options: Options;
  private readonly host: InjectorHost;
  private readonly provided: [Token, unknown][] = [];
  private loading: Promise<Injector> | undefined;
  /** This is set once something has had to be resolved. */
  injector: Injector | undefined;

  constructor(features: InjectFeatures, options: Options, host: InjectorHost) {
    this.features = features;
    this.options = options;
    this.host = host;
  }

  provide(token: Token, value: unknown): void {
    if (this.injector) this.injector.provide(token, value);
    else this.provided.push([token, value]);
  }

  async resolve<T>(token: Token<T> | DelayedToken<T>): Promise<T> {
    return (await this.load()).resolve(token) as Promise<T>;
  }

  /** Gives commands their constructor dependencies, and makes their injected fields readable. */
  async supply(nodes: readonly ChainNode[], willPrepare?: boolean): Promise<void> {
    for (const node of nodes) {
      const { injections, commandInstance } = node.model;
      if (injections.size > 0 || commandInstance.standIn)
        await (await this.load()).supply(node, willPrepare ? nodes : undefined);
    }
  }

  /** Throws if an injected field would fail when read. */
  requireTokens(nodes: readonly ChainNode[]): void {
    for (const node of nodes) this.injector?.requireTokens(node);
  }

  private load(): Promise<Injector> {
    this.loading ??= this.features.inject().then(({ createInjector }) => {
      this.injector = createInjector(this.options, this.host);
      for (const [token, value] of this.provided) this.injector.provide(token, value);
      return this.injector;
    });
    return this.loading;
  }
}
