import { inspect } from "node:util";
import fc from "fast-check";
import { arg, env, flag, lazy, parse } from "pintail";
import { driver } from "pintail/exec";
import { describe, expect, test, vi } from "vitest";
import { commandWith } from "../../support/commands.js";
import { run } from "../../support/processes.js";

class Clone {
  branch = flag.string();
  depth = flag.int({ min: 1 });
  repo = arg.string();
  dir = arg.string({ optional: true });
}

class Git {
  dir = flag.string({ name: "C" });
  version = flag.action(() => undefined);
  subcommands() {
    return { clone: Clone, "remote add": { name: arg.string() } };
  }
}

const git = driver("git", Git);
const words = (declare, values, options) =>
  driver("tool", commandWith(declare), options).with(values).argv.slice(1);

test("each level has its flags, then its arguments, and only what was given", () => {
  const base = git.with({ dir: "/src" });
  const call = base.sub("clone", { repo: "url", depth: 1, branch: undefined });
  expect(call.argv).toEqual(["git", "-C", "/src", "clone", "--depth=1", "url"]);
  expect(call.with({ depth: undefined, dir: "d" }).argv.slice(3)).toEqual(["clone", "url", "d"]);
  expect(base.argv).toEqual(["git", "-C", "/src"]);
  expect(git.sub("remote add", { name: "a" }).argv).toEqual(["git", "remote", "add", "a"]);
});

test.each([
  [() => flag.boolean(), true, "--it"],
  [() => flag.boolean(), false, ""],
  [() => flag.boolean({ default: true }), false, "--no-it"],
  [() => flag.count({ name: "v" }), 2, "-v -v"],
  [() => flag.string({ list: true }), ["a", "b"], "--it=a --it=b"],
  [() => flag.string({ list: true, separator: "," }), ["a", "b"], "--it=a,b"],
  [() => flag.int({ arity: 2 }), [1, -2, 3, 4], "--it 1 -2 --it 3 4"],
  [() => flag.string({ arity: "many" }), ["a", "b"], "--it a b"],
  [() => flag.map(), { a: "1" }, "--it=a=1"],
  [() => flag.duration(), 90_000, "--it=1m30s"],
  [() => flag.path({ exists: "file" }), "./as/it/is", "--it=./as/it/is"],
  [() => flag.group({ host: flag.string() }), { host: "h" }, "--it-host=h"],
  [() => arg.rest(), ["-a", "b"], "-- -a b"],
])("%s with %j is %j", (declare, it, line) => {
  expect(words(() => ({ it: declare() }), { it }).join(" ")).toBe(line);
});

describe("a value never turns into a flag", () => {
  const fields = () => ({
    out: flag.string(),
    n: flag.string(),
    file: arg.string({ optional: true }),
  });

  test("it is attached, or goes after --", () => {
    expect(words(fields, { out: "a", n: "b", file: "-" }, { separateValues: true })).toEqual([
      "--out",
      "a",
      "-n",
      "b",
      "-",
    ]);
    expect(words(fields, { out: "--x", n: "-y", file: "-rf" }, { separateValues: true })).toEqual([
      "--out=--x",
      "-n-y",
      "--",
      "-rf",
    ]);
  });

  test.each([
    ["the program lacks --", () => words(fields, { file: "-rf" }, { doubleDash: false })],
    [
      "-- would give it to another field",
      () => words(() => ({ file: arg.string(), rest: arg.rest() }), { file: "-rf" }),
    ],
    [
      "it is one of several words",
      () => words(() => ({ pair: flag.string({ arity: 2 }) }), { pair: ["a", "-b"] }),
    ],
    [
      "a subcommand follows",
      () =>
        driver("tool", { id: arg.string(), subcommands: () => ({ rm: {} }) })
          .with({ id: "-x" })
          .sub("rm"),
    ],
  ])("or it is refused, where %s", (_, build) => {
    expect(build).toThrow(/starts with a dash/);
  });
});

test.each([
  ["invalid-value", "expected a whole number", () => git.sub("clone", { depth: "1" })],
  ["invalid-value", "at least 1", () => git.sub("clone", { depth: 0 })],
  ["invalid-value", "NUL", () => git.with({ dir: "a\0" })],
  ["invalid-value", "an IP address", () => words(() => ({ a: flag.ip() }), { a: "x" })],
  [
    "invalid-value",
    "separator",
    () => words(() => ({ a: flag.string({ list: true, separator: "," }) }), { a: ["x,y"] }),
  ],
  [
    "invalid-value",
    "use its default",
    () => words(() => ({ a: flag.int({ list: true, default: [1] }) }), { a: [] }),
  ],
  [
    "invalid-value",
    "would be read as A",
    () =>
      words(() => ({ a: arg.int({ optional: true }), b: arg.int({ optional: true }) }), { b: 1 }),
  ],
  [
    "invalid-value",
    "as a subcommand",
    () =>
      words(() => ({ a: arg.string({ optional: true }), subcommands: () => ({ rm: {} }) }), {
        a: "rm",
      }),
  ],
  ["missing-argument", "git clone: missing REPO", () => git.sub("clone", { dir: "d" }).argv],
  [
    "flag-group",
    "together",
    () =>
      words(
        () => ({ a: flag.boolean(), b: flag.boolean(), flagGroups: [{ exclusive: ["a", "b"] }] }),
        { a: true, b: true },
      ),
  ],
  [
    "usage-mismatch",
    "missing -b",
    () => words(() => ({ a: flag.boolean(), b: flag.boolean(), usage: "[-a -b]" }), { a: true }),
  ],
])("%s: %s", (code, message, build) => {
  expect(build).toThrow(
    expect.objectContaining({
      name: "UsageError",
      code,
      message: expect.stringContaining(message),
    }),
  );
});

