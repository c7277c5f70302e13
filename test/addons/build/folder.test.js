// What a build writes, refuses and leaves alone.
import { cpSync, existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { build, contentsOf, packageFiles, pintail } from "../../support/built.js";
import { folderWith, projectWith, ROOT } from "../../support/files.js";
import { node } from "../../support/processes.js";

const program = (text) => `export default { name: "app", run: () => console.log("${text}") };`;

test("a rebuild removes its own stale files only, and a failed one changes nothing", async () => {
  const project = projectWith({ "main.js": program("FIRST"), "out/notes.txt": "mine" });
  const out = join(project, "out");
  await build(project, "main.js");
  expect(readFileSync(join(out, "app.cmd"), "utf8")).toContain('"%~dpn0" %*\r\n');
  writeFileSync(join(out, "app.lib/program/mine.cjs"), "mine too");
  writeFileSync(join(out, "package.json"), '{ "name": "mine" }');
  const before = contentsOf(out);

  for (const [text, reason] of [
    ["export default { name: 'app', befor() {}, run() {} };", "1 problem found"],
    ["export default {", "main.js:1"],
    ["import 'absent'; export default () => {};", "absent"],
  ]) {
    writeFileSync(join(project, "main.js"), text);
    const { status, stderr } = await pintail(project, "build", "main.js", "--out", "out");
    expect([status, stderr]).toEqual([1, expect.stringContaining(reason)]);
    expect(contentsOf(out)).toEqual(before);
  }

  writeFileSync(join(project, "main.js"), program("SECOND"));
  await build(project, "main.js");
  const texts = Object.values(contentsOf(out));
  expect(texts.filter((text) => text.includes('"FIRST"'))).toEqual([]);
  expect(texts).toEqual(expect.arrayContaining(["mine", "mine too", '{ "name": "mine" }']));
  expect((await node([join(out, "app")])).stdout).toBe("SECOND\n");
});

test("an example inside Pintail's own package is built like any other program", async () => {
  const out = folderWith();
  const entry = "examples/tasks/main.ts";
  const { status, stderr } = await pintail(ROOT, "build", entry, "--out", out);
  expect([status, stderr]).toEqual([0, `Built ${join(out, "tasks")}\n`]);
  expect(readFileSync(join(out, "tasks.licenses.txt"), "utf8")).toMatch(/^pintail .* \(MIT\)$/m);

  const XDG_CONFIG_HOME = folderWith({
    "tasks/plugins/rows.mjs": `import { write } from "pintail/output";
      export default { run: (ctx) => write(ctx, [{ id: 1 }], "jsonl") };`,
  });
  const rows = await node([join(out, "tasks"), "rows"], { cwd: out, env: { XDG_CONFIG_HOME } });
  expect([rows.stdout, rows.stderr]).toEqual(['{"id":1}\n', ""]);
});

test("a file of the user's with the program's name stops the build", async () => {
  const project = projectWith({ "main.js": program("x"), "out/app": "mine" });
  const { status, stderr } = await pintail(project, "build", "main.js", "--out", "out");
  expect([status, stderr]).toEqual([1, expect.stringContaining("a file that no build wrote")]);
  expect(Object.values(contentsOf(join(project, "out")))).toEqual(["mine"]);
});

test("a folder with other code gets no package.json", async () => {
  const project = projectWith({ "main.js": program("x"), "out/other.js": "export {};" });
  expect(await build(project, "main.js")).toContain("build into a folder of its own");
  expect(existsSync(join(project, "out/package.json"))).toBe(false);
  expect((await node([join(project, "out/app")])).stdout).toBe("x\n");
});

describe("nothing is built", () => {
  const project = projectWith({
    "main.js": program("x"),
    "exits.js": "process.exit(0);",
    "guarded.js": `import { main } from "pintail";
      if (/guarded/.test(process.argv[1])) main(() => {});`,
    "decorated.ts": "const noted = () => {}; export default class { @noted run() {} }",
    "nothing.js": "export const root = {};",
    "path.js": "export default { name: '../app', run() {} };",
  });

  test.each([
    ["exits.js", 1, "ended the process while it was being loaded"],
    ["guarded.js", 1, "would not call it when built"],
    ["decorated.ts", 1, "cannot compile standard decorators"],
    ["nothing.js", 1, "has no default export"],
    ["path.js", 1, "cannot name a file"],
    ["main.js --name other", 1, 'this one is named "app"'],
    ["main.js --external ./local.js", 2, "not the name of a package"],
    ["main.js --include absent", 2, "no such file"],
  ])("of %s", async (line, expected, reason) => {
    const { status, stderr } = await pintail(project, "build", ...line.split(" "), "--out", "out");
    expect([status, stderr]).toEqual([expected, expect.stringContaining(reason)]);
    expect(existsSync(join(project, "out"))).toBe(false);
  });
});

describe("without a Rolldown that fits", () => {
  test.each([
    [{}, "Rolldown, which is not installed; run npm install --save-dev rolldown"],
    [packageFiles("rolldown", { version: "0.15.0" }, {}), "but 0.15.0 is installed; run npm"],
  ])("it says what to install", async (files, reason) => {
    const cwd = folderWith({ "main.mjs": program("x"), ...files });
    const copy = join(cwd, "node_modules/pintail");
    for (const name of ["dist", "package.json"]) {
      cpSync(join(ROOT, name), join(copy, name), { recursive: true });
    }
    const words = [join(copy, "dist/cli.js"), "build", "main.mjs", "--out", "out"];
    expect(await node(words, { cwd })).toMatchObject({
      status: 1,
      stderr: expect.stringContaining(reason),
    });
  });
});
