import { Writable } from "node:stream";
import { setImmediate } from "node:timers/promises";
import { execute } from "pintail";
import { formatFlag, write } from "pintail/output";
import { invoke } from "pintail/testing";
import { describe, expect, test, vi } from "vitest";
import { parse as parseYaml } from "yaml";
import { projectWith } from "../../support/files.js";
import { run } from "../../support/processes.js";

const written = (data, format, options) => invoke((ctx) => write(ctx, data, format, options), []);
const text = async (...values) => (await written(...values)).stdout;

const READERS = {
  json: JSON.parse,
  jsonl: (lines) =>
    lines
      .split("\n")
      .filter(Boolean)
      .map((line) => JSON.parse(line)),
  yaml: (document) => parseYaml(document, { version: "1.1" }),
};

async function* each(rows) {
  yield* rows;
}

describe.each(Object.entries(READERS))("%s", (format, read) => {
  const words = [
    "no",
    "1.10",
    "1:30",
    "2030-01-31",
    "",
    " a\n\nb\n\n",
    "\x1b[31m\x9b\u202e",
    "- x: #",
  ];
  const rows = [
    {
      id: 2n ** 70n,
      at: new Date(0),
      words,
      set: new Set([1]),
      map: new Map([["k", 1n]]),
      absent: undefined,
    },
    "last\n\n",
    null,
  ];
  const expected = [
    {
      id: "1180591620717411303424",
      at: "1970-01-01T00:00:00.000Z",
      words,
      set: [1],
      map: { k: "1" },
    },
    "last\n\n",
    null,
  ];

  test.each([
    ["an array", (all) => all],
    ["an async iterable", each],
  ])("%s reads back, even an empty one", async (_, give) => {
    const output = await text(give(rows), format);
    expect(read(output)).toEqual(expected);
    expect(output).not.toMatch(/[^\P{Cc}\n]/u);
    expect(read(await text(give([]), format))).toEqual([]);
  });

  test("one value is not wrapped in a list", async () => {
    expect(read(await text({ a: 1 }, format))).toEqual(format === "jsonl" ? [{ a: 1 }] : { a: 1 });
  });

  test("an endless source is read no faster than the output", async () => {
    let made = 0;
    function* endless() {
      for (;;) yield { id: made++ };
    }
    const controller = new AbortController();
    const stdout = new Writable({ write: () => undefined });
    const result = execute((ctx) => write(ctx, endless(), format), {
      stdout,
      signal: controller.signal,
    });
    await vi.waitUntil(() => stdout.writableNeedDrain, 20_000);
    const stalled = made;
    for (let turn = 0; turn < 50; turn++) await setImmediate();
    expect(made).toBe(stalled);
    controller.abort();
    stdout.destroy();
    expect((await result).exitCode).toBe(130);
  });
});

test("JSON is laid out as JSON.stringify would, and left open if the source fails", async () => {
  const rows = [{ a: [1, 2] }, { a: [] }];
  expect(await text(each(rows), "json")).toBe(`${JSON.stringify(rows, null, 2)}\n`);
  async function* failing() {
    yield* [1, 2];
    throw new Error("lost");
  }
  expect(await written(failing(), "json")).toMatchObject({ exitCode: 1, stdout: "[\n  1,\n  2\n" });
});

test("a slow source's row is printed before the next is made", async () => {
  let output = "";
  const stdout = new Writable({
    write(chunk, _, done) {
      output += chunk;
      done();
    },
  });
  async function* slow() {
    yield 1;
    await vi.waitUntil(() => output === "1\n");
    yield 2;
  }
  await execute((ctx) => write(ctx, slow(), "jsonl"), { stdout });
  expect(output).toBe("1\n2\n");
});

test("a reader that leaves ends an endless source quietly", async () => {
  const cwd = projectWith({
    "app.js": `import { main } from "pintail"; import { write } from "pintail/output";
      function* endless() { try { for (;;) yield 1; } finally { console.error("closed"); } }
      main((ctx) => write(ctx, endless(), "jsonl"));`,
  });
  const script = `"$0" app.js | head -1; echo "\${PIPESTATUS[0]}"`;
  const { stdout, stderr } = await run("bash", ["-c", script, process.execPath], { cwd });
  expect([stdout, stderr.replace("closed\n", "")]).toEqual(["1\n141\n", ""]);
});

describe("a table", () => {
  const rows = [
    { name: "日本語", fileSize: 5, tags: ["a", "b"] },
    { name: "🎉\x1b[2J\n", fileSize: 1200n, at: new Date(0), constructor: { a: 1 } },
  ];

  test("has every key, aligned by cells, with no control character", async () => {
    expect((await text(rows, "table")).split("\n")).toEqual([
      "NAME         FILE_SIZE  TAGS  AT                        CONSTRUCTOR",
      "日本語               5  a, b",
      '🎉\\x1b[2J\\n       1200        1970-01-01T00:00:00.000Z  {"a":1}',
      "",
    ]);
  });

  test("has the columns asked for", async () => {
    const columns = [
      {
        key: "fileSize",
        title: "Size",
        align: "left",
        format: (size, row) => `${size}/${row.name.length}`,
      },
      "tags",
    ];
    expect(await text(each(rows), "table", { columns })).toBe(
      "Size    TAGS\n5/3     a, b\n1200/7\n",
    );
    expect(await text([], "table", { columns })).toBe("Size  TAGS\n");
  });

  test.each([
    [[], ""],
    [["a", 1], "a\n1\n"],
    ["one", "one\n"],
    [{ a: 1 }, "A\n1\n"],
  ])("of %j", async (data, expected) => {
    expect(await text(data, "table")).toBe(expected);
  });
});

test("formatFlag is -o and --output, whatever its field is called", async () => {
  const root = { format: formatFlag(), run: (ctx) => write(ctx, [{ a: 1 }], root.format) };
  const out = async (line) => (await invoke(root, line)).stdout;
  expect([await out(""), await out("-o jsonl"), await out("--output=yaml")]).toEqual([
    "A\n1\n",
    '{"a":1}\n',
    "- a: 1\n",
  ]);
});

test.each([
  [[], "xml", {}, "needs a format"],
  [Promise.resolve([]), "json", {}, "await it"],
  [[], "table", { columns: [{ title: "x" }] }, "a column is a key"],
])("a wrong call is the author's mistake: %#", async (data, format, options, problem) => {
  expect(await written(data, format, options)).toMatchObject({
    exitCode: 70,
    stderr: expect.stringContaining(problem),
  });
});
