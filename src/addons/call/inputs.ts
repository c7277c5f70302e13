import { areTwins, reachesTwin } from "../../kernel/bind/twins.js";
import { type Parameter, variableSet } from "../../kernel/model/parameter.js";
import { argumentsOf, isNeeded } from "../../kernel/route/arguments.js";
import type { ChainNode, Slot } from "../../kernel/route/chain-node.js";
import type { Route } from "../../kernel/route/route.js";
import type { Routable } from "../../kernel/run/routing.js";
import { isSecret } from "../../toolkit/wording/secrets.js";
import { fixedArguments, type Host } from "./host.js";

/** An argument or a flag that a call may give. */
export interface Input {
  readonly owner: ChainNode;
  readonly parameter: Parameter;
  /** The caller has to give it, as far as can be known before any config is read. */
  readonly isRequired: boolean;
}

/** The inputs of a chain's leaf, by their keys. The nearest command's come first. */
export function inputsOf({ route, ctx }: Routable, host: Host): Map<string, Input> {
  const inputs = new Map<string, Input>();
  for (const owner of route.chain.toReversed()) {
    const fixed = fixedArguments(owner, host);
    const positionals = owner === route.leaf ? argumentsOf(owner) : owner.model.positionals;
    const open = [
      ...positionals.filter(({ field }) => !fixed.has(field)),
      ...owner.model.flags.filter((flag) => isOpenFlag([owner, flag], route)),
    ];
    for (const parameter of open) {
      if (parameter.options.hidden || isSecret(parameter, route.leaf)) continue;
      const isRequired =
        isNeeded([owner, parameter], route.chain) && !variableSet(parameter, ctx.env);
      inputs.set(keyFor([owner, parameter], inputs), { owner, parameter, isRequired });
    }
  }
  return inputs;
}

function isOpenFlag(slot: Slot, { leaf, uses }: Route): boolean {
  const [owner, parameter] = slot;
  const isFixed = uses.some((use) => use.flag.parameter === parameter || reachesTwin(use, slot));
  if (isFixed || parameter.type.handler) return false;
  const nearest = leaf.flags.find(parameter.label)?.parameter;
  if (nearest === parameter) return true;
  // A flag that is local or shadowed is not inherited, but no call could work without a required one.
  const getsTwinsValue = nearest && areTwins(parameter, nearest) && !parameter.options.local;
  return !getsTwinsValue && owner.allotter.isRequired(parameter);
}

/** A name that is taken gets its command's name before it: `tasks.file`. */
function keyFor([owner, { name }]: Slot, taken: ReadonlyMap<string, Input>): string {
  const prefix = (owner.path.at(-1) as string).replace(/[^\w.-]/g, "_");
  let key = name;
  while (taken.has(key)) key = `${prefix}.${key}`;
  return key;
}
