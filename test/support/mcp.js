import { Client } from "@modelcontextprotocol/client";
import { StdioClientTransport } from "@modelcontextprotocol/client/stdio";

/** The client's option for each era of the protocol. */
export const ERAS = { legacy: "legacy", modern: { pin: "2026-07-28" } };

export const textOf = ({ content }) => content.map(({ text }) => text).join("");

/** Starts a server, and connects the official client to it. Close it with `client.close()`. */
export async function connect(args, { era = "legacy", command = process.execPath, cwd, env } = {}) {
  const client = new Client(
    { name: "test", version: "1" },
    { versionNegotiation: { mode: ERAS[era] } },
  );
  const transport = new StdioClientTransport({
    command,
    args,
    cwd,
    env: { ...process.env, ...env },
    stderr: "pipe",
  });
  let log = "";
  transport.stderr.on("data", (text) => {
    log += text;
  });
  await client.connect(transport);
  const call = (name, values, options) => client.callTool({ name, arguments: values }, options);
  return { client, call, log: () => log };
}
