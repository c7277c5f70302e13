import type { Binder } from "../../kernel/bind/binder.js";
import type { ChainNode } from "../../kernel/route/chain-node.js";
import { configurable, sectionsOf } from "./keys.js";
import { ConfigLayer } from "./layer.js";
import { withDefaults } from "./provisional.js";
import { documentsOf } from "./source.js";
import { warningsFor } from "./unknown-keys.js";

/** Binds what the config has, parent first, so that a child's hook sees its parent's final values. */
export async function applyConfig(binder: Binder): Promise<void> {
  const { route, ctx } = binder;
  const configLayers: ConfigLayer[] = [];
  const warnings = new Set<string>();
  for (const node of route.chain) {
    const own = await layersOf(node, binder);
    for (const configLayer of own)
      for (const text of await warningsFor(configLayer, route.chain)) warnings.add(text);
    // A command knows better than its ancestors where its config is.
    configLayers.unshift(...own);
    await configure(node, configLayers);
    await binder.bindGiven(node);
  }
  for (const warning of warnings) ctx.warn(warning);
}

async function layersOf(node: ChainNode, binder: Binder): Promise<ConfigLayer[]> {
  const { route, ctx } = binder;
  const { configSources } = node.model.hooks;
  if (!configSources) return [];
  const documents = await withDefaults(binder, async () =>
    documentsOf(await configSources(ctx), node.model, ctx),
  );
  const sections = await sectionsOf(route.chain, node);
  return documents.map((document) => new ConfigLayer(document, sections, route.chain));
}

async function configure(node: ChainNode, configLayers: readonly ConfigLayer[]): Promise<void> {
  for (const parameter of configurable(node)) {
    let layer = 0;
    for (const configLayer of configLayers) {
      const given = await configLayer.find([node, parameter], layer);
      layer += configLayer.sections.length;
      if (!given) continue;
      node.configured.set(parameter.field, given);
      break;
    }
  }
}
