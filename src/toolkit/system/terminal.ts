import type { Environment, Output } from "../../api/context.js";

/** Whether a stream is a terminal that obeys escape codes. */
export function isCapableTerminal(stream: Output, env: Environment): boolean {
  return !!stream.isTTY && env.TERM !== "dumb";
}

/** Whether to write colours to a stream. As in Node, FORCE_COLOR has the last word. */
export function wantsColor(stream: Output, env: Environment): boolean {
  if (env.FORCE_COLOR) return !["0", "false"].includes(env.FORCE_COLOR);
  return isCapableTerminal(stream, env) && !env.NO_COLOR;
}
