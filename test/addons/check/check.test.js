import { arg, flag, inject, lazy } from "pintail";
import { check } from "pintail/testing";
import { describe, expect, test, vi } from "vitest";

const run = () => undefined;
const codes = async (root, options) => (await check(root, options)).map(({ code }) => code);
const problem = (code, text) =>
  expect.objectContaining({ code, message: expect.stringContaining(text) });

describe("names", () => {
  test.each([
    ["befor", "before"],
    ["subCommands", "subcommands"],
    ["subcommand", "subcommands"],
    ["Validate", "validate"],
    ["on_error", "onError"],
    ["descripton", "description"],
    ["middlewares", "middleware"],
    ["alias", "aliases"],
    ["default", "defaults"],
    ["hlep", "help"],
    ["innit", "init"],
  ])("%s is a slip for %s", async (name, meant) => {
    class Command {
      run() {}
      [name]() {}
    }
    expect(await check(Command)).toEqual([
      problem("misspelt-capability", `Command.${name} is never read; rename it to "${meant}"`),
    ]);
  });

  test("so is a plain value, but not a flag", async () => {
    expect(await codes({ run, descripton: "x" })).toEqual(["misspelt-capability"]);
    expect(await codes({ run, descripton: flag.string(), befor: 1 })).toEqual([]);
  });

  test("ordinary helpers are left alone", async () => {
    const names = `format render callback alter helper runAll validateInput beforeAll rename names edit unit
      sum fun completed validator versions prompts _run user heap loadConfig toString suggestions`;
    const helpers = Object.fromEntries(names.split(/\s+/).map((name) => [name, run]));
    expect(await check({ run, ...helpers })).toEqual([]);
  });

  test("what the command's own code uses is a helper, or its state", async () => {
    class Command {
      defaults = { port: 1 };
      example() {}
      run() {
        return this.example(this.defaults);
      }
    }
    expect(await check(Command)).toEqual([]);
  });
});

class Named {
  name() {
    return "named";
  }
  run() {}
}

test.each([
  ["wrong-kind", "make it a method", { run, before: true }],
  ["wrong-kind", "make it a method", { subcommands: { a: run } }],
  ["wrong-kind", "make it a list of strings", { run, aliases: "a" }],
  ["wrong-kind", "it gave a promise", { run, description: async () => "x" }],
  [
    "wrong-kind",
    'remove "static"',
    class extends Named {
      static description = "x";
    },
  ],
  [
    "hidden-capability",
    'give it { name: "name" }',
    class extends Named {
      name = flag.string();
    },
  ],
  ["flag-collision", "already has -a", { run, a: flag.int(), b: flag.int({ short: "a" }) }],
  ["name-collision", 'named "named"', { subcommands: () => [Named, Named] }],
  [
    "name-collision",
    'already leads to "b"',
    { subcommands: () => ({ a: { run, aliases: ["b"] }, b: run }) },
  ],
  ["invalid-default", "at least 1", { run, port: flag.int({ default: 0, min: 1 }) }],
  ["invalid-default", "at most 5", { run, ids: flag.int({ list: true, default: [1, 6], max: 5 }) }],
  ["invalid-default", '"default" must be', { run, mode: flag.choice(["a"], { default: "b" }) }],
  ["invalid-default", "an IP address", { run, host: flag.ip({ default: "localhost" }) }],
  [
    "invalid-default",
    "never",
    { run, a: flag.string({ default: "x", validate: () => Promise.reject("never") }) },
  ],
  ["invalid-declaration", 'no option "defualt"', { run, a: flag.int({ defualt: 1 }) }],
  [
    "unknown-field",
    'write "json"',
    { run, json: flag.boolean(), flagGroups: [{ exclusive: ["json", "jsno"] }] },
  ],
  ["unknown-field", "no flag -x", { run, usage: "-x" }],
  [
    "invalid-usage",
    "never closed",
    { run, a: arg.int({ list: true }), b: arg.int({ list: true }), usage: "A [B" },
  ],
  ["nothing-to-run", "rename execute() to run()", { execute: run }],
  ["nothing-to-run", "give it a run()", { subcommands: () => ({ gone: null }) }],
  [
    "summary-mismatch",
    'description "Old", but it has "New"',
    {
      subcommands: () => ({ a: lazy(() => ({ run, description: "New" }), { description: "Old" }) }),
    },
  ],
  [
    "summary-mismatch",
    'add aliases: ["b"]',
    { subcommands: () => ({ a: lazy(() => ({ run, aliases: ["b"] }), {}) }) },
  ],
  [
    "load-failed",
    "no such module",
    { subcommands: () => ({ a: lazy(() => Promise.reject(new Error("no such module"))) }) },
  ],
  ["nothing-to-run", "give it a run()", { fallback: () => ({}) }],
])("%s: %s", async (code, text, root) => {
  expect(await check(root)).toEqual([problem(code, text)]);
});

