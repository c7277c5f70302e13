// Small programs that were sound when they were written, and the lines to run them with.
//
// `lines` gives the exit code of each line. `since` is the first release that the program is for.
// `brokenIn` is a release that got it wrong, where today's build has to agree with the others.

const IMPORTS = `
  import * as fs from "node:fs";
  import * as pintail from "pintail";
  const { arg, env, flag, inject, lazy, main, ExitError, UsageError } = pintail;
  const show = (ctx) => ctx.print(JSON.stringify({ ...ctx.leaf }));`;

export const sourceOf = ({ source }) => `${IMPORTS}\n${source}`;

export const PROGRAMS = {
  "values of each type": {
    source: `main(class App {
      name = "app";
      port = flag.int({ short: "p", default: 80, env: "PORT", min: 1 });
      wait = flag.duration();
      mode = flag.choice(["fast", "safe"]);
      tags = flag.string({ list: true, separator: "," });
      labels = flag.map();
      force = flag.boolean({ short: "f" });
      verbose = flag.count({ short: "v" });
      db = flag.group({ url: flag.url() });
      token = env.string({ secret: true });
      file = arg.string({ optional: true });
      rest = arg.rest();
      run(ctx) { return show(ctx); }
    });`,
    env: { PORT: "8080", TOKEN: "hunter22" },
    lines: {
      "": 0,
      "-fvv -p 1 --wait 1m30s --mode fast --tags a,b --tags c notes": 0,
      "--labels a=1 --db-url http://x/y --no-force -- -a b": 0,
      "--force false": 0,
      "--port x": 2,
      "--prot 1": 2,
      "--mode fats": 2,
      "__complete --mode f": 0,
    },
  },
  "subcommands and their hooks": {
    source: `const log = (name) => (ctx) => void ctx.print(name);
    const hooks = (name) => Object.fromEntries(
      ["init", "defaults", "validate", "before", "after"].map((hook) => [hook, log(name + " " + hook)]));
    main({
      name: "app", version: "1.2.3", ...hooks("root"),
      middleware: () => [async (ctx, next) => { ctx.defer(() => ctx.print("deferred")); await next(); }],
      subcommands: () => ({
        "remote add": { aliases: ["new"], ...hooks("add"), run: log("added") },
        late: lazy(() => log("late"), { description: "Loaded on demand" }),
        exit() { throw new ExitError(3, "three"); },
        fail() { throw new Error("failed", { cause: new Error("why") }); },
        usage() { throw new UsageError("wrong"); },
      }),
    });`,
    lines: {
      "remote new": 0,
      late: 0,
      exit: 3,
      fail: 1,
      usage: 2,
      remot: 2,
      remote: 2,
      "--version": 0,
      "help remote": 0,
      "--cli-info": 0,
      "__complete re": 0,
    },
  },
  "a usage grammar and flag groups": {
    source: `main({ name: "app", usage: "[--json | --yaml] SOURCE... TARGET",
      json: flag.boolean(), yaml: flag.boolean(), source: arg.string({ list: true }), target: arg.string(), run: show });`,
    lines: { "--json a b c": 0, "--json --yaml a b": 2, a: 2 },
  },
  "config files": {
    source: `import { configFile, explainFlag, findConfig } from "pintail/config";
    main({
      name: "app", config: flag.path(), explain: explainFlag(),
      configSources() { return [configFile(this.config), findConfig("app")]; },
      subcommands: () => ({ serve: { port: flag.int(), host: flag.string(), dryRun: flag.boolean(), run: show } }),
    });`,
    files: {
      "app.config.yaml": "host: a\nserve:\n  port: 1\n",
      "b.toml": "dry_run = true\nport = 2\n",
      "bad.json": '{"port": "x"}',
    },
    lines: {
      serve: 0,
      "serve --config b.toml --host b": 0,
      "serve --explain": 0,
      "serve --help": 0,
      "serve --config bad.json": 2,
    },
  },
  "injected services": {
    source: `import { container, injectable, injectParam } from "pintail/di";
    class Db { dispose() { console.log("closed"); } }
    class Repo { constructor(db) { this.db = db; } dispose() { console.log("saved"); } }
    injectParam(Db)(Repo, undefined, 0);
    injectable()(Repo);
    class Users extends Repo {}
    container.registerInstance("greeting", "hi");
    main({
      name: "app",
      before: (ctx) => ctx.provide("user", "ada"),
      subcommands: () => ({
        go: { users: inject(Users), user: inject("user"), greeting: inject("greeting"),
          run(ctx) { return ctx.print(this.greeting, this.user, this.users.db instanceof Db); } },
        missing: { it: inject("nothing"), run() {} },
      }),
    }, { bindings: [Db, Users] });`,
    lines: { go: 0, missing: 70 },
  },
  "tables and drivers": {
    source: `import { driver } from "pintail/exec";
    import { formatFlag, write } from "pintail/output";
    const git = driver("git", { depth: flag.int(), bare: flag.boolean(), repo: arg.string() });
    main({ name: "app", format: formatFlag(),
      run(ctx) { return write(ctx, [{ id: 1, words: git.with({ depth: 1, bare: true, repo: "-x" }).argv.join(" ") }], this.format); } });`,
    lines: { "": 0, "-o json": 0 },
  },
  "a save that is deferred, and then process.exit": {
    brokenIn: "0.2.0",
    // It may save or not, so the new text is the same as the old.
    source: `main((ctx) => {
      ctx.defer(() => fs.promises.writeFile("state.json", "old"));
      process.exit(0);
    });`,
    files: { "state.json": "old" },
    lines: { "": 0 },
  },
  "a synchronous cleanup, and then process.exit": {
    since: "0.2.0",
    source: 'main((ctx) => { ctx.defer(() => console.log("unlocked")); process.exit(3); });',
    lines: { "": 3 },
  },
  "a helper with an optional parameter as a default": {
    brokenIn: "0.2.0",
    source: `function dir(name) { return ["base", name].filter(Boolean).join("/"); }
    main({ name: "app", dir: flag.string({ default: dir }), run: show });`,
    lines: { "": 0 },
  },
  "default functions that take the context": {
    since: "0.2.0",
    source: `function stage(ctx) { return ctx.env.STAGE; }
    main({ name: "app", stage: flag.string({ default: stage }), words: flag.int({ default: (ctx) => ctx.argv.length }), run: show });`,
    env: { STAGE: "prod" },
    lines: { "": 0, "--stage dev": 0 },
  },
  "a fallback that exits through a helper": {
    brokenIn: "0.2.0",
    source: `function die() { console.error("no command"); process.exit(3); }
    main({ name: "app", subcommands: () => ({ list() {} }), fallback() { die(); } });`,
    lines: { "--help": 0 },
  },
  "a default command": {
    since: "0.2.0",
    source: `class List { all = flag.boolean(); run(ctx) { return show(ctx); } }
    main({ name: "app", subcommands: () => ({ list: List }), fallback: () => List });`,
    lines: { "--all": 0, "--help": 0, "nope --help": 0, nope: 2 },
  },
  "a comment that mentions a static flag": {
    brokenIn: "0.2.0",
    source: `class Base { static flags = { force: flag.boolean() }; }
    main(class Clean extends Base {
      // Unlike Base.flags.force, this never asks.
      run(ctx) { return ctx.print("cleaned"); }
    });`,
    lines: { "": 0 },
  },
  "async services and ctx.abort": {
    since: "0.2.0",
    source: `main({ name: "app", db: inject("db"), stop: flag.boolean(),
      run(ctx) { if (this.stop) ctx.abort(new ExitError(124, "timed out")); return ctx.print(this.db.name); } },
    { bindings: [pintail.binding("db", { useAsyncFactory: async () => ({ name: "db", dispose() { console.log("closed"); } }) })] });`,
    lines: { "": 0, "--stop": 124 },
  },
};
