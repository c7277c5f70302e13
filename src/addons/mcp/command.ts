import { type Context, flag, UsageError } from "../../index.js";
import type { Server } from "./server.js";

/**
 * A ready-made command that serves the commands with a `tool` member to AI agents, over the Model
 * Context Protocol on standard input and output.
 *
 * @example
 * class App {
 *   subcommands() {
 *     return { mcp: McpServe };
 *   }
 * }
 */
export class McpServe {
  /** The command's name. */
  name = "mcp";
  /** The line that listings show for it. */
  description = "Serve commands to AI agents, as an MCP server on stdio";
  /** The most bytes of each output stream that a result keeps. A subclass may change it. */
  maxOutput = 100_000;
  /** The flag `--print-config`. */
  printConfig: undefined = flag.action(
    async (ctx) => (await import("./config.js")).printConfig(ctx),
    { help: "Print the JSON that tells a client how to start this server" },
  );
  #server: Server | undefined;

  /** Takes the streams for the protocol, before any `before` hook can print on them. */
  async init(ctx: Context): Promise<void> {
    const { openServer } = await import("./server.js");
    this.#server = await openServer(ctx);
  }

  /** Answers the client until standard input closes. */
  async run(): Promise<void> {
    await this.#server?.serve(this.maxOutput);
  }

  /**
   * Serves even though an ancestor lacks a required flag, if each call can give that. The ancestors'
   * later hooks then run only in the calls, where the flag has its value.
   */
  async onError(error: unknown): Promise<number | undefined> {
    const missing = error instanceof UsageError && error.code === "missing-flag" && error.parameter;
    if (!missing || !(await this.#server?.asksFor(missing))) return undefined;
    await this.run();
    return 0;
  }
}

// `check` looks for this mark, since the program may use another copy of the package.
Object.defineProperty(McpServe.prototype, Symbol.for("pintail.McpServe"), { value: true });
