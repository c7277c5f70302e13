import { type UsageCode, UsageError } from "../../api/errors.js";
import type { Parameter } from "../../kernel/model/parameter.js";
import type { ChainNode } from "../../kernel/route/chain-node.js";

/** Builds a call's error. No message quotes a value: the caller has it, and it may be a secret. */
export function usageError(
  { path }: ChainNode,
  code: UsageCode,
  problem: string,
  parameter?: Parameter,
): UsageError {
  const details = { code, path, parameter: parameter?.label, field: parameter?.field };
  return new UsageError(`${path.join(" ")}: ${problem}`, details);
}

export function invalidValueError(
  node: ChainNode,
  parameter: Parameter,
  reason: string,
): UsageError {
  return usageError(
    node,
    "invalid-value",
    `invalid value for ${parameter.label}: ${reason}`,
    parameter,
  );
}
