import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from "vitest";
import { folderWith, ROOT, useLibraries } from "../../support/files.js";
import { connect, ERAS, textOf } from "../../support/mcp.js";
import { node } from "../../support/processes.js";

const APP = join(ROOT, "test/addons/mcp/app.js");
const PATIENCE = { timeout: 20_000 };

function recorder() {
  const RECORD = join(folderWith({ record: "" }), "record");
  const lines = () => readFileSync(RECORD, "utf8").split("\n").filter(Boolean);
  const has = (line) => vi.waitUntil(() => lines().includes(line), PATIENCE);
  return { env: { RECORD }, lines, has };
}

describe.each(Object.keys(ERAS))("a %s client", (era) => {
  const record = recorder();
  let server;
  beforeAll(async () => {
    server = await connect([APP, "mcp"], { era, env: record.env });
  });
  afterAll(() => server.client.close());

  test("is offered the commands that have a tool member, and no other", async () => {
    const { tools } = await server.client.listTools();
    expect(tools.map(({ name }) => name).join(" ")).toBe(
      "remote_add c__ other.name give end say flood raw steps wait",
    );
    expect(tools[0]).toEqual({
      name: "remote_add",
      description: "Add a remote",
      annotations: { destructiveHint: false, idempotentHint: true },
      inputSchema: {
        type: "object",
        properties: {
          url: { type: "string", format: "uri", description: "Where it is" },
          dir: { type: "array", items: { type: "string" } },
        },
        required: ["url"],
        additionalProperties: false,
      },
    });
    expect(tools[1].annotations).toEqual({ readOnlyHint: true });
    expect(server.client.getServerVersion()).toMatchObject({ name: "app", version: "1.2.3" });
    expect(server.log()).toContain('"app broken" could not be read');
    expect(record.lines()).not.toContain("helper called");
    await expect(server.call("plain")).rejects.toThrow('unknown tool "plain"');
  });

  test("gets what was printed and what was returned", async () => {
    expect(await server.call("remote_add", { url: "https://example.com" })).toMatchObject({
      content: [{ text: "added\n" }, { text: "warning: it is slow\n" }],
      structuredContent: { url: "https://example.com/" },
    });
  });

  const wrapped = (value) => (era === "legacy" ? { result: value } : value);
  test.each([
    ["list", wrapped([1]), "[1]"],
    ["zero", wrapped(0), "0"],
    ["big", { n: "1", set: [1] }, '{"n":"1","set":[1]}'],
    ["none", undefined, ""],
    ["circle", undefined, expect.stringContaining("the returned value was left out")],
  ])("gets the value %s", async (which, structured, text) => {
    const result = await server.call("give", { which });
    expect([result.isError, result.structuredContent, textOf(result)]).toEqual([
      undefined,
      structured,
      text,
    ]);
  });

  test("gets the usual message for a usage error", async () => {
    const result = await server.call("remote_add");
    const { stderr } = await node([APP, "remote", "add"]);
    expect([result.isError, textOf(result)]).toEqual([true, stderr]);
  });

  test.each([
    ["throw", true, "app end: it broke\n"],
    ["timer", true, "app end: it broke\n"],
    ["rejection", true, "app end: it broke\n"],
    ["exit", true, "giving up\n"],
    ["exit-0", undefined, ""],
    ["code", true, "The command failed with exit code 4."],
  ])("sees %s end one call only", async (how, isError, message) => {
    const [result, other] = await Promise.all([
      server.call("end", { how }),
      server.call("say", { word: "a" }),
    ]);
    expect([result.isError, textOf(result)]).toEqual([isError, `cleaned\n${message}`]);
    expect(other.isError).toBeUndefined();
  });

  test("gets each of several calls' own output", async () => {
    const words = ["--help", "__complete", "mcp", "--"];
    const results = await Promise.all(words.map((word) => server.call("say", { word })));
    expect(results.map(textOf)).toEqual(words.map((word) => `${word}\n${word.repeat(3)}\n`));
  });

  test("gets the start of a long output, and the end of a long log", async () => {
    const [output, log] = (await server.call("flood")).content.map(({ text }) => text);
    expect(output).toBe(
      `${"€".repeat(33_333)}\n[truncated: only the first 100000 of 300001 bytes are shown]`,
    );
    expect(log).toMatch(
      /^\[truncated: only the last 100000 .*noise 29999\napp flood: it broke\n$/s,
    );
    expect(log.length).toBeLessThan(100_100);
  });

  test("hears of progress that always rises", async () => {
    const reports = [];
    await server.call("steps", {}, { onprogress: (report) => reports.push(report) });
    expect(reports.map(({ message, total }) => [message, total])).toEqual([
      ["Fetch", undefined],
      ["Fetch", 2],
      ["Fetch", 2],
      ["Save", undefined],
      ["Saving", undefined],
      ["Saving", undefined],
    ]);
    expect(reports.map(({ progress }) => Math.floor(progress))).toEqual([0, 1, 2, 2, 2, 3]);
    expect(reports.every((one, at) => at === 0 || one.progress > reports[at - 1].progress)).toBe(
      true,
    );
  });

  test("can cancel a call", async () => {
    const controller = new AbortController();
    const call = server.call("wait", {}, { signal: controller.signal });
    await record.has("waiting");
    controller.abort();
    await expect(call).rejects.toThrow();
    await record.has("cleaned");
    expect(textOf(await server.call("give", { which: "zero" }))).toBe("0");
  });
});

/** The official client skips a line that is not JSON, so these tests read the stream themselves. */
function startRaw(name) {
  const record = recorder();
  const child = spawn(process.execPath, [APP, "mcp"], { env: { ...process.env, ...record.env } });
  onTestFinished(() => child.kill("SIGKILL"));
  const output = { stdout: "", stderr: "" };
  for (const stream of Object.keys(output)) {
    child[stream].on("data", (text) => {
      output[stream] += text;
    });
  }
  const clientInfo = { name: "test", version: "1" };
  const hello = { protocolVersion: "2025-11-25", capabilities: {}, clientInfo };
  for (const message of [
    { id: 1, method: "initialize", params: hello },
    { id: 2, method: "tools/call", params: { name } },
  ]) {
    child.stdin.write(`${JSON.stringify({ jsonrpc: "2.0", ...message })}\n`);
  }
  return { child, output, record, closed: once(child, "close") };
}

test("no way of writing or reading reaches the protocol", async () => {
  const { child, output, closed } = startRaw("raw");
  await vi.waitUntil(() => output.stdout.includes('"id":2'), PATIENCE);
  child.stdin.end();
  expect(await closed).toEqual([0, null]);
  const messages = output.stdout.trim().split("\n").map(JSON.parse);
  expect(messages[1].result.structuredContent).toEqual({ read: ["", "", ""] });
  expect(output.stderr).toMatch(/^banner\n.*descriptor child 0\nchild 0\n$/s);
});

test.each([
  ["stdin closes", (child) => child.stdin.end(), [0, null]],
  ["a signal comes", (child) => child.kill("SIGTERM"), [null, "SIGTERM"]],
])("when %s, cleanup runs and the server exits", async (_, stop, ending) => {
  const { child, record, closed } = startRaw("wait");
  await record.has("waiting");
  stop(child);
  expect(await closed).toEqual(ending);
  expect(record.lines()).toEqual(["waiting", "cleaned", "server ended"]);
});

test("--print-config gives a line that works in any folder, and no secret", async () => {
  const cwd = folderWith();
  const line = "--dir a -db mcp --print-config --token=hunter2 --dir=c".split(" ");
  const { stdout, stderr } = await node([APP, ...line], { cwd });
  const [a, b, c] = ["a", "b", "c"].map((name) => join(cwd, name));
  const args = [APP, "--dir", a, `-d${b}`, "mcp", "--token=<token>", `--dir=${c}`];
  expect(JSON.parse(stdout)).toEqual({ mcpServers: { app: { command: process.execPath, args } } });
  expect(stderr).toContain("--token is secret");
});

test("without the SDK, only serving fails, and it says what to install", async () => {
  const cwd = folderWith({
    "package.json": '{ "type": "module" }',
    "app.js": `import { main } from "pintail"; import { McpServe } from "pintail/mcp";
      main({ subcommands: () => ({ mcp: McpServe, go: { tool: true, run() {} } }) });`,
  });
  const copy = join(cwd, "node_modules/pintail");
  const filter = (path) => !/\.map$|[\\/](types|cjs)$/.test(path);
  for (const name of ["dist", "package.json"]) {
    cpSync(join(ROOT, name), join(copy, name), { recursive: true, filter });
  }
  expect(await node(["app.js", "mcp"], { cwd })).toMatchObject({
    status: 1,
    stdout: "",
    stderr: expect.stringContaining("npm install @modelcontextprotocol/server"),
  });
  for (const line of ["go", "--help", "mcp --help", "mcp --print-config"]) {
    expect(await node(["app.js", ...line.split(" ")], { cwd })).toMatchObject({ status: 0 });
  }
  const { dependencies } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
  useLibraries(cwd, ...Object.keys(dependencies));
  expect(await node([join(copy, "dist/cli.js"), "check", "app.js"], { cwd })).toMatchObject({
    status: 0,
  });
});
