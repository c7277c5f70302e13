import type { CallToolResult, ServerContext } from "@modelcontextprotocol/server";
import type { Callable } from "../call/index.js";
import { CallState, currentCall } from "./call-state.js";
import { shareExitCode } from "./endings.js";
import { progressReporter } from "./progress.js";
import { toolResult } from "./result.js";

const inProgress = new Set<CallState>();

/** Runs a command for one request, with streams of its own. */
export async function callTool(
  command: Callable,
  values: Record<string, unknown>,
  request: ServerContext["mcpReq"],
  maxOutput: number,
): Promise<CallToolResult> {
  const state = new CallState(command.path.join(" "), maxOutput);
  const cancel = (): void => state.abort(request.signal.reason);
  if (request.signal.aborted) cancel();
  request.signal.addEventListener("abort", cancel);
  const progressToken = request._meta?.progressToken;
  const onTask = progressReporter((progress) => {
    if (progressToken === undefined || request.signal.aborted) return;
    const params = { progressToken, ...progress };
    // The connection may have closed, which the server hears of by itself.
    request.notify({ method: "notifications/progress", params }).catch(() => undefined);
  });
  const { stdin, stdout, stderr, signal } = state;
  inProgress.add(state);
  const result = await currentCall.run(state, () =>
    command.call(values, { stdin, stdout, stderr, signal, onTask }),
  );
  request.signal.removeEventListener("abort", cancel);
  shareExitCode(inProgress);
  inProgress.delete(state);
  state.isOver = true;
  return toolResult({
    exitCode: state.exitCodeAfter(result),
    value: result.value,
    stdout: stdout.text(),
    stderr: stderr.text(),
    maxOutput,
  });
}
