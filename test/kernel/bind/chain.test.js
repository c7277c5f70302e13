import { arg, flag } from "pintail";
import { driver } from "pintail/exec";
import { check, complete, invoke } from "pintail/testing";
import { describe, expect, test } from "vitest";

/** A root with the subcommand `sub`, whose run gives the fields of both. */
function tree(parentFields, childFields) {
  class Child {
    constructor() {
      Object.assign(this, childFields());
    }
    run(ctx) {
      return ctx.chain.map((one) => one.x);
    }
  }
  return class App {
    constructor() {
      Object.assign(this, parentFields());
    }
    subcommands() {
      return { sub: Child };
    }
  };
}

async function outcomeOf(root, line, options) {
  const { value, error } = await invoke(root, line, options);
  return error ? error.message : value;
}

describe("a flag that a parent and a child both declare", () => {
  const pair = (parent, child) =>
    tree(
      () => ({ x: parent() }),
      () => ({ x: child() }),
    );
  const name = "xx";
  const formats = pair(
    () => flag.choice(["text", "json", "both"], { name, default: "text", env: "PARENT" }),
    () => flag.choice(["csv", "tsv", "both"], { name }),
  );
  const bounds = pair(
    () => flag.int({ name, max: 10 }),
    () => flag.int({ name, min: 5 }),
  );
  const parsers = pair(
    () => flag.custom(JSON.parse, { name }),
    () => flag.custom(String, { name }),
  );
  const once = (parent, child) =>
    pair(
      () => flag.int({ name, once: parent }),
      () => flag.int({ name, once: child }),
    );
  const implied = pair(
    () => flag.choice(["a"], { name }),
    () => flag.choice(["b"], { name, implied: "b" }),
  );
  const arity = pair(
    () => flag.int({ name, arity: 2 }),
    () => flag.int({ name }),
  );

  test.each([
    [formats, "sub --xx csv", ["text", "csv"]],
    [formats, "sub --xx both", ["both", "both"]],
    [formats, "--xx json sub", expect.stringContaining("expected one of csv")],
    [implied, "--xx a sub", ["a", undefined]],
    [bounds, "--xx 1 sub", expect.stringContaining("at least 5")],
    [formats, "--xx json sub --xx csv", ["json", "csv"]],
    [formats, "sub --xx json", expect.stringContaining("expected one of csv")],
    [formats, "--xx csv sub", expect.stringContaining("expected one of text")],
    [bounds, "sub --xx 50", [undefined, 50]],
    [bounds, "sub --xx 7", [7, 7]],
    [bounds, "--xx 1 sub --xx 50", [1, 50]],
    [bounds, "sub --xx 1", expect.stringContaining("at least 5")],
    [parsers, "sub --xx word", [undefined, "word"]],
    [parsers, "sub --xx 1", [1, "1"]],
    [once(true, false), "sub --xx 1 --xx 2", [undefined, 2]],
    [once(true, false), "--xx 1 sub --xx 2", [1, 2]],
    [once(false, true), "--xx 1 sub --xx 2", [2, 2]],
    [once(false, true), "sub --xx 1 --xx 2", expect.stringContaining("only once")],
    [once(true, true), "--xx 1 sub --xx 2", expect.stringContaining("only once")],
    [implied, "sub --xx", [undefined, "b"]],
    [arity, "sub --xx 1", [[], 1]],
  ])("case %#", async (root, line, expected) => {
    expect(await outcomeOf(root, line)).toEqual(expected);
  });

  const configured = (config) =>
    tree(
      () => ({ x: flag.choice(["text", "json"], { name }), configSources: () => [config] }),
      () => ({ x: flag.choice(["csv", "tsv"], { name }) }),
    );

  test.each([
    [{ sub: { xx: "tsv" } }, "", [undefined, "tsv"]],
    [{ xx: "json", sub: { xx: "tsv" } }, "", ["json", "tsv"]],
    [{ xx: "json" }, "", ["json", undefined]],
    [{ xx: "json" }, "csv", ["json", "csv"]],
    [{}, "json", ["json", undefined]],
    [{}, "xml", expect.stringContaining('invalid value "xml"')],
    [{ sub: { xx: "xml" } }, "", expect.stringContaining('invalid value "xml"')],
  ])(
    "config %j and the variable %j go to the one with that choice",
    async (config, A_XX, expected) => {
      const options = { envPrefix: "A", env: { A_XX } };
      expect(await outcomeOf(configured(config), "sub", options)).toEqual(expected);
    },
  );

  test("a parent that the value does not fit goes on to its other sources", async () => {
    const env = { PARENT: "json" };
    expect(await outcomeOf(formats, "sub --xx csv", { env })).toEqual(["json", "csv"]);
  });
});

