import { readdirSync, readFileSync, statSync } from "node:fs";
import { join, relative } from "node:path";
import { fileURLToPath } from "node:url";
import { beforeAll, describe, expect, test } from "vitest";
import { folderWith, projectWith, ROOT } from "../support/files.js";
import { node } from "../support/processes.js";

const cwd = projectWith({
  "hooks.js": `
    import { appendFileSync } from "node:fs";
    export function load(url, context, next) {
      appendFileSync(process.env.LOADED, url + "\\n");
      return next(url, context);
    }`,
  // The hook does not see what is loaded with `require`.
  "trace.js": `
    import { appendFileSync } from "node:fs";
    import { createRequire, register } from "node:module";
    register("./hooks.js", import.meta.url);
    process.on("exit", () => {
      for (const file of Object.keys(createRequire(import.meta.url).cache))
        appendFileSync(process.env.LOADED, file + "\\n");
    });`,
  "tasks.json": JSON.stringify({
    version: 1,
    nextId: 2,
    tasks: [{ id: 1, title: "Write docs", done: false, priority: "high", tags: [] }],
  }),
  "app.json": '{"port": 1}',
  "deploy.js": "export default () => {};",
  "app.js": `
    import { arg, flag, inject, lazy, main } from "pintail";
    class Serve {
      port = flag.int({ default: 80, env: "PORT" });
      mode = flag.choice(["a", "b"]);
      root = arg.path({ default: "." });
      wait = flag.duration({ default: 1000 });
      db = flag.group({ url: flag.url() });
      before(ctx) { ctx.provide("unused", 1); ctx.defer(() => {}); }
      run(ctx) { ctx.print(this.port); }
    }
    main({
      version: "1",
      subcommands: () => ({
        serve: Serve,
        deploy: lazy(() => import("./deploy.js"), { description: "Ship it" }),
        inject: { value: inject("value"), run() { return this.value; } },
        factory: { value: inject("made"), run() { return this.value; } },
        config: { port: flag.int(), run() {},
          configSources: async () => [(await import("pintail/config")).configFile("app.json")] },
        task: (ctx) => ctx.task("Work", () => {}),
      }),
    }, { interactive: true, bindings: [
      { token: "value", useValue: 1 }, { token: "made", useFactory: () => 1 },
    ] });`,
});

let traces = 0;

/** The modules that a run loads, besides the program's own main file. */
async function loadedBy(line, main = "app.js") {
  const LOADED = join(cwd, `loaded-${traces++}`);
  const { status } = await node(["--import", "./trace.js", main, ...line.split(" ")], {
    cwd,
    env: { LOADED },
  });
  expect(status).toBe(0);
  const urls = readFileSync(LOADED, "utf8").trim().split("\n");
  const files = urls.map((url) => (url.startsWith("file:") ? fileURLToPath(url) : url));
  return [...new Set(files)]
    .map((file) =>
      [cwd, ROOT].reduce(
        (path, base) => (path.startsWith(base) ? relative(base, path) : path),
        file,
      ),
    )
    .filter((file) => file !== "app.js");
}

test("a plain run loads one file, and no dependency or Node module", async () => {
  expect(await loadedBy("serve --port 1 --mode a here")).toEqual(["dist/index.js"]);
});

const withoutHash = (file) => file.replace(/-[\w-]{8}(?=\.c?js$)/, "");

test.each([
  ["serve --help", "dist/help.js"],
  ["__complete serve --p", "dist/completion.js"],
])("%s adds its own part and the shared ones", async (line, part) => {
  expect((await loadedBy(line)).map(withoutHash).sort()).toEqual(
    ["dist/index.js", "dist/rolldown-runtime.js", "dist/toolkit.js", part].sort(),
  );
});

