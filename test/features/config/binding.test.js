import { arg, env, flag, lazy, parse } from "pintail";
import { configFile, explainFlag } from "pintail/config";
import { complete, invoke } from "pintail/testing";
import { describe, expect, test, vi } from "vitest";
import { withFile, withSources } from "../../support/config.js";
import { folderWith } from "../../support/files.js";

class Serve {
  port = flag.int();
  dryRun = flag.boolean();
  run = (ctx) => ({ port: this.port, dryRun: this.dryRun, level: ctx.chain[0].level });
}

const appWith = (...sources) =>
  class App {
    level = flag.string();
    configSources = () => sources;
    subcommands = () => ({ serve: Serve, sort: lazy(() => Promise.reject(new Error("loaded"))) });
    fallback = () => Serve;
  };

const served = (...sources) => invoke(appWith(...sources), "serve");

describe("keys", () => {
  test.each([
    { "dry-run": true },
    { dryRun: true },
    { dry_run: true },
    { serve: { dryRun: true }, "dry-run": false },
    { "serve.dry_run": true, dryRun: false },
    { serve: { dryRun: null }, dryRun: true },
  ])("%j", async (source) => {
    expect(await served(source)).toMatchObject({ value: { dryRun: true }, stderr: "" });
  });

  test("an earlier source wins even with the less specific key", async () => {
    const { value } = await served(Promise.resolve({ port: 1 }), undefined, {
      serve: { port: 2, dryRun: true },
    });
    expect(value).toMatchObject({ port: 1, dryRun: true });
  });

  test("a command's section also sets its parent's flags, and holds for it as a fallback", async () => {
    const App = appWith({ level: "low", serve: { level: "high", port: 1 } });
    for (const line of ["serve", ""])
      expect((await invoke(App, line)).value).toMatchObject({ level: "high", port: 1 });
  });

  test("a mounted tree keeps its keys, and its sources come before its parent's", async () => {
    const root = {
      configSources: () => [{ port: 1, app: { serve: { dryRun: true } } }],
      subcommands: () => ({ app: appWith({ serve: { port: 2 } }) }),
    };
    expect((await invoke(root, "app serve")).value).toMatchObject({ port: 2, dryRun: true });
  });

  test("a table that names a subcommand is no flag's value", async () => {
    const root = {
      sort: flag.string(),
      configSources: () => [{ sort: { by: "name" } }],
      subcommands: () => ({ serve: Serve, sort: Serve }),
    };
    expect(await invoke(root, "serve")).toMatchObject({ exitCode: 0, stderr: "" });
  });
});

describe("values", () => {
  const declare = () => ({
    wait: flag.duration(),
    set: flag.map(),
    lines: flag.range(),
    ids: flag.int({ list: true, default: [9], max: 5 }),
    points: flag.int({ arity: 2 }),
    out: flag.path({ env: "OUT" }),
    word: arg.string({ optional: true }),
    key: env.string(),
  });

  test("they are converted as typed ones are", async () => {
    const text =
      "wait: 2s\nset: {a: 1.0}\nlines: {min: 2}\nids: 3\npoints: [[1, 2], [3, 4]]\nword: w\nkey: k";
    expect((await withFile("a.yaml", text, declare)).value).toEqual({
      wait: 2000,
      set: { a: "1.0" },
      lines: { min: 2 },
      ids: [3],
      points: [1, 2, 3, 4],
      word: "w",
      key: "k",
    });
    expect((await withFile("a.yaml", "ids: []", declare)).value.ids).toEqual([]);
  });

  test.each([
    ["conf/a.yaml", "out: ../logs"],
    ["conf/.env", "OUT=../logs"],
  ])("a path in %s starts from its file", async (name, text) => {
    const { value, file } = await withFile(name, text, declare);
    expect(value.out).toBe(file.replace(name, "logs"));
  });

  test.each([
    ["wait", "5", "needs a unit"],
    ["wait", "[1s]", "expected one value, not a list"],
    ["wait", "{a: 1}", "expected one value, not a table"],
    ["ids", "[1, 6]", "at most 5"],
    ["ids", "[[1]]", "a list of single values"],
    ["set", "{a: [1]}", "keys with one value each"],
  ])("%s: %s is refused with its file and key", async (key, text, reason) => {
    const { error, exitCode, file } = await withFile("a.yaml", `${key}: ${text}`, declare);
    expect(error).toMatchObject({ code: "invalid-value", source: "config", file, key, exitCode });
    expect(error.message).toContain(`for --${key} (from ${key} in ${file}): `);
    expect(error.message).toContain(reason);
  });

  test("config satisfies required, and parse reads it too", async () => {
    const root = { port: flag.int({ required: true }), configSources: () => [{ port: 1 }] };
    expect((await parse(root, [])).port).toBe(1);
  });
});

