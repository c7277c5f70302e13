// The mistakes that a run cannot see.
import { transformSync } from "esbuild";
import { flag, inject } from "pintail";
import { check } from "pintail/testing";
import { describe, expect, test } from "vitest";
import { commandWith } from "../../support/commands.js";

const problem = (code, text) => ({ code, message: expect.stringContaining(text) });

/** Each form in which a class reaches users: as written, minified, and with its fields lowered. */
const BUILDS = [
  {},
  { minify: true },
  { target: "es2020" },
  { loader: "ts", tsconfigRaw: { compilerOptions: { useDefineForClassFields: false } } },
];

function classesOf(members) {
  return BUILDS.map((build) => {
    const source = `class Base { prod = flag.boolean(); run() {} }
      out.App = class App extends Base { ${members} }`;
    const out = {};
    new Function("flag", "inject", "out", transformSync(source, build).code)(flag, inject, out);
    return out.App;
  });
}

describe("in the source of a class", () => {
  const EARLY = ".prod: it is read while the command is constructed";

  test.each([
    ['url = this.prod ? "a" : "b"', EARLY],
    ["isSafe = !this.prod", EARLY],
    ['#url = this.prod === true ? "a" : "b"; url() { return this.#url; }', EARLY],
    ["jobs = flag.int({ default: this.prod ? 8 : 1 })", EARLY],
    ["constructor() { super(); const { prod } = this; if (prod) this.jobs = 8; }", EARLY],
    ['url = this.pick(); pick() { return this.prod ? "a" : "b"; }', EARLY],
    ['get where() { return this.prod ? "a" : "b"; } url = this.where', EARLY],
    ['db = inject("db"); hasDb = !!this.db', ".db: it is read while"],
    ["port = flag.int() ?? 80", ".port: the value after flag.int()"],
    ["host = flag.string() || process.title", ".host: the value after flag.string()"],
    ["get force() { return flag.boolean(); }", ".force: flag.boolean() in a getter"],
  ])("%s is reported", async (members, text) => {
    for (const App of classesOf(members)) {
      expect(await check(App)).toMatchObject([problem("invalid-declaration", text)]);
    }
  });

  test.each([
    'get url() { return this.prod ? "a" : "b"; }',
    "jobs = flag.int({ default: () => (this.prod ? 8 : 1) })",
    "isProd = () => this.prod",
    "show() { return this.prod; } bound = this.show.bind(this)",
    "size = 1; twice = this.size * 2",
    "prod = true; jobs = this.prod ? 8 : 1",
    "constructor() { super(); this.prod = flag.boolean({ default: true }); }",
    "port = globalThis.fixedPort ?? flag.int()",
  ])("%s is not", async (members) => {
    for (const App of classesOf(members)) expect(await check(App)).toEqual([]);
  });

  test("a group's class is read too", async () => {
    const [Group] = classesOf('url = this.prod ? "a" : "b"; run = undefined');
    const problems = await check(commandWith(() => ({ db: flag.group(Group) })));
    expect(problems).toMatchObject([problem("invalid-declaration", `Probe.db${EARLY}`)]);
  });
});

test("a static table that no command of the tree uses", async () => {
  class Base {
    static baseFlags = { quiet: flag.boolean() };
    static shared = { json: flag.boolean() };
    subcommands = () => ({ go: { ...Base.shared, run() {} } });
  }
  expect(await check(Base)).toMatchObject([problem("invalid-declaration", "Base.baseFlags.quiet")]);
});

describe("validate", () => {
  const checkOption = (validate, options) =>
    check(commandWith(() => ({ port: flag.int({ validate, ...options }) })));
  const fail = (reason) => {
    throw new Error(reason);
  };

  test.each([
    (port) => port > 1024,
    (port) => port > 1024 || "it needs root",
    (port) => /^\d+$/.test(port),
    async (port) => !(await port),
    (port) => {
      if (port < 1024) return false;
    },
    Number.isSafeInteger,
    {
      validate(port) {
        return [80].includes(port);
      },
    }.validate,
  ])("%s is a predicate", async (validate) => {
    expect(await checkOption(validate)).toMatchObject([
      problem("invalid-declaration", 'Probe.port: "validate" returns false'),
    ]);
  });

  test("so is one that gives false for the default", async () => {
    const opaque = ((port) => port > 1024).bind(null);
    expect(await checkOption(opaque, { default: 80 })).toHaveLength(1);
  });

  test.each([
    (port) => port > 1024 || fail("it needs root"),
    (port) => {
      if ([1].some((one) => one === port)) fail("taken");
      return true;
    },
    (port) => JSON.parse(port),
  ])("%s is not", async (validate) => {
    expect(await checkOption(validate)).toEqual([]);
  });

  test("as a method", async () => {
    const root = {
      name: "app",
      n: flag.int(),
      validate() {
        return this.n > 0;
      },
      run() {},
    };
    expect(await check(root)).toMatchObject([problem("invalid-declaration", "app.validate: ")]);
  });

  test("a default must meet accept", async () => {
    const problems = await checkOption(undefined, { default: 80, accept: (port) => port > 1024 });
    expect(problems).toMatchObject([problem("invalid-default", "it is not allowed")]);
  });
});

test("a flag.group with what only a command can have", async () => {
  class Database {
    host = flag.string();
    name = flag.string();
    description = "The database";
    flagGroups = [{ exclusive: ["host", "hots"] }];
    before() {}
    valdate() {}
    connect() {
      return this.init();
    }
    init() {}
  }
  const problems = await check(commandWith(() => ({ db: flag.group(Database) })));
  expect(problems).toMatchObject([
    problem("unknown-field", 'Probe.db.flagGroups: "hots" is not a field; write "host"'),
    problem("wrong-kind", "Probe.db.before is never read"),
    problem("misspelt-capability", "Probe.db.valdate"),
    problem("wrong-kind", "Probe.db.description is never read"),
  ]);
});

test("a parent and a child that share a flag's name but not its type", async () => {
  const tree = (own) => ({
    name: "app",
    level: own,
    subcommands: () => ({ mid: { subcommands: () => ({ go: { level: flag.int(), run() {} } }) } }),
  });
  expect(await check(tree(flag.string()))).toMatchObject([
    { path: ["app", "mid", "go"], ...problem("flag-collision", "int here, and string in app") },
  ]);
  expect(await check(tree(flag.int({ max: 1 })))).toEqual([]);
  expect(await check(tree(flag.string({ local: true })))).toEqual([]);
});

test.each([
  ["exclusive", 1],
  ["exactlyOne", 1],
  ["together", 0],
])("two required flags in a rule %s", async (rule, count) => {
  const Command = commandWith(() => ({
    a: flag.int({ required: true }),
    b: flag.int({ required: true }),
    flagGroups: [{ [rule]: ["a", "b"] }],
  }));
  const reported = problem("invalid-declaration", "-a and -b are required, but exclude each other");
  expect(await check(Command)).toMatchObject(new Array(count).fill(reported));
});

test("an early read is reported though a subclass replaces the field", async () => {
  const out = {};
  const source = `class Base { prod = flag.boolean(); mode = this.prod ? "a" : "b"; run() {} }
    out.App = class App extends Base { prod = false; }`;
  new Function("flag", "out", source)(flag, out);
  expect(await check(out.App)).toMatchObject([
    problem("invalid-declaration", "App.prod: it is read"),
  ]);
});

test("a group's member that the command reads is no capability", async () => {
  class Database {
    host = flag.string();
    name = "main";
  }
  class App {
    db = flag.group(Database);
    run() {
      return this.db.name;
    }
  }
  expect(await check(App)).toEqual([]);
});
