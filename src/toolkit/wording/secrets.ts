import { isObject } from "../../kernel/fields/guards.js";
import type { Parameter } from "../../kernel/model/parameter.js";
import type { ChainNode } from "../../kernel/route/chain-node.js";
import type { Route } from "../../kernel/route/route.js";

/**
 * A flag also receives what is typed for flags of the same name on the chain, so if one of them is
 * secret, they all are.
 */
export function isSecret({ options, label }: Parameter, leaf: ChainNode): boolean {
  return (
    !!options.secret ||
    leaf.lineage.some(({ model }) =>
      model.flags.some((one) => one.options.secret && one.label === label),
    )
  );
}

/** Every text that a secret parameter was given or now holds. */
export function secretsOf({ chain, secrets }: Route): string[] {
  const held = chain.flatMap(({ model, origins }) =>
    model.parameters
      .filter(({ options, field }) => options.secret && origins.has(field))
      .flatMap((parameter) => textsOf(model.read(parameter), parameter)),
  );
  return [...secrets, ...held];
}

function textsOf(value: unknown, { type }: Parameter): string[] {
  const items: unknown[] = type.join && isObject(value) ? Object.values(value) : [value].flat();
  return items
    .filter((item) => item instanceof URL || /string|number|bigint/.test(typeof item))
    .map(String);
}
