import { flag } from "pintail";
import { McpServe } from "pintail/mcp";
import { check, invoke } from "pintail/testing";
import { expect, test } from "vitest";

const withTool = (tool) => ({ tool, run() {} });
const appOf = (commands) => ({ name: "app", subcommands: () => ({ ...commands, mcp: McpServe }) });

const MISTAKES = [
  [{ a: withTool({ readonly: true }) }, "wrong-kind", 'write "readOnly"', 0],
  [{ a: withTool({ destructiveHint: true }) }, "wrong-kind", 'write "destructive"', 0],
  [{ a: withTool({ readOnly: "yes" }) }, "wrong-kind", '"readOnly" must be a boolean', 0],
  [{ a: withTool({ name: "two words" }) }, "invalid-declaration", 'named "two words"', 70],
  [{ "a b": withTool(true), a_b: withTool(true) }, "name-collision", 'that of "app a b"', 70],
];

test.each(MISTAKES)("check and the server report %j", async (commands, code, text, exitCode) => {
  const message = expect.stringContaining(text);
  expect(await check(appOf(commands))).toMatchObject([{ code, message }]);
  expect(await invoke(appOf(commands), "mcp")).toMatchObject({ exitCode, stderr: message });
});

test.each(MISTAKES)("%j is no mistake in a program without the server", async (commands) => {
  expect(await check({ subcommands: () => commands })).toEqual([]);
});

test("a tool on a command that cannot run is a mistake", async () => {
  const group = { tool: true, subcommands: () => ({ a() {} }) };
  expect(await check(appOf({ group }))).toMatchObject([{ path: ["app", "group"] }]);
});

test.each([
  () => "hammer",
  () => ({ name: "gcc", version: 14 }),
  () => new Map(),
  () => (name) => name,
  () => () => JSON.parse("{"),
  () => flag.string(),
])("an unrelated member is left alone: %s", async (make) => {
  const app = appOf({ a: withTool(make()) });
  expect(await check(app)).toEqual([]);
  expect(await invoke(app, "mcp")).toMatchObject({
    exitCode: 0,
    stderr: "warning: no command has a tool member, so there is nothing to serve\n",
  });
});

test("a tool that is also the fallback does not clash with itself", async () => {
  const list = withTool({ name: "list" });
  const app = { ...appOf({ list }), fallback: () => list };
  expect(await check(app)).toEqual([]);
  expect(await invoke(app, "mcp")).toMatchObject({ exitCode: 0, stderr: "" });
});

test.each([
  [{}, 0],
  [{ secret: true }, 2],
])(
  "a root's required flag with %j is needed at the start only if no call can give it",
  async (options, exitCode) => {
    const app = {
      ...appOf({ a: withTool(true) }),
      project: flag.string({ required: true, ...options }),
    };
    expect(await invoke(app, "mcp")).toMatchObject({ exitCode });
  },
);
