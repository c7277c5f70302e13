import type { Environment } from "../../api/context.js";

/** Whether the user has asked for the details of failures. */
export function isDebugging(env: Environment): boolean {
  return !["", "0", undefined].includes(env.PINTAIL_DEBUG);
}
