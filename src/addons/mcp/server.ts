import type { Tool as ListedTool, McpServer } from "@modelcontextprotocol/server";
import { type Context, DeclarationError } from "../../index.js";
import { programOf } from "../call/index.js";
import { callTool } from "./call.js";
import { CallState, currentCall } from "./call-state.js";
import { reserveProcess, type Wire } from "./process.js";
import { loadSdk, type Sdk } from "./sdk.js";
import { findTools, type Tool } from "./tools.js";

/** A server that has its streams, and has yet to read from them. */
export interface Server {
  /** Whether some tool requires a flag, which is given by its label. */
  asksFor(label: string): Promise<boolean>;
  serve(maxOutput: number): Promise<void>;
}

type Tools = ReadonlyMap<string, Tool>;

export async function openServer(ctx: Context): Promise<Server> {
  const sdk = await loadSdk(ctx.path.join(" "));
  // A run that was given other streams, as in a test, must not change the process.
  const ownsProcess = ctx.stdout === process.stdout;
  const wire = ownsProcess
    ? reserveProcess(ctx)
    : ({ input: ctx.stdin, output: ctx.stdout } as Wire);
  let loading: Promise<Tools> | undefined;
  const tools = (): Promise<Tools> => {
    loading ??= loadTools(ctx);
    return loading;
  };
  return {
    async asksFor(label) {
      const name = label.replace(/^--?/, "");
      const all = [...(await tools()).values()];
      return all.some(({ command }) => command.inputSchema.required?.includes(name));
    },
    serve: async (maxOutput) => serve(ctx, await tools(), { sdk, wire, maxOutput }),
  };
}

async function serve(
  ctx: Context,
  tools: Tools,
  { sdk, wire, maxOutput }: { sdk: Sdk; wire: Wire; maxOutput: number },
): Promise<void> {
  const program = programOf(ctx);
  const listed = [...tools].map(([name, tool]) => definitionOf(name, tool));
  const calls = new Set<Promise<unknown>>();

  // The SDK asks for a server once it knows which era of the protocol the client speaks.
  const createServer = (): McpServer => {
    const { name, version = "0.0.0", description } = program;
    const mcp = new sdk.McpServer({ name, version, ...(description && { description }) });
    // `registerTool` would check the values itself, and answer with other messages than the usual.
    const { server } = mcp;
    server.registerCapabilities({ tools: {} });
    server.setRequestHandler("tools/list", () => ({ tools: listed }));
    server.setRequestHandler("tools/call", async ({ params }, { mcpReq }) => {
      const tool = tools.get(params.name);
      if (!tool) {
        const message = `unknown tool ${JSON.stringify(params.name)}`;
        throw new sdk.ProtocolError(sdk.ProtocolErrorCode.InvalidParams, message);
      }
      const call = callTool(tool.command, params.arguments ?? {}, mcpReq, maxOutput);
      calls.add(call);
      return server.projectCallToolResult(await call.finally(() => calls.delete(call)), undefined);
    });
    return mcp;
  };

  const transport = new sdk.StdioServerTransport(wire.input, wire.output);
  const onerror = (error: Error): void => ctx.warn(error);
  const connection = sdk.serveStdio(createServer, { transport, onerror });
  const stop = async (): Promise<void> => {
    // Closing aborts each call's signal.
    await connection.close();
    await Promise.allSettled(calls);
  };
  // After a signal, `run` is given up on when the grace period ends, but cleanup is waited for.
  ctx.defer(stop);
  program.exitAfterCleanup();
  await new Promise<void>((resolve) => {
    const { onclose } = transport;
    transport.onclose = () => {
      onclose?.();
      resolve();
    };
    if (ctx.signal.aborted) resolve();
    ctx.signal.addEventListener("abort", () => resolve());
  });
  await stop();
}

async function loadTools(ctx: Context): Promise<Tools> {
  // One lazy command that lacks a package must not take the others down with it.
  const onError = (error: unknown, path: readonly string[]): void =>
    ctx.warn(`"${path.join(" ")}" could not be read, so it is not served:`, error);
  // The listing counts as a call that is over, so a `fallback` that exits cannot end the server.
  const listing = new CallState(ctx.path.join(" "), 0);
  listing.isOver = true;
  const commands = await currentCall.run(listing, () => programOf(ctx).commands(onError));
  const { tools, problems } = findTools(commands);
  for (const { kind, message } of problems) {
    if (kind !== "malformed") throw new DeclarationError(message);
    ctx.warn(message);
  }
  if (tools.size === 0) ctx.warn("no command has a tool member, so there is nothing to serve");
  return tools;
}

function definitionOf(name: string, { command, options }: Tool): ListedTool {
  const { description, longDescription, deprecated, inputSchema } = command;
  const notice = deprecated && (deprecated === true ? "Deprecated." : `Deprecated: ${deprecated}`);
  const text = [description, longDescription, notice].filter(Boolean).join("\n\n");
  const hints = Object.entries({
    readOnlyHint: options.readOnly,
    destructiveHint: options.destructive,
    idempotentHint: options.idempotent,
  }).filter(([, hint]) => hint !== undefined);
  return {
    name,
    ...(text && { description: text }),
    inputSchema: inputSchema as unknown as ListedTool["inputSchema"],
    ...(hints.length > 0 && { annotations: Object.fromEntries(hints) }),
  };
}
