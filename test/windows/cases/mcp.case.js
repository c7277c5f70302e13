import { deepEqual, equal } from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { test } from "node:test";
import { folderWith, node, start, TASKS } from "./support.js";

test("tasks mcp serves a client that starts it as --print-config says", async () => {
  const cwd = folderWith();
  const printed = await node([TASKS, "--file", "my tâsks.json", "mcp", "--print-config"], { cwd });
  const { command, args } = JSON.parse(printed.stdout).mcpServers.tasks;
  const { child, ended } = start(command, args, { cwd: folderWith(), stdio: "pipe" });
  const answers = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  const send = (message) =>
    child.stdin.write(`${JSON.stringify({ jsonrpc: "2.0", ...message })}\r\n`);
  const ask = async (id, method, params) => {
    send({ id, method, params });
    return JSON.parse((await answers.next()).value).result;
  };

  const clientInfo = { name: "test", version: "1" };
  await ask(1, "initialize", { protocolVersion: "2025-06-18", capabilities: {}, clientInfo });
  send({ method: "notifications/initialized" });
  const { tools } = await ask(2, "tools/list");
  deepEqual(tools.map(({ name }) => name).sort(), ["add", "done", "list"]);
  const title = "Tidy C:\\Données";
  const added = await ask(3, "tools/call", { name: "add", arguments: { title: [title] } });
  equal(added.structuredContent.title, title);
  child.stdin.end();

  const { status, stderr } = await ended;
  deepEqual({ status, stderr }, { status: 0, stderr: "" });
  equal(JSON.parse(readFileSync(join(cwd, "my tâsks.json"), "utf8")).tasks[0].title, title);
});