test("every problem is found at once, even within one command", async () => {
  class Serve {
    port = flag.int({ short: "p", default: 0, min: 1 });
    path = flag.string({ short: "p" });
    mode = flag.choice(["a"], { default: "b" });
    flagGroups = [{ exclusive: ["port", "socket"] }];
    examples = [
      { command: "app db serve --prot 1" },
      { command: "app db serve --path x --mode a" },
    ];
    befor() {}
  }
  const root = {
    name: "app",
    subcommands: () => ({ "db serve": lazy(() => Serve), again: root, last: {} }),
  };
  expect((await check(root)).map(({ path, code }) => `${path.join(" ")}: ${code}`)).toEqual([
    "app db serve: misspelt-capability",
    "app db serve: invalid-default",
    "app db serve: flag-collision",
    "app db serve: unknown-field",
    "app db serve: invalid-default",
    "app db serve: nothing-to-run",
    "app again: cycle",
    "app last: nothing-to-run",
    "app db serve: invalid-example",
  ]);
});

test("a tree that grows for ever is reported", async () => {
  const fresh = () => ({ subcommands: () => ({ a: fresh(), b: fresh() }) });
  expect(await codes(fresh())).toEqual(["cycle"]);
});

test("no hook runs, and nothing is built or computed", async () => {
  const spy = vi.fn();
  const hooks =
    "run init defaults validate before after middleware configSources prompt discover help suggest onError";
  const root = {
    ...Object.fromEntries(hooks.split(" ").map((name) => [name, spy])),
    name: "app",
    store: inject("store"),
    port: flag.int({ default: spy, onSet: spy }),
    act: flag.action(spy),
    examples: ["app --port 1", "app", "app --act", "app --help", "app some-plugin"].map(
      (command) => ({ command }),
    ),
  };
  expect(
    await check(root, { bindings: [{ token: "store", useFactory: spy }], interactive: true }),
  ).toEqual([]);
  expect(spy).not.toHaveBeenCalled();
});

describe("examples", () => {
  const rootWith = (command) => ({
    name: "app",
    subcommands: () => ({
      serve: {
        port: flag.int({ short: "p" }),
        token: flag.string({ required: true, env: "TOKEN" }),
        a: flag.boolean(),
        b: flag.boolean(),
        file: arg.path({ exists: "file" }),
        flagGroups: [{ exclusive: ["a", "b"] }],
        examples: [{ command }],
        run,
      },
    }),
  });

  test.each([
    "app serve absent.txt",
    "$ TOKEN=x sudo ./app serve 'a | b' -p 1 > out.txt 2>&1 # a comment",
    "cat x | app serve - | head -1 && app --help",
    'app serve <file> -p "$PORT" \\\n  --port=$(cat port)',
    "serve x",
    "ls | xargs -I {} app serve {}",
  ])("%j parses", async (command) => {
    expect(await check(rootWith(command))).toEqual([]);
  });

  test.each([
    ["app serve x --prot 1", "Did you mean --port?"],
    ["app serve x -p http", "expected a whole number"],
    ["app serve", "missing argument FILE"],
    ["app serve x -a -b", "cannot be used together"],
    ["app serve x && app srve", 'unknown command "srve"'],
    ["app serve 'x", "unclosed"],
    ["ap serve x", 'start it with "app serve"'],
  ])("%j does not", async (command, reason) => {
    expect(await check(rootWith(command))).toEqual([problem("invalid-example", reason)]);
  });

  test("they are read with the program's options", async () => {
    expect(await codes(rootWith("app se x --po 1"), { abbreviations: true })).toEqual([]);
  });
});
