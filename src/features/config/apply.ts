import type { Binder } from "../../kernel/bind/binder.js";
import type { SourceValues } from "../../kernel/model/origin.js";
import type { ChainNode, Slot } from "../../kernel/route/chain-node.js";
import { withProvisionalDefaults } from "../../toolkit/binding/provisional.js";
import { configurableParameters } from "./keys.js";
import { ConfigLayer, type Warn } from "./layer.js";
import {
  changeableSlots,
  changedFieldWarnings,
  type FieldRead,
  notingReads,
} from "./read-fields.js";
import { type ChainKeys, chainKeysOf, Sections } from "./sections.js";
import { sharedKeyWarning } from "./shared-key.js";
import { type Document, documentsOf } from "./source.js";
import { warningsFor } from "./unknown-keys.js";

/**
 * Binds values from the config, parent first, so that a child's hook sees its parent's final
 * values.
 */
export async function applyConfig(binder: Binder): Promise<void> {
  const { route, ctx } = binder;
  const configLayers: ConfigLayer[] = [];
  const warnings = new Set<string>();
  const warn: Warn = (texts) => {
    for (const text of texts) warnings.add(text);
  };
  const reads: FieldRead[] = [];
  const known = await chainKeysOf(route.chain);
  for (const node of route.chain) {
    const ownLayers = await layersOf(node, binder, known, reads);
    for (const configLayer of ownLayers) {
      await configLayer.requireSoundLines();
      warn(await warningsFor(configLayer, route));
    }
    // A command knows better than its ancestors where its config is.
    configLayers.unshift(...ownLayers);
    await recordConfigValues(node, configLayers, warn);
    await binder.bindGiven(node);
  }
  warn(changedFieldWarnings(reads));
  for (const warning of warnings) ctx.warn(warning);
}

/** Calls a command's `configSources` hook and reads each source that it returns. */
async function layersOf(
  node: ChainNode,
  binder: Binder,
  known: ChainKeys,
  reads: FieldRead[],
): Promise<ConfigLayer[]> {
  const { ctx } = binder;
  const { configSources } = node.model.hooks;
  if (!configSources) return [];
  const slots = changeableSlots(binder.route.chain);
  const read = async (): Promise<Document[]> =>
    documentsOf(await configSources(ctx), node.model, ctx);
  const documents = await withProvisionalDefaults(binder, () => notingReads(slots, reads, read));
  const sections = new Sections(known, node);
  return documents.map((document) => new ConfigLayer(document, sections, known));
}

/** Records, for each of a command's parameters, the first value that a layer has, or with `merge` all. */
async function recordConfigValues(
  node: ChainNode,
  configLayers: readonly ConfigLayer[],
  warn: Warn,
): Promise<void> {
  // The parameters are looked up together, since a source may need a request for each.
  await Promise.all(
    configurableParameters(node).map(async (parameter) => {
      // A value that the line or the environment overrides can do no harm.
      const isUsed = !node.origins.has(parameter.field) || parameter.options.merge;
      const found = await findValues(
        [node, parameter],
        configLayers,
        isUsed ? warn : () => undefined,
      );
      node.configured.set(parameter.field, found);
    }),
  );
}

async function findValues(
  slot: Slot,
  configLayers: readonly ConfigLayer[],
  warn: Warn,
): Promise<SourceValues[]> {
  const found: SourceValues[] = [];
  for (const [index, configLayer] of configLayers.entries()) {
    if (!configLayer.mayHave(slot[1])) continue;
    for await (const given of configLayer.find(
      slot,
      index * configLayer.sections.rankCount,
      warn,
    )) {
      found.push({ ...given, warning: sharedKeyWarning(slot, given.origin, configLayer) });
      if (!slot[1].options.merge) return found;
    }
  }
  return found;
}
