import { FEATURES } from "../../features/index.js";
import type { Model } from "../../kernel/model/model.js";
import type { ChainNode } from "../../kernel/route/chain-node.js";
import { cycleError } from "../../toolkit/tree/explore.js";
import { type Probe, withProbe } from "../../toolkit/tree/probe.js";
import { call } from "./call.js";
import { readCapability } from "./capability.js";
import { applyFixedFlags, type Enter, enterProgram } from "./enter.js";
import type { Host } from "./host.js";
import { inputsOf } from "./inputs.js";
import { inputSchemaOf } from "./schema.js";
import type { Callable } from "./types.js";

type OnError = (error: unknown, path: readonly string[]) => void;

function rethrow(error: unknown): never {
  throw error;
}

export function listCallables(host: Host, onError: OnError = rethrow): Promise<Callable[]> {
  const stdin = process.getBuiltinModule("node:stream").Readable.from([]);
  const settings = { features: FEATURES, options: { ...host.options, stdin } };
  return withProbe(settings, (probe) => new Listing(probe, host, onError).list());
}

/** One walk of the tree. It leaves the commands' fields alone, since the host is using some. */
class Listing {
  readonly #probe: Probe;
  readonly #host: Host;
  readonly #onError: OnError;
  readonly #found: Callable[] = [];

  constructor(probe: Probe, host: Host, onError: OnError) {
    this.#probe = probe;
    this.#host = host;
    this.#onError = onError;
  }

  async list(): Promise<Callable[]> {
    await enterProgram(this.#probe, this.#host, this.#enter);
    await this.#addLeafAndBelow();
    return this.#found;
  }

  readonly #enter: Enter = async (model, options) => {
    const { route, ctx } = this.#probe;
    route.chain.push(route.createNode(model, { ...options, parent: route.chain.at(-1) }, ctx));
    applyFixedFlags(this.#probe, this.#host);
    if (model.describes("usage")) await route.loadGrammar(route.leaf);
  };

  async #addLeafAndBelow(): Promise<void> {
    const { route, ctx } = this.#probe;
    const node = route.leaf;
    if (node.model.hooks.run) this.#found.push(this.#callableOf(node));
    const named = new Set<object>();
    for (const entry of (await node.catalog?.declared()) ?? []) {
      const { name, nestedCommands } = entry;
      try {
        const model = await entry.model();
        named.add(model.commandInstance.source);
        await this.#addChild(node, model, { name, nestedCommands });
      } catch (error) {
        this.#onError(error, [...node.path, name]);
      }
    }
    // A fallback may throw to refuse a line.
    const fallback = await node.loadFallback(ctx).catch(() => undefined);
    if (fallback && !named.has(fallback.commandInstance.source)) {
      await this.#addChild(node, fallback, {});
    }
  }

  async #addChild(parent: ChainNode, model: Model, options: Parameters<Enter>[1]): Promise<void> {
    if (cycleError(parent, options.name ?? "", model)) return;
    try {
      await this.#enter(model, options);
      await this.#addLeafAndBelow();
    } finally {
      this.#probe.route.backUpTo(parent);
      applyFixedFlags(this.#probe, this.#host);
    }
  }

  #callableOf({ model, path, lineage }: ChainNode): Callable {
    const host = this.#host;
    const steps = lineage.slice(host.program.depth + 1).map(({ name }) => name);
    return {
      path,
      description: model.describe("description"),
      longDescription: model.describe("longDescription"),
      deprecated: model.describe("deprecated") || false,
      inputSchema: inputSchemaOf(inputsOf(this.#probe, host)),
      capability: (name) => readCapability(model, name),
      call: (values, options = {}) => call(host, steps, values, options),
    };
  }
}
