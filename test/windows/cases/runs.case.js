import { deepEqual, equal, match } from "node:assert/strict";
import { basename, join, relative } from "node:path";
import { test } from "node:test";
import { arg, ExitError, flag } from "pintail";
import { explainFlag } from "pintail/config";
import { invoke } from "pintail/testing";
import { cmd, folderWith, node, TASKS } from "./support.js";

const program = (run) =>
  join(folderWith({ "app.js": `import { main } from "pintail"; main(${run});` }), "app.js");

// A test cannot press a key in a console, so it sends the event that Node would.
for (const [signal, status] of Object.entries({ SIGINT: 130, SIGBREAK: 149 })) {
  test(`${signal} runs the cleanup, and exits ${status}`, async () => {
    const file = program(`async (ctx) => {
      ctx.defer(() => ctx.print("cleaned"));
      setImmediate(() => process.emit("${signal}", "${signal}"));
      await (await import("node:timers/promises")).setTimeout(20_000, 0, { signal: ctx.signal });
    }`);
    deepEqual(await node([file]), { status, stdout: "cleaned\n", stderr: "" });
  });
}

test("an exit code may have 32 bits, and no more", async () => {
  const codeOf = async (code) => (await invoke(() => Promise.reject(new ExitError(code)))).exitCode;
  deepEqual(await Promise.all([256, 0xc0000005, 2 ** 32].map(codeOf)), [256, 0xc0000005, 1]);
  equal((await node([program("() => { process.exitCode = 3010; }")])).status, 3010);
});

test("a copied environment ignores case, and its later variable wins", async () => {
  class App {
    port = flag.int({ env: "APP_PORT" });
    run(ctx) {
      return [this.port, ctx.env.PATH, "path" in ctx.env, Object.keys(ctx.env)];
    }
  }
  const env = { app_port: "80", Path: "old", PATH: "new" };
  deepEqual((await invoke(App, [], { env })).value, [80, "new", true, ["app_port", "Path"]]);
});

test("a line keeps the backslashes of its paths", async () => {
  const app = {
    file: flag.path(),
    run() {
      return this.file;
    },
  };
  for (const path of ["C:\\Temp\\t.json", "\\\\server\\share\\t.json"])
    equal((await invoke(app, `--file ${path}`)).value, path);
});

test("--explain shows a path as it is", async () => {
  const app = { file: flag.path(), explain: explainFlag(), run() {} };
  const { stdout } = await invoke(app, ["--file", "C:\\My Files\\t.json", "--explain"]);
  match(stdout, /"C:\\My Files\\t\.json"/);
});

test("/? is help, unless the command takes arguments", async () => {
  const cwd = folderWith();
  const tasks = (...words) => node([TASKS, ...words], { cwd });
  deepEqual(await tasks("/?"), await tasks("--help"));
  deepEqual(await tasks("list", "/?"), await tasks("list", "--help"));
  match((await tasks("add", "/?")).stdout, /^Added/);
  equal((await tasks("list", "--", "/?")).status, 2);
  match(
    (await invoke({ name: "one", port: flag.int({ required: true }), run() {} }, "/?")).stdout,
    /^Usage: one/,
  );
});

test("a list of paths expands wildcards", async () => {
  const names = ["b.md", "A.MD", "c.txt", ".hidden.md", "[x].md", "sub/d.md", "sub/deep/e.md"];
  const cwd = folderWith(Object.fromEntries(names.map((name) => [name, "- [ ] Item\n"])));
  class App {
    files = arg.path({ list: true });
    run() {
      return this.files.map((file) => relative(cwd, file).replaceAll("\\", "/"));
    }
  }
  for (const [pattern, files] of [
    ["*.md", ["[x].md", "A.MD", "b.md"]],
    ["?.txt", ["c.txt"]],
    ["[x]*", ["[x].md"]],
    [".h*", [".hidden.md"]],
    ["s*\\*.md", ["sub/d.md"]],
    ["*\\", ["sub"]],
    [join(cwd, "sub/**/*.md"), ["sub/d.md", "sub/deep/e.md"]],
    ["*.none", ["*.none"]],
  ])
    deepEqual((await invoke(App, [pattern], { cwd })).value, files);
  equal((await cmd(`node ${TASKS} import *.md`, { cwd })).stdout, "Imported 3 tasks\n");
  match((await node([TASKS, "import", "*.none"], { cwd })).stderr, /"\*\.none".*no such file/);
});

test("a single path, a text and a variable are not expanded", async () => {
  class App {
    one = flag.path();
    texts = flag.string({ list: true });
    paths = flag.path({ list: true, env: "PATHS" });
    run() {
      return [this.one, ...this.texts, ...this.paths].map((path) => basename(path));
    }
  }
  const options = { cwd: folderWith({ "a.md": "" }), env: { PATHS: "*.md" } };
  deepEqual((await invoke(App, "--one *.md --texts *.md", options)).value, [
    "*.md",
    "*.md",
    "*.md",
  ]);
});