test.each([
  ['Did you mean "clone"?', () => git.sub("clnoe")],
  ['Did you mean "depth"?', () => git.sub("clone", { dpeth: 1 })],
  ['no option "timout"', () => driver("git", Git, { timout: 1 })],
  [
    "already has -a",
    () =>
      driver("x", {
        subcommands: () => ({ deep: { a: flag.int(), b: flag.int({ short: "a" }) } }),
      }),
  ],
  ["lazy command", () => driver("x", { subcommands: () => ({ a: lazy(() => ({})) }) })],
])("the author's mistake is named: %s", (message, build) => {
  expect(build).toThrow(
    expect.objectContaining({
      name: "DeclarationError",
      message: expect.stringContaining(message),
    }),
  );
});

test("the declaration is read once, and an action needs no other value", () => {
  const declare = vi.fn(() => ({ version: flag.action(expect.unreachable), file: arg.string() }));
  const tool = driver("tool", commandWith(declare));
  expect([tool.with({ file: "a" }).argv, tool.with({ version: true }).argv]).toEqual([
    ["tool", "a"],
    ["tool", "--version"],
  ]);
  expect(declare).toHaveBeenCalledOnce();
});

test("a secret is masked wherever the call is shown", () => {
  const Login = commandWith(() => ({
    token: flag.string({ secret: true }),
    key: env.string({ secret: true }),
    pin: arg.int({ secret: true }),
  }));
  const call = driver("login", Login).with({ token: "hunter2", key: "hunter2", pin: 12 });
  expect([String(call), inspect(call)]).toEqual([
    "login '--token=********' '********'",
    "Call <login '--token=********' '********'>",
  ]);
  expect(call.argv).toEqual(["login", "--token=hunter2", "12"]);
});

const text = fc.oneof(
  fc.string({ unit: fc.constantFrom(..."-=a1 '\"\\$*~#\n—é") }),
  fc.constantFrom("--", "-", "--help", "-h", "-5", "--on", "—on", "help", "-n"),
);

test("a shell reads String(call) back as the same words", async () => {
  const all = fc.sample(text, { seed: 8, numRuns: 300 });
  const call = driver("printf", { format: arg.string(), all: arg.string({ list: true }) }).with({
    format: "%s\\0",
    all,
  });
  expect((await run("sh", ["-c", String(call)])).stdout.split("\0").slice(0, -1)).toEqual(all);
});

test("parsing what was rendered gives the values back", async () => {
  const some = (item) => fc.array(item, { minLength: 1, maxLength: 3 });
  const FIELDS = {
    name: [() => flag.string(), text],
    n: [() => flag.string(), text],
    c: [() => flag.string({ implied: "on" }), text],
    on: [() => flag.boolean(), fc.boolean()],
    off: [() => flag.boolean({ default: true }), fc.boolean()],
    firm: [() => flag.boolean({ default: true, negatable: false }), fc.boolean()],
    v: [() => flag.count({ default: 1 }), fc.nat(150)],
    i: [() => flag.int(), fc.maxSafeInteger()],
    ratio: [() => flag.number(), fc.double({ noNaN: true, min: -1e15, max: 1e15 })],
    big: [() => flag.bigint(), fc.bigInt()],
    wait: [() => flag.duration(), fc.nat()],
    at: [
      () => flag.date(),
      fc.date({ min: new Date(0), max: new Date("9999"), noInvalidDate: true }),
    ],
    url: [() => flag.url(), fc.webUrl().map((one) => new URL(one))],
    span: [() => flag.range(), fc.integer().map((min) => ({ min }))],
    tags: [() => flag.string({ list: true }), some(text)],
    split: [() => flag.string({ list: true, separator: "," }), some(text)],
    many: [() => flag.string({ arity: "many" }), some(text)],
    pair: [() => flag.int({ arity: 2 }), fc.tuple(fc.integer(), fc.integer())],
    set: [() => flag.map(), text.map((one) => ({ key: one }))],
    from: [() => arg.string({ list: true }), some(text)],
    to: [() => arg.string(), text],
  };
  const pick = (index, use) =>
    Object.fromEntries(Object.entries(FIELDS).map(([key, parts]) => [key, use(parts[index])]));
  const Leaf = commandWith(() => pick(0, (declare) => declare()));
  class Root {
    home = flag.string({ arity: "many" });
    subcommands = () => ({ leaf: Leaf });
  }
  const valuesOf = fc.record(
    pick(1, (values) => values),
    { requiredKeys: ["from", "to"], noNullPrototype: true },
  );
  const unset = { ...(await parse(Leaf, ["a", "b"], { env: {} })) };
  await fc.assert(
    fc.asyncProperty(valuesOf, some(text), fc.boolean(), async (values, home, separateValues) => {
      const { argv } = driver("tool", Root, { separateValues }).with({ home }).sub("leaf", values);
      expect({ ...(await parse(Root, argv.slice(1), { env: {} })) }, argv.join(" ")).toEqual({
        ...unset,
        ...values,
      });
    }),
    { seed: 8, numRuns: 500 },
  );
});
