import type * as Core from "@modelcontextprotocol/server";
import type * as Stdio from "@modelcontextprotocol/server/stdio";
import { ExitError } from "../../index.js";

export type Sdk = Pick<typeof Core, "McpServer" | "ProtocolError" | "ProtocolErrorCode"> &
  typeof Stdio;

const PACKAGE = "@modelcontextprotocol/server";

/** Loads the optional peer. The `try` also tells a bundler that the package may be absent. */
export async function loadSdk(program: string): Promise<Sdk> {
  try {
    const { McpServer, ProtocolError, ProtocolErrorCode } = await import(
      "@modelcontextprotocol/server"
    );
    const { serveStdio, StdioServerTransport } = await import("@modelcontextprotocol/server/stdio");
    return { McpServer, ProtocolError, ProtocolErrorCode, serveStdio, StdioServerTransport };
  } catch (cause) {
    const { code, message } = cause as NodeJS.ErrnoException;
    if (!code?.endsWith("MODULE_NOT_FOUND") || !message.includes(PACKAGE)) throw cause;
    const advice = `install it beside the program with: npm install ${PACKAGE}`;
    throw new ExitError(1, `${program}: this needs the package ${PACKAGE}; ${advice}`, { cause });
  }
}
