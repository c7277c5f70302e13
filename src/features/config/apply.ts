import type { Binder } from "../../kernel/bind/binder.js";
import type { Link } from "../../kernel/route/chain-node.js";
import { configurable, sectionsOf } from "./keys.js";
import { withDefaults } from "./provisional.js";
import { Sheet } from "./sheet.js";
import { documentsOf } from "./source.js";
import { warningsFor } from "./unknown-keys.js";

/** Binds what the config has, parent first, so that a child's hook sees its parent's final values. */
export async function applyConfig(binder: Binder): Promise<void> {
  const { route, ctx } = binder;
  const sheets: Sheet[] = [];
  const warnings = new Set<string>();
  for (const link of route.chain) {
    const own = await sheetsOf(link, binder);
    for (const sheet of own)
      for (const text of await warningsFor(sheet, route.chain)) warnings.add(text);
    // A command knows better than its ancestors where its config is.
    sheets.unshift(...own);
    await configure(link, sheets);
    await binder.bindGiven(link);
  }
  for (const warning of warnings) ctx.warn(warning);
}

async function sheetsOf(link: Link, binder: Binder): Promise<Sheet[]> {
  const { route, ctx } = binder;
  const { configSources } = link.model.hooks;
  if (!configSources) return [];
  const documents = await withDefaults(binder, async () =>
    documentsOf(await configSources(ctx), link.model, ctx),
  );
  const sections = await sectionsOf(route.chain, link);
  return documents.map((document) => new Sheet(document, sections, route.chain));
}

async function configure(link: Link, sheets: readonly Sheet[]): Promise<void> {
  for (const parameter of configurable(link)) {
    let layer = 0;
    for (const sheet of sheets) {
      const given = await sheet.find([link, parameter], layer);
      layer += sheet.sections.length;
      if (!given) continue;
      link.configured.set(parameter.field, given);
      break;
    }
  }
}
