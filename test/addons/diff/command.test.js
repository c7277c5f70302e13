import { cpSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { marked } from "marked";
import { describe, expect, test } from "vitest";
import { folderWith, projectWith, ROOT } from "../../support/files.js";
import { node } from "../../support/processes.js";

const RELEASED = join(ROOT, "test/addons/diff/released");
const DEPOT = readFileSync(join(RELEASED, "depot.js"), "utf8");

const pintail = (cwd, line, options) =>
  node([join(ROOT, "dist/cli.js"), ...line], { cwd, ...options });
const program = (members, options = "{}") => `import { arg, flag, main } from "pintail";
  import os from "node:os";
  import { fileURLToPath } from "node:url";
  main({ name: "app", ${members}, run() { throw new Error("it ran"); } }, ${options});`;

const cwd = projectWith({
  "app.js": `${program("port: flag.int(), quiet: flag.boolean()")} console.log("hi"); setInterval(() => {}, 99);`,
  "app2.js": program(
    "port: flag.int({ deprecated: '<b>*no*</b>\\n# more' }), 'a`b': flag.boolean()",
  ),
  "depot.js": DEPOT,
  "depot2.js": DEPOT.replace('["fast", "safe"]', '["safe"]'),
  "secret.js": program(
    "key: flag.string({ secret: true, default: 'hunter2', implied: 'hunter3' })",
  ),
  "secret2.js": program(
    "key: flag.string({ secret: true, default: 'hunter4', implied: 'hunter3' })",
  ),
  "needy.js": `if (!process.env.NEEDED) throw new Error("set NEEDED"); ${program("a: flag.int()")}`,
  "local.js": `import { readFileSync } from "node:fs"; readFileSync("package.json");
    ${program("a: flag.string({ default: process.env.NEEDED })")}`,
  "exits.js": "process.exit(0);",
  "empty.json": "",
  "other.json": "[1]",
  "later.json": '{ "schemaVersion": 2 }',
  "damaged.json": '{ "schemaVersion": 1, "command": { "name": "app" } }',
  "text.json": "TOKEN=hunter2",
});

describe("the released programs still take every line", () => {
  test.each([
    ["tasks.json", "examples/tasks/dist/main.js"],
    ["pintail.json", "dist/cli.js"],
  ])("%s", async (released, module) => {
    const { status, stdout } = await pintail(ROOT, [
      "diff",
      join(RELEASED, released),
      module,
      "--format=json",
    ]);
    expect(JSON.parse(stdout)).toMatchObject({ breaking: [], gaps: [] });
    expect(status).toBe(0);
  });
});

test("two modules that call main are compared, and neither runs or prints", async () => {
  const { status, stdout, stderr } = await pintail(cwd, ["diff", "app.js", "app2.js"]);
  expect([status, stderr]).toEqual([1, ""]);
  expect(stdout).toMatch(
    /^Breaking changes:\n {2}app: --quiet is gone\n\n.*\n1 breaking change\.\n$/s,
  );
});

test("the program's words stay text in Markdown", async () => {
  const { stdout } = await pintail(cwd, ["diff", "app.js", "app2.js", "--format", "markdown"]);
  const html = marked.parse(stdout);
  expect(html).toContain("<code>--a`b</code>");
  expect(html).toContain("&lt;b&gt;*no*&lt;/b&gt;");
  expect(html.match(/<h\d/g)).toHaveLength(3);
});

test("a description opens from stdin, and in UTF-16", async () => {
  const { stdout: input } = await pintail(cwd, ["describe", "app.js"]);
  writeFileSync(join(cwd, "wide.json"), `\ufeff${input}`, "utf16le");
  expect(await pintail(cwd, ["diff", "-", "wide.json"], { input })).toMatchObject({
    status: 0,
    stdout: "No breaking changes.\n",
  });
});

test("a module may have its own copy of Pintail", async () => {
  const other = projectWith({
    "app.js": program("port: flag.int({ min: 1 }), quiet: flag.boolean()"),
  });
  const copy = join(other, "node_modules/pintail");
  rmSync(copy);
  for (const name of ["package.json", "dist/index.js"]) cpSync(join(ROOT, name), join(copy, name));
  const { status, stdout } = await pintail(cwd, ["diff", "app.js", join(other, "app.js")]);
  expect([status, stdout]).toEqual([1, expect.stringContaining("--port must now be at least 1")]);
});

test.each(["help-root.json", "help-push.json", "help-describe.json"])(
  "%s of the release opens",
  async (name) => {
    const file = join(RELEASED, name);
    const [same, changed] = await Promise.all(
      ["depot.js", "depot2.js"].map((one) => pintail(cwd, ["diff", file, one])),
    );
    expect(same.status).toBe(0);
    expect(same.stdout).toMatch(/OLD is a help file.*in what could be compared/s);
    expect(same.stdout).not.toContain("Added");
    expect([changed.status, changed.stdout]).toEqual([
      1,
      expect.stringContaining("depot push: --mode no longer accepts fast"),
    ]);
  },
);

test("--strict fails where it cannot tell", async () => {
  const line = ["diff", join(RELEASED, "help-describe.json"), join(RELEASED, "help-root.json")];
  expect((await pintail(cwd, line)).status).toBe(0);
  expect((await pintail(cwd, [...line, "--strict"])).status).toBe(1);
});

test("a description is the same on another machine", async () => {
  const source =
    program(`a: flag.path({ default: process.cwd() }), b: flag.path({ default: os.homedir() + "/.app" }),
    c: flag.string({ default: process.env.WHO ?? "nobody" }), d: flag.int({ default: os.availableParallelism() }),
    e: flag.path({ default: fileURLToPath(new URL("data", import.meta.url)) }), f: flag.int({ default: Date.now() }),
    g: flag.string({ default: (ctx) => ctx.cwd }), h: flag.string({ default: os.hostname() })`);
  const first = projectWith({ "one/app.js": source });
  const second = projectWith({ "with space/app.js": source.replaceAll("\n", "\r\n") });
  const [here, there] = await Promise.all([
    pintail(first, ["describe", "one/app.js"]),
    pintail(folderWith(), ["describe", join(second, "with space/app.js")], {
      env: { WHO: "me", HOME: folderWith() },
    }),
  ]);
  expect(there.stdout).toBe(here.stdout);
  const defaults = JSON.parse(here.stdout)
    .command.flags.slice(0, 8)
    .map(({ details }) => details.default);
  expect(defaults).toEqual([
    "$PWD",
    "$HOME/.app",
    "nobody",
    "$VARIES",
    "$MODULE_DIR/data",
    "$VARIES",
    undefined,
    "$VARIES",
  ]);
});

test("a module that needs a variable loads with a warning, or with --keep-env", async () => {
  const options = { env: { NEEDED: "1" } };
  expect(await pintail(cwd, ["describe", "needy.js"], options)).toMatchObject({
    status: 0,
    stderr: expect.stringContaining("--keep-env"),
  });
  expect(await pintail(cwd, ["describe", "needy.js", "--keep-env=NEEDED"], options)).toMatchObject({
    status: 0,
    stderr: "",
  });
});

test("a module may read a file in the working folder", async () => {
  const { status, stdout, stderr } = await pintail(cwd, ["describe", "local.js"], {
    env: { NEEDED: "hunter2" },
  });
  expect([status, stderr]).toEqual([0, ""]);
  expect(stdout).not.toContain("hunter2");
});

test("a secret's default is compared between modules, and never shown", async () => {
  const changed = await pintail(cwd, ["diff", "secret.js", "secret2.js"]);
  expect(changed.stdout).toBe(
    "Breaking changes:\n  app: the default of --key changed\n\n1 breaking change.\n",
  );
  const [first, second] = await Promise.all(
    ["secret.js", "secret2.js"].map((one) => pintail(cwd, ["describe", one])),
  );
  expect(first.stdout).toMatch(/"default": "secret"/);
  expect(first.stdout).not.toContain("hunter");
  expect(second.stdout).toBe(first.stdout);
});

test.each([
  ["missing.json", "no such file"],
  ["empty.json", "it is empty"],
  ["other.json", "it is not what pintail describe"],
  ["later.json", "schemaVersion is 2"],
  ["damaged.json", "command.usage is missing"],
  ["text.json", "not valid JSON"],
  ["needy.js", "set NEEDED"],
  ["exits.js", "it ended the process"],
])("%s exits with 2", async (file, reason) => {
  const { status, stdout, stderr } = await pintail(cwd, ["diff", file, "app.js"]);
  expect([status, stdout, stderr]).toEqual([2, "", expect.stringContaining(reason)]);
  expect(stderr).not.toContain("hunter2");
});
