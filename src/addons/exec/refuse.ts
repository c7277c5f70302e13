import { type UsageCode, UsageError } from "../../api/errors.js";
import type { Parameter } from "../../kernel/model/parameter.js";
import type { ChainNode } from "../../kernel/route/chain-node.js";

/** No message quotes a value, since the caller has it and it may be a secret. */
export function refusal(
  { path }: ChainNode,
  code: UsageCode,
  problem: string,
  about?: Parameter,
): UsageError {
  const facts = { code, path, parameter: about?.label, field: about?.field };
  return new UsageError(`${path.join(" ")}: ${problem}`, facts);
}

export function invalid(node: ChainNode, parameter: Parameter, reason: string): UsageError {
  return refusal(
    node,
    "invalid-value",
    `invalid value for ${parameter.label}: ${reason}`,
    parameter,
  );
}
