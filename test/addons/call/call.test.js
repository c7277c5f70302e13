import { PassThrough } from "node:stream";
import fc from "fast-check";
import { arg, env, flag, inject, lazy } from "pintail";
import { programOf } from "pintail/call";
import { invoke } from "pintail/testing";
import { describe, expect, test } from "vitest";
import { z } from "zod";

/** Runs `work` inside the command `host` of a root that also has the given subcommands. */
async function hosted(commands, work, { root = {}, line = "host", ...options } = {}) {
  const host = async (ctx) => {
    const found = await programOf(ctx).commands();
    const byName = Object.fromEntries(found.map((one) => [one.path.slice(1).join(" "), one]));
    return work(byName, ctx);
  };
  root.subcommands = () => ({ ...commands, host });
  const result = await invoke(root, line, { name: "app", ...options });
  if (result.error) throw result.error;
  return result.value;
}

const quiet = () => ({ stdout: new PassThrough(), stderr: new PassThrough() });
const callOne = (command, values, options) =>
  hosted({ it: command }, ({ it }) => it.call(values, quiet()), options);
const schemaOf = (command, options) => hosted({ it: command }, ({ it }) => it.inputSchema, options);

/** A command that returns its fields. */
const echo = (fields, more) => ({
  ...fields,
  ...more,
  run() {
    return Object.fromEntries(Object.keys(fields).map((key) => [key, this[key]]));
  },
});

describe("the schema", () => {
  test.each([
    [
      () => flag.int({ min: 1, max: 9, default: 2, help: "How many" }),
      { type: "integer", minimum: 1, maximum: 9, default: 2, description: "How many" },
    ],
    [() => flag.count(), { type: "integer", minimum: 0 }],
    [() => flag.boolean({ default: true }), { type: "boolean", default: true }],
    [() => flag.choice([1, 2], { default: 2 }), { type: "number", enum: [1, 2], default: 2 }],
    [() => flag.choice(["a", 2]), { enum: ["a", 2] }],
    [
      () => flag.string({ list: true, maxItems: 2, default: ["a b"] }),
      { type: "array", items: { type: "string" }, maxItems: 2, default: ["a b"] },
    ],
    [() => flag.map(), { type: "object", additionalProperties: { type: "string" } }],
    [() => flag.path({ negatable: true }), { anyOf: [{ type: "string" }, { const: false }] }],
    [
      () => flag.duration({ default: 90_000, max: 3_600_000 }),
      { type: "string", default: "1m30s", description: expect.stringContaining("at most 1h") },
    ],
    [() => flag.bigint({ default: 5n }), expect.objectContaining({ type: "string", default: "5" })],
    [() => flag.string({ default: "key", defaultText: false }), { type: "string" }],
    [() => flag.string({ required: true, default: () => "x" }), { type: "string" }],
    [() => flag.custom(Number, { default: 3 }), { type: "string", description: "default: 3" }],
    [
      () => flag.json({ schema: z.array(z.string()) }),
      { type: "array", items: { type: "string" } },
    ],
  ])("of %s", async (declare, property) => {
    expect(await schemaOf(echo({ dryRun: declare() }))).toEqual({
      type: "object",
      properties: { "dry-run": property },
      additionalProperties: false,
    });
  });

  test("has inherited flags and what is required, and nothing that a caller may not give", async () => {
    const root = { verbose: flag.boolean(), here: flag.boolean({ local: true }) };
    const command = echo({
      file: arg.path(),
      target: flag.string({ required: true }),
      region: flag.string({ required: true, env: "REGION" }),
      debug: flag.boolean({ hidden: true }),
      token: flag.string({ secret: true }),
      list: flag.action(() => {}),
      key: env.string(),
    });
    const options = { root, env: { REGION: "eu" } };
    const { properties, required } = await schemaOf(command, options);
    expect(Object.keys(properties)).toEqual(["file", "target", "region", "verbose"]);
    expect(required).toEqual(["file", "target"]);
    for (const key of ["debug", "token", "list", "key", "here", "help", "__proto__"]) {
      const { error } = await callOne(command, { file: "a", target: "b", [key]: "x" }, options);
      expect(error.message).toContain(`unknown parameter "${key}"`);
    }
  });

  test("keeps two parameters of one name apart", async () => {
    const root = { file: flag.string() };
    const command = {
      file: arg.string(),
      run() {
        return [this.file, root.file];
      },
    };
    expect((await callOne(command, { file: "a", "app.file": "b" }, { root })).value).toEqual([
      "a",
      "b",
    ]);
  });
});