// Starting takes time by the byte, though white space and long names cost little.
// Raise one of these only for something that every such run needs.
test.each([
  [/^index\.js$/, 124_000],
  [/^toolkit-.*\.js$/, 23_000],
  [/^help-.*\.js$/, 17_000],
  [/^completion-.*\.js$/, 18_000],
])("%s is under %i bytes", (pattern, size) => {
  const file = readdirSync(join(ROOT, "dist")).find((name) => pattern.test(name));
  expect(statSync(join(ROOT, "dist", file)).size).toBeLessThan(size);
});

test("a run ends even if the package is removed under it", async () => {
  const folder = folderWith({
    "index.mjs": readFileSync(join(ROOT, "dist/index.js")),
    "app.mjs": 'import { main } from "./index.mjs"; main(() => { throw new Error("failed"); });',
  });
  expect(await node(["app.mjs"], { cwd: folder })).toMatchObject({
    status: 1,
    stderr: "error: failed\n",
  });
});

test("help ends the process, whatever the program has left open", async () => {
  const folder = projectWith({
    "app.js": 'import { main } from "pintail"; setInterval(() => {}, 1000); main(() => {});',
  });
  expect(await node(["app.js", "--help"], { cwd: folder })).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^Usage/),
  });
});

test("a lazy command adds only itself", async () => {
  expect(await loadedBy("deploy")).toEqual(["dist/index.js", "deploy.js"]);
});

test.each(["--help", "inject --help", "task", "serve --wait 1s", "config"])(
  "%s loads no dependency and no lazy command",
  async (line) => {
    const loaded = await loadedBy(line);
    expect(loaded.length).toBeGreaterThan(1);
    expect(loaded.filter((file) => !/^dist\/.*\.js$/.test(file))).toEqual([]);
  },
);

test("Tab loads no dependency and no lazy command", async () => {
  expect((await loadedBy("__complete ")).filter((file) => !/^dist\/.*\.js$/.test(file))).toEqual(
    [],
  );
});

const INJECTION = ["injector.js", "reflect.js", "rolldown-runtime.js", "assets/tsyringe.cjs"];

const inDist = (names) => names.map((name) => `dist/${name}`).sort();

test("injecting what the run binds loads no dependency", async () => {
  expect((await loadedBy("inject")).map(withoutHash).sort()).toEqual(
    inDist(["index.js", ...INJECTION]),
  );
});

test("a factory, which is given the container, is what loads tsyringe", async () => {
  expect(await loadedBy("factory")).toContainEqual(expect.stringMatching(/node_modules.tsyringe/));
});

describe.each([
  ["list", ["apply.js", "table.js", ...INJECTION]],
  ["--help", ["help.js", "commands.js", "system.js", "rolldown-runtime.js"]],
  ["__complete add --pr", ["completion.js", "rolldown-runtime.js"]],
])("tasks %s", (line, parts) => {
  const imported = ["index.js", "config.js", "plugins.js", "output.js"];
  const shared = ["config-files.js", "toolkit.js", "write.js"];
  let loaded;
  beforeAll(async () => {
    loaded = await loadedBy(line, join(ROOT, "examples/tasks/dist/main.js"));
  });

  test("loads only its own parts of Pintail, and no dependency", () => {
    const files = loaded.filter((file) => !/^(node:|examples)/.test(file));
    expect(files.map(withoutHash).sort()).toEqual(inDist([...imported, ...shared, ...parts]));
  });

  test("does not load the code that writes", () => {
    expect(loaded).toContain("examples/tasks/dist/store.js");
    expect(loaded).not.toContain("examples/tasks/dist/lock.js");
    expect(loaded).not.toContain("examples/tasks/dist/files.js");
  });

  // V8 looks up a Unicode property in a regex literal even if the regex is never used.
  test("loads only parts that are ASCII, with no Unicode property in a regex literal", () => {
    const slow = /[^\0-\x7f]|\\p\{.*\/[a-z]*u/;
    const files = loaded.filter((file) => file.startsWith("dist/"));
    const lines = files.flatMap((file) => readFileSync(join(ROOT, file), "utf8").split("\n"));
    expect(lines.filter((one) => slow.test(one))).toEqual([]);
  });
});
