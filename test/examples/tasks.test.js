import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { complete, invoke } from "pintail/testing";
import { describe, expect, onTestFinished, test } from "vitest";
import Tasks from "../../examples/tasks/dist/app.js";
import { folderWith, ROOT } from "../support/files.js";
import { connect, textOf } from "../support/mcp.js";
import { node } from "../support/processes.js";

const STORED = readFileSync(new URL("tasks-format-1.json", import.meta.url), "utf8");
const LISTED = `ID  DONE  TITLE       PRIORITY  DUE         TAGS
 1  [ ]   Write docs  high      2030-01-31  work
 3  [x]   Café
`;

function workspace(files) {
  const cwd = folderWith(files);
  const tasks = (line, options) => invoke(Tasks, line, { cwd, ...options });
  return {
    cwd,
    tasks,
    file: join(cwd, "tasks.json"),
    listed: async (line) => JSON.parse((await tasks(`${line} -o json`)).stdout),
    out: async (line) => (await tasks(line)).stdout,
  };
}

test("a day's use", async () => {
  const { out, listed, tasks, cwd } = workspace();
  expect(await listed("")).toEqual([]);
  expect((await tasks("")).stderr).toBe("No tasks.\n");
  expect(await out("add Buy milk -t home,shop")).toBe("Added 1: Buy milk  #home  #shop\n");
  await out('add "Write docs" -p high --due 2030-01-31');
  await out("add Spare");
  await out("rm 3");
  await out("add Call");
  await out("tag add 4 home");
  await out("tag rm 1 shop");
  await out("edit 2 --title 'Write more' --no-due");
  await out("done 1");
  expect(await listed("")).toEqual([
    { id: 2, title: "Write more", done: false, priority: "high", tags: [] },
    { id: 4, title: "Call", done: false, priority: "normal", tags: ["home"] },
  ]);
  expect(await listed("-a -t home")).toMatchObject([
    { id: 1, done: true, tags: ["home"] },
    { id: 4 },
  ]);
  expect(await out("tag list")).toBe("home\t2\n");
  expect(readdirSync(cwd)).toEqual(["tasks.json"]);
});

test.each([
  ["add ' '", 2, "the title is empty"],
  ["add x --due 2030-02-30", 2, "expected a real day"],
  ["edit 1", 2, "at least one of"],
  ["-a list", 2, "A command's name goes before its flags"],
  ["--undo done 1", 2, 'It belongs to "done"'],
  ["done 1 9", 1, "there is no task 9"],
  ["import tasks.json", 1, "it has no line like"],
  ["add x -f missing/tasks.json", 1, "cannot save"],
])("%s changes nothing", async (line, exitCode, message) => {
  const { tasks, file } = workspace({ "tasks.json": STORED });
  expect(await tasks(line)).toMatchObject({ exitCode, stderr: expect.stringContaining(message) });
  expect(readFileSync(file, "utf8")).toBe(STORED);
});

test("import reads files and standard input", async () => {
  const { tasks, listed } = workspace({ "a.md": "# List\r\n- [ ] One\r\n  * [X] Two\r\ntext\r\n" });
  expect(await tasks("import a.md -", { stdin: "1. [ ] Three" })).toMatchObject({
    stdout: "Imported 3 tasks\n",
    stderr: expect.stringContaining("✔ Reading checklists (2/2)"),
  });
  expect(await listed("ls -a")).toMatchObject([
    { title: "One", done: false },
    { title: "Two", done: true },
    { title: "Three" },
  ]);
});

test("Tab offers the tasks that a command can take, and known tags", async () => {
  const { cwd } = workspace({ "other.json": STORED });
  const offered = async (line) =>
    (await complete(Tasks, `-f other.json ${line}`, { cwd })).candidates;
  expect(await offered("done ")).toEqual([{ value: "1", description: "Write docs" }]);
  expect(await offered("done --undo ")).toEqual([{ value: "3", description: "Café" }]);
  expect(await offered("add x --tag=home,")).toEqual([{ value: "home,work" }]);
});

