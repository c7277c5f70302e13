import type { CallToolResult } from "@modelcontextprotocol/server";

/** The official client drops the connection on a message of 10 MiB. */
const MAX_VALUE_BYTES = 4_000_000;

/** How a call ended. */
export interface Outcome {
  readonly exitCode: number;
  readonly value: unknown;
  readonly stdout: string;
  readonly stderr: string;
  readonly maxOutput: number;
}

export function toolResult({
  exitCode,
  value,
  stdout,
  stderr,
  maxOutput,
}: Outcome): CallToolResult {
  if (exitCode !== 0) {
    const reason = stderr || `The command failed with exit code ${exitCode}.`;
    return { content: contentOf(stdout, reason), isError: true };
  }
  // The command has done its work, so a value that cannot be sent is no reason to call it again.
  const { json, problem } = serialize(value);
  const note = problem ? `[the returned value was left out: ${problem}]` : "";
  if (json === undefined) return { content: contentOf(stdout, stderr, note) };
  // Some clients show their model only the text.
  const asText =
    Buffer.byteLength(json) <= maxOutput ? json : "[the result is in the structured content]";
  return { content: contentOf(stdout || asText, stderr), structuredContent: JSON.parse(json) };
}

function contentOf(...texts: string[]): CallToolResult["content"] {
  return texts.filter(Boolean).map((text) => ({ type: "text", text }));
}

function serialize(value: unknown): { json?: string | undefined; problem?: string } {
  try {
    const json: string | undefined = JSON.stringify(value, asJsonValue);
    const isTooLong = json !== undefined && Buffer.byteLength(json) > MAX_VALUE_BYTES;
    return isTooLong ? { problem: `it is over ${MAX_VALUE_BYTES} bytes` } : { json };
  } catch (error) {
    return { problem: `it is not JSON (${String((error as Error)?.message).split("\n")[0]})` };
  }
}

/** `JSON.stringify` alone would refuse a bigint, and silently empty a map or a set. */
function asJsonValue(_key: string, value: unknown): unknown {
  const { isMap, isSet } = process.getBuiltinModule("node:util/types");
  if (typeof value === "bigint") return String(value);
  if (isSet(value)) return [...value];
  return isMap(value) ? Object.fromEntries(value as Map<string, unknown>) : value;
}