describe("rules that name an ancestor's flag", () => {
  const parent = () => ({
    env: flag.string({ short: "e", env: "STAGE", default: "dev" }),
    quiet: flag.boolean(),
    other: flag.boolean(),
  });
  const withUsage = (usage) =>
    tree(parent, () => ({ usage, all: flag.boolean(), file: arg.string({ optional: true }) }));
  const fine = [undefined, undefined];

  test.each([
    ["--env", "sub", "missing --env"],
    ["--env", "sub --env a --other", fine],
    ["--env", "-e a sub", fine],
    ["-e FILE", "sub x", "missing --env"],
    ["[--quiet | --all]", "--quiet sub --all", "--quiet and --all cannot be used together"],
    ["[--quiet | --all]", "--quiet sub --all --no-quiet", fine],
    ["--quiet | FILE", "sub", "missing --quiet or FILE"],
    ["--no-quiet", "sub --no-quiet", fine],
  ])("the usage %s with %s", async (usage, line, expected) => {
    expect(await outcomeOf(withUsage(usage), line)).toEqual(expected);
  });

  test("a variable or an answer satisfies a usage", async () => {
    const root = withUsage("--env");
    expect(await outcomeOf(root, "sub", { env: { STAGE: "prod" } })).toEqual(fine);
    class Asking extends root {
      prompt = () => "asked";
    }
    expect(await outcomeOf(Asking, "sub", { stdin: { isTTY: true } })).toEqual(fine);
  });

  const grouped = tree(parent, () => ({
    all: flag.boolean(),
    flagGroups: [{ exclusive: ["all", "quiet"] }, { exactlyOne: ["all", "env", "quiet"] }],
  }));

  test("flagGroups are enforced, shown and completed", async () => {
    expect(await outcomeOf(grouped, "--quiet sub --all")).toContain("cannot be used together");
    expect(await outcomeOf(grouped, "sub")).toBe("one of --all, --env or --quiet is required");
    expect(await outcomeOf(grouped, "sub --all", { env: { STAGE: "a" } })).toEqual(fine);
    expect((await invoke(grouped, "sub --help")).stdout).toContain("of --all and --quiet");
    expect((await complete(grouped, "--quiet sub --a")).candidates).toEqual([]);
    expect(await check(grouped)).toEqual([]);
  });

  test("a driver keeps them", () => {
    const app = driver("app", grouped);
    expect(app.with({ quiet: true }).sub("sub").argv).toEqual(["app", "--quiet", "sub"]);
    expect(() => app.with({ quiet: true }).sub("sub", { all: true }).argv).toThrow(
      "cannot be used together",
    );
    const other = driver("app", withUsage("--quiet"));
    expect(other.with({ quiet: true }).sub("sub").argv).toEqual(["app", "--quiet", "sub"]);
    expect(() => other.sub("sub").argv).toThrow("missing --quiet");
  });
});

describe("the rules of a flag.group", () => {
  class Tls {
    cert = flag.string();
    key = flag.string();
    flagGroups = [{ together: ["cert", "key"] }];
  }
  class Database {
    url = flag.string({ env: "URL" });
    host = flag.string();
    tls = flag.group(Tls);
    flagGroups() {
      return [{ exclusive: ["url", "host"] }];
    }
    validate(ctx) {
      if (this.host === "bad") throw new Error(`no such host for ${ctx.path.at(-1)}`);
    }
  }
  const app = tree(
    () => ({ db: flag.group(Database) }),
    () => ({ ro: flag.group(new Database()) }),
  );

  test.each([
    ["sub --db-url a --db-host b", "--db-url and --db-host cannot be used together"],
    ["sub --ro-url a --ro-host b", "--ro-url and --ro-host cannot be used together"],
    ["--db-tls-key a sub", "--db-tls-key must be used with --db-tls-cert"],
    ["--db-host bad sub", "no such host for sub"],
    ["sub --ro-host bad", "no such host for sub"],
  ])("refuse %s", async (line, message) => {
    expect(await invoke(app, line)).toMatchObject({ exitCode: 2, error: { message } });
  });

  test("hold for each use of the group apart, and show in help and completion", async () => {
    expect((await invoke(app, "sub --db-url a --ro-host b")).exitCode).toBe(0);
    expect((await invoke(app, "sub --db-host b", { env: { URL: "a" } })).exitCode).toBe(0);
    expect((await invoke(app, "--help")).stdout).toContain("of --db-url and --db-host");
    expect((await complete(app, "--db-url a --db-h")).candidates).toEqual([]);
    expect(await check(app)).toEqual([]);
  });

  test("validate runs from the inside out, in plain objects too", async () => {
    const calls = [];
    const note = (name) => () => void calls.push(name);
    const inner = { n: flag.int(), validate: note("inner") };
    const outer = { inner: flag.group(inner), validate: note("outer") };
    const flagged = { validate: flag.boolean(), flagGroups: flag.string() };
    await invoke({
      a: flag.group(outer),
      b: flag.group(flagged),
      validate: note("root"),
      run() {},
    });
    expect(calls).toEqual(["inner", "outer", "root"]);
  });
});

describe("a prompt", () => {
  const asking = (fields) =>
    class {
      constructor() {
        Object.assign(this, { json: flag.boolean(), yaml: flag.boolean() }, fields());
      }
      user = flag.string({ required: true });
      prompt({ label }, ctx) {
        ctx.print(label);
        return "yes";
      }
      run() {}
    };
  const onTerminal = (root, line) => invoke(root, line, { stdin: { isTTY: true } });

  test.each([
    [() => ({ flagGroups: [{ exclusive: ["json", "yaml"] }] }), "--json --yaml", "flag-group"],
    [() => ({ flagGroups: [{ atLeastOne: ["json", "yaml"] }] }), "", "flag-group"],
    [() => ({ flagGroups: [{ together: ["json", "yaml"] }] }), "--json", "flag-group"],
    [() => ({ usage: "[--json | --yaml] --user" }), "--json --yaml", "usage-mismatch"],
    [() => ({ at: flag.path({ default: "/gone", exists: "file" }) }), "", "invalid-value"],
  ])("does not come before a certain refusal: %#", async (fields, line, code) => {
    expect(await onTerminal(asking(fields), line)).toMatchObject({ stdout: "", error: { code } });
  });

  test.each([
    [() => ({ flagGroups: [{ together: ["json", "user"] }] }), "--json"],
    [() => ({ flagGroups: [{ atLeastOne: ["json", "user"] }] }), ""],
    [() => ({ usage: "[--json | --yaml] --user" }), "--json"],
  ])("comes when its answer can mend the line: %#", async (fields, line) => {
    expect(await onTerminal(asking(fields), line)).toMatchObject({
      stdout: "--user\n",
      exitCode: 0,
    });
  });
});
