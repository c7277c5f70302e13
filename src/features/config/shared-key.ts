import type { Origin } from "../../kernel/model/origin.js";
import type { Slot } from "../../kernel/route/chain-node.js";
import { printable } from "../../kernel/run/errors/printable.js";
import { titleOf } from "../../toolkit/text/titles.js";
import { placeOf } from "../../toolkit/wording/origin.js";
import { configurableParameters } from "./keys.js";
import type { ConfigLayer } from "./layer.js";

/**
 * The warning for an argument that takes a key which an ancestor's flag also reads. Such a key was
 * most likely written for the flag, and the argument may name something to delete.
 */
export function sharedKeyWarning(
  [node, parameter]: Slot,
  origin: Origin,
  configLayer: ConfigLayer,
): string | undefined {
  if (parameter.role !== "argument") return undefined;
  const key = String(origin.key).slice(configLayer.document.keyPrefix?.length);
  // A source applies from the command that gave it downwards.
  for (const ancestor of node.lineage.slice(configLayer.sections.depth, -1)) {
    const other = configurableParameters(ancestor).find(
      (one) => one.role !== "argument" && configLayer.hasSharedKey(key, one, node),
    );
    if (!other) continue;
    const reader = `${other.label} of "${printable(titleOf(ancestor))}"`;
    return `the argument ${parameter.label} was not given, and is taken from ${placeOf(origin)}, which also sets ${reader}`;
  }
  return undefined;
}
