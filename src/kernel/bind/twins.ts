// Twins are flags of different commands on one chain that have the same name and maker.
import type { Parameter } from "../model/parameter.js";
import type { ChainNode, Slot } from "../route/chain-node.js";

/** Such flags share a name but not a meaning, as `--format text|json` and `--format csv|tsv` do. */
export function haveNoChoiceInCommon({ type }: Parameter, other: Parameter): boolean {
  return !!type.choices?.every((choice) => other.type.choices?.includes(choice) === false);
}

/** The twins that a variable's or a config key's text is meant for, if it is no choice of this flag. */
export function twinsThatTake(
  text: unknown,
  [node, own]: Slot,
  chain: readonly ChainNode[],
): Parameter[] {
  const isChoiceOf = ({ type }: Parameter): boolean => !!type.choices?.includes(text as string);
  if (!own.type.choices || isChoiceOf(own)) return [];
  return chain.flatMap(({ model, depth }) =>
    model.flags.filter(
      (twin) =>
        twin.label === own.label &&
        isChoiceOf(twin) &&
        (depth > node.depth || haveNoChoiceInCommon(own, twin)),
    ),
  );
}