describe("values", () => {
  test("any text arrives as it is", async () => {
    const odd = ["--force", "--", "-", "-h", "help", "__complete", "sub", "", " a,b ", "–x", "a=b"];
    const text = fc.oneof(fc.constantFrom(...odd), fc.string());
    const values = fc.record({
      first: text,
      more: fc.array(text),
      rest: fc.array(text),
      tags: fc.array(text),
      title: text,
      labels: fc.dictionary(
        text.filter((key) => key !== ""),
        text,
        { noNullPrototype: true },
      ),
    });
    const command = echo(
      {
        first: arg.string(),
        more: arg.string({ list: true, optional: true }),
        rest: arg.rest(),
        tags: flag.string({ list: true, separator: ",", default: ["x"] }),
        title: flag.string({ implied: "x" }),
        labels: flag.map(),
        force: flag.boolean(),
      },
      { passthrough: "after-argument", subcommands: () => ({ sub: () => "sub" }) },
    );
    await hosted({ it: command }, ({ it }) =>
      fc.assert(
        fc.asyncProperty(values, async (given) => {
          expect((await it.call(given)).value).toEqual({ ...given, force: false });
        }),
        { seed: 1, numRuns: 200 },
      ),
    );
  });

  test.each([
    [() => flag.boolean({ default: true, negatable: false }), false, false],
    [() => arg.boolean(), false, false],
    [() => flag.count({ default: 2 }), 0, 0],
    [() => flag.count(), 3, 3],
    [() => arg.int(), -3, -3],
    [() => flag.path({ negatable: true, default: "a" }), false, false],
    [() => flag.json(), null, null],
    [() => flag.json(), "text", "text"],
    [() => flag.json({ list: true }), [[1], { a: 2 }], [[1], { a: 2 }]],
    [() => flag.map({ default: { a: "1" } }), {}, {}],
    [() => flag.string({ list: true, env: "SET" }), [], []],
    [() => flag.string({ list: true, env: "SET", merge: true }), ["a"], ["a", "set"]],
    [() => flag.choice([1, 2]), 2, 2],
    [() => flag.bigint(), "12345678901234567890", 12345678901234567890n],
    [() => flag.duration(), "2s", 2000],
    [() => flag.int({ arity: 2 }), [1, 2, 3, 4], [1, 2, 3, 4]],
  ])("%s takes %j", async (declare, given, held) => {
    const { value } = await callOne(
      echo({ it: declare() }),
      { it: given },
      { env: { SET: "set" } },
    );
    expect(Array.isArray(held) ? value.it.toSorted() : value.it).toEqual(held);
  });

  test.each([
    [() => flag.int(), "5", 'invalid value "5" for --it: expected a whole number'],
    [() => flag.int(), 1.5, 'invalid value "1.5" for --it: expected a whole number'],
    [() => flag.int({ max: 3 }), 4, "at most 3"],
    [() => flag.string(), null, "invalid value null for --it: expected a string"],
    [() => flag.boolean(), "false", "expected true or false"],
    [() => flag.string({ list: true }), "a", "expected an array"],
    [() => flag.string({ list: true, once: true }), ["a", "b"], "once"],
    [() => flag.int({ arity: 2 }), [1, 2, 3], "2"],
    [() => flag.map(), { a: 1 }, "expected an object of strings"],
    [() => flag.bigint(), 2 ** 60, "in a string"],
    [() => flag.map({ accept: (map) => "b" in map || "it needs b" }), { a: "1" }, "it needs b"],
    [() => arg.string({ list: true }), [], "missing"],
    [() => flag.string({ list: true, required: true }), [], "missing"],
  ])("%s refuses %j", async (declare, given, message) => {
    const { exitCode, error } = await callOne(echo({ it: declare() }), { it: given });
    expect([exitCode, error.message]).toEqual([2, expect.stringContaining(message)]);
  });

  test("a later argument does not slide into the place of one that is left out", async () => {
    const command = echo({ from: arg.int({ default: 0 }), to: arg.int({ default: 9 }) });
    expect((await callOne(command, { to: 5 })).value).toEqual({ from: 0, to: 5 });
  });

  test.each([
    [{ src: ["a", "--"], dst: "-f", force: true }, undefined],
    [{ src: ["a"], dst: "b", force: true, ask: false }, undefined],
    [{ src: ["a", "b"] }, "missing DST"],
    [{ dst: "b" }, "missing SRC"],
    [{ src: ["a"], dst: "b", force: true, ask: true }, "--force and --ask cannot be used together"],
    [{ all: true }, undefined],
    [{ all: true, dst: "b" }, "cannot be used together"],
  ])("a grammar checks %j", async (given, message) => {
    const command = echo(
      {
        all: flag.boolean(),
        force: flag.boolean(),
        ask: flag.boolean(),
        dst: arg.string({ optional: true }),
        src: arg.string({ list: true }),
      },
      { usage: "[--force | --ask] (--all | (SRC... -- DST))" },
    );
    const { value, error } = await callOne(command, given);
    if (message) expect(error.message).toContain(message);
    else expect(value).toMatchObject(given);
  });

  test("a group's argument, config and ctx work as in any run", async () => {
    class User {
      id = arg.int();
      configSources = () => [{ size: 7 }];
      subcommands = () => ({
        show: {
          size: flag.int(),
          loud: flag.boolean(),
          run(ctx) {
            return [ctx.parent(User).id, this.size, ctx.path, ctx.argv, ctx.occurrences];
          },
        },
      });
    }
    const { value } = await hosted({ user: User }, (all) =>
      all["user show"].call({ id: 4, loud: true }),
    );
    expect(value).toEqual([
      4,
      7,
      ["app", "user", "show"],
      ["user", "4", "show", "--loud"],
      [{ name: "loud", value: true }],
    ]);
  });

  test("no prompt is shown", async () => {
    const command = echo({ who: arg.string() }, { prompt: () => "asked" });
    expect((await callOne(command, {}, { interactive: true })).error.code).toBe("missing-argument");
  });
});

