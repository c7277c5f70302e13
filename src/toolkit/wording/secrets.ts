import type { Parameter } from "../../kernel/model/parameter.js";
import type { ChainNode } from "../../kernel/route/chain-node.js";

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