describe("unknown keys", () => {
  test.each([
    [{ serve: { prot: 1 } }, 'unknown key "serve.prot" in the config. Did you mean "port"?'],
    [{ serve: { colour: 1 } }, 'unknown key "serve.colour" in the config'],
    [{ serve: [{ port: 1 }] }, '"serve" in the config is ignored; it must hold keys and values'],
    [{ levle: "x" }, 'unknown key "levle" in the config. Did you mean "level"?'],
    [{ srve: { port: 1 } }, 'unknown key "srve" in the config. Did you mean "serve"?'],
    [
      { dryRun: true, dry_run: false },
      '"dry_run" in the config is ignored, since "dryRun" is the same key',
    ],
  ])("%j warns", async (source, warning) => {
    expect(await served(source)).toMatchObject({ exitCode: 0, stderr: `warning: ${warning}\n` });
  });

  test("one that may be another command's does not", async () => {
    const source = { region: "eu", dry: 1, sort: { prot: 1 }, deploy: { prot: 1 }, $schema: "x" };
    expect(await served(source)).toMatchObject({ exitCode: 0, stderr: "" });
  });

  test("the whole file is the section of a root without subcommands", async () => {
    const many = Object.fromEntries(Array.from({ length: 50 }, (_, at) => [`key${at}`, 1]));
    const lines = (await withSources([many])).stderr.trim().split("\n");
    expect([lines.length, lines.at(-1)]).toEqual([11, "warning: the config has more such keys"]);
  });

  test("in .env, only a near miss of a variable warns", async () => {
    const { stderr, file } = await withFile(".env", "PROT=1\nHOME=/x\n");
    expect(stderr).toBe(`warning: unknown key "PROT" in ${file}. Did you mean "PORT"?\n`);
  });
});

describe("configSources", () => {
  const cwd = folderWith({ "a.json": '{"port": 1}', "b.json": '{"port": 2}' });

  test.each([["a.json"], [() => "a.json"], [async () => "a.json"]])(
    "reads a flag, with the default %s",
    async (fallback) => {
      const unneeded = vi.fn(() => 3);
      class App {
        config = flag.path({ default: fallback });
        port = flag.int({ default: unneeded });
        configSources = () => [configFile(this.config)];
        run = (ctx) => [this.port, ctx.source(this, "config")];
      }
      expect((await invoke(App, "", { cwd })).value).toEqual([1, "default"]);
      expect((await invoke(App, "--config b.json", { cwd })).value).toEqual([2, "argv"]);
      expect(unneeded).not.toHaveBeenCalled();
    },
  );

  test("a default that config replaces need not be valid", async () => {
    const declare = () => ({ input: flag.path({ default: "absent", exists: "file" }) });
    expect((await withSources([{ input: "a.json" }], { cwd, declare })).exitCode).toBe(0);
    expect((await withSources([], { cwd, declare })).error.code).toBe("invalid-value");
  });

  test.each([
    [["a.json"], "use configFile(path)"],
    [{}, "return an array"],
  ])("giving %j is the author's mistake", async (sources, fix) => {
    expect(await withSources(sources)).toMatchObject({
      exitCode: 70,
      stderr: expect.stringContaining(fix),
    });
  });

  test("help does not read a broken file, and a completer sees a sound one", async () => {
    expect((await withSources([configFile("absent.json")], { cwd, line: "--help" })).exitCode).toBe(
      0,
    );
    class App {
      port = flag.int();
      host = flag.string({ complete: () => [`host:${this.port}`] });
      configSources = () => [configFile("a.json")];
    }
    expect((await complete(App, "--host ", { cwd })).candidates).toEqual([{ value: "host:1" }]);
  });
});

test("--explain shows each value and its place, and runs nothing", async () => {
  const cwd = folderWith({ "app.toml": "[serve]\nport = 80\ntoken = 'hunter2'" });
  const run = vi.fn();
  class Child {
    port = flag.int();
    token = flag.string({ secret: true });
    wait = flag.duration({ default: 90_000 });
    needed = flag.string({ required: true });
    root = arg.string();
    run = run;
  }
  class App {
    level = flag.string({ env: "LEVEL" });
    verbose = flag.boolean();
    explain = explainFlag();
    configSources = () => [configFile("app.toml")];
    subcommands = () => ({ serve: Child });
    before = run;
  }
  const { stdout } = await invoke(App, "serve --explain --verbose www", {
    cwd,
    env: { LEVEL: "high" },
  });
  expect(stdout.replaceAll(cwd, "")).toBe(`app
  --level    high       env: LEVEL
  --verbose  true       flag

app serve
  --port     80         config: serve.port in /app.toml
  --token    ********   config: serve.token in /app.toml
  --wait     1m30s      default
  --needed   (not set)  default
  ROOT       www        argument
`);
  expect(run).not.toHaveBeenCalled();
});