describe("what the host was given", () => {
  test.each(["--env prod -vv p1 host", "p1 host --env=prod -v -v"])("%s is fixed", async (line) => {
    const root = { env: flag.string(), v: flag.count(), project: arg.string() };
    const command = {
      env: flag.string(),
      run() {
        return [this.env, root.env, root.v, root.project];
      },
    };
    const options = { root, line };
    expect((await schemaOf(command, options)).properties).toEqual({});
    expect((await callOne(command, {}, options)).value).toEqual(["prod", "prod", 2, "p1"]);
    expect((await callOne(command, { env: "dev" }, options)).exitCode).toBe(2);
  });

  test("the host's fields survive its calls", async () => {
    const root = { level: flag.int({ default: 1 }) };
    const work = async ({ it }) => [(await it.call({ level: 5 })).value, root.level];
    expect(await hosted({ it: () => root.level }, work, { root })).toEqual([5, 1]);
  });

  test("a multi-call program's paths start at the command that it was started as", async () => {
    const host = async (ctx) => {
      const [first] = await programOf(ctx).commands();
      return [first.path, (await first.call({})).value];
    };
    const git = { subcommands: () => ({ log: () => "logged", host }) };
    const box = { name: "box", subcommands: () => ({ git, other: () => {} }) };
    const { value } = await invoke(box, "host", { multiCall: true, name: "git" });
    expect(value).toEqual([["git", "log"], "logged"]);
  });
});

describe("calls overlap", () => {
  function meeting() {
    let release;
    const together = new Promise((resolve) => {
      release = resolve;
    });
    let arrived = 0;
    return () => (++arrived === 2 ? release() : together);
  }
  const both = (command, options) =>
    hosted(
      { it: command },
      async ({ it }) =>
        (await Promise.all([it.call({ n: 1 }), it.call({ n: 2 })])).map(
          ({ value, error }) => error ?? value,
        ),
      options,
    );

  test("on an object, whose other state is shared", async () => {
    const meet = meeting();
    let made = 0;
    const command = {
      n: flag.int(),
      id: inject("id"),
      runs: 0,
      async run(ctx) {
        const { id } = this;
        this.runs++;
        await meet();
        return [this.n, command.n, ctx.leaf.n, ctx.source(command, "n"), id === this.id];
      },
    };
    const bindings = [{ token: "id", useFactory: () => ++made }];
    expect(await both(command, { bindings })).toEqual([
      [1, 1, 1, "argv", true],
      [2, 2, 2, "argv", true],
    ]);
    expect([command.runs, made]).toEqual([2, 2]);
    expect(
      (await invoke(Object.assign(command, { run: () => command.n }), "-n 7", { bindings })).value,
    ).toBe(7);
  });

  test("on an instance with private members", async () => {
    class Counter {
      n = flag.int();
      double = flag.int({ default: () => this.n * 2 });
      #meet = meeting();
      async run() {
        await this.#meet();
        return this.double;
      }
    }
    expect(await both(new Counter())).toEqual([2, 4]);
  });

  test("on a group that is a shared instance", async () => {
    const meet = meeting();
    const shared = new (class {
      n = flag.int();
    })();
    class Uses {
      group = flag.group(shared, { prefix: "" });
      async run() {
        await meet();
        return this.group.n;
      }
    }
    expect(await both(Uses)).toEqual([1, 2]);
  });
});

test("a closure that an object keeps sees each call's fields", async () => {
  const command = {
    n: flag.int(),
    run() {
      this.read ??= () => this.n;
      return this.read();
    },
  };
  const work = async ({ it }) => [(await it.call({ n: 1 })).value, (await it.call({ n: 2 })).value];
  expect(await hosted({ it: command }, work)).toEqual([1, 2]);
});

test("the listing has lazy commands and fallbacks, and no plugin", async () => {
  const named = () => {};
  const commands = {
    later: lazy(() => () => {}, { description: "Later" }),
    ps: { fallback: () => () => "ps", subcommands: () => ({ scale() {} }) },
    twice: { fallback: () => named, subcommands: () => ({ named }) },
    found: { discover: () => ({ plugin() {} }) },
    "remote add": () => {},
  };
  const work = async (all) => [Object.keys(all), (await all.ps.call({})).value];
  expect(await hosted(commands, work)).toEqual([
    ["later", "ps scale", "ps", "twice named", "remote add", "host"],
    "ps",
  ]);
});