describe("the file", () => {
  test.each([
    ["format 1", STORED],
    ["a byte-order mark and CRLF", `\ufeff${STORED.replaceAll("\n", "\r\n")}`],
    ["UTF-16", Buffer.from(`\ufeff${STORED}`, "utf16le")],
  ])("opens whole: %s", async (_, contents) => {
    expect(await workspace({ "tasks.json": contents }).out("list --all")).toBe(LISTED);
  });

  test.each([
    [STORED.slice(0, -20), "JSON"],
    ["[]", "it is not a task list"],
    [STORED.replace('"version": 1', '"version": 2'), "needs a newer program"],
    [STORED.replace("true", '"yes"'), 'entry 2 has a bad "done"'],
    [STORED.replace('"id": 3', '"id": 1'), "two entries have the id 1"],
    [Buffer.from(STORED, "latin1"), "it is not UTF-8"],
  ])("is never overwritten when unreadable: %#", async (contents, cause) => {
    const { tasks, file, cwd } = workspace({ "tasks.json": contents });
    const { exitCode, stderr } = await tasks("add x");
    expect([exitCode, stderr]).toEqual([1, expect.stringContaining(cause)]);
    expect(readFileSync(file)).toEqual(Buffer.from(contents));
    expect(readdirSync(cwd)).toEqual(["tasks.json"]);
  });

  test("is replaced whole, keeping its link, its mode and keys that are not ours", async () => {
    const { tasks, cwd, file } = workspace({
      "real.json": STORED.replace("{", '{ "note": "mine",'),
    });
    const real = join(cwd, "real.json");
    symlinkSync("real.json", file);
    chmodSync(real, 0o600);
    const { ino } = statSync(real);
    await tasks("add x");
    expect(lstatSync(file).isSymbolicLink()).toBe(true);
    expect(statSync(real).ino).not.toBe(ino);
    expect(statSync(real).mode & 0o777).toBe(0o600);
    expect(JSON.parse(readFileSync(real, "utf8"))).toMatchObject({ note: "mine", nextId: 5 });
  });

  test.each(["12345678901234567890", "0.1234567890123456789012", "1e999", "-0", "1.0", "1E+2"])(
    "keeps %s as it was written",
    async (number) => {
      const others = `"n": ${number}, "list": [0, { "n": ${number} }], "text": "\\"${number}\\\\",`;
      const contents = STORED.replace("{", `{${others}`).replace('"id": 3,', `"id": 3, ${others}`);
      const { tasks, file } = workspace({ "tasks.json": contents });
      for (const line of ["rm 1", "edit 3 --title new", "add x"]) await tasks(line);
      const saved = readFileSync(file, "utf8");
      expect(saved.match(/(?<="n": )[^,\n]+/g)).toEqual([number, number, number, number]);
      expect(JSON.parse(saved)).toMatchObject({ text: `"${number}\\`, nextId: 5 });
    },
  );

  test("loses nothing to processes that write at once", async () => {
    const { cwd, listed } = workspace();
    const main = join(ROOT, "examples/tasks/dist/main.js");
    const titles = [..."abcdef"];
    await Promise.all(titles.map((title) => node([main, "add", title], { cwd })));
    expect((await listed("")).map(({ title }) => title).sort()).toEqual(titles);
  });
});

test("a config file gives the defaults, and says where the tasks are", async () => {
  const { tasks, cwd } = workspace({
    "tasks.config.yaml": "file: shared/todo.json\nadd:\n  priority: high\n  tag: [work]\n",
    "shared/.keep": "",
    "src/other.toml": "[add]\npriority = 'low'",
  });
  const below = { cwd: join(cwd, "src") };
  expect((await tasks("add One", below)).stdout).toBe("Added 1: One  (high)  #work\n");
  expect((await tasks("--config other.toml add Two", below)).stdout).toBe(
    "Added 2: Two  (low)  #work\n",
  );
  expect(readdirSync(join(cwd, "shared"))).toContain("todo.json");
  expect((await tasks("add --explain", below)).stdout).toMatch(
    /--priority +high +config: add\.priority in /,
  );
});

test("an agent keeps the list, through the line that --print-config gives", async () => {
  const { cwd, listed } = workspace();
  const script = join(ROOT, "examples/tasks/dist/main.js");
  const { stdout } = await node([script, "--file", "tasks.json", "mcp", "--print-config"], { cwd });
  const { command, args } = JSON.parse(stdout).mcpServers.tasks;
  const { client, call } = await connect(args, { command, cwd: folderWith() });
  onTestFinished(() => client.close());

  const { tools } = await client.listTools();
  expect(tools.map(({ name }) => name)).toEqual(["add", "list", "done"]);
  expect(Object.keys(tools[2].inputSchema.properties)).toEqual(["id", "undo", "config"]);
  expect(textOf(await call("add", { title: ["--force"] }))).toBe("Added 1: --force\n");
  await Promise.all(["a", "b"].map((title) => call("add", { title: [title], tag: ["x"] })));
  expect(textOf(await call("done", { id: [1] }))).toBe("Finished 1: --force\n");
  expect((await call("done", { id: [9] })).isError).toBe(true);
  expect((await call("list", { file: "other.json" })).isError).toBe(true);
  const { tasks } = (await call("list")).structuredContent;
  expect(tasks).toHaveLength(2);
  expect(tasks).toEqual(await listed("list"));
});
