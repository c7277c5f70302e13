import { arg, flag } from "pintail";
import { invoke } from "pintail/testing";
import { describe, expect, test, vi } from "vitest";
import { commandWith, outcome } from "../../support/commands.js";

test("ctx.source says which source won", async () => {
  class Serve {
    port = flag.int({ env: "PORT", default: 1 });
    run = (ctx) => [this.port, ctx.source(this, "port"), ctx.source(Serve, "port")];
  }
  const env = { PORT: "2" };
  expect((await invoke(Serve, "--port 3", { env })).value).toEqual([3, "argv", "argv"]);
  expect((await invoke(Serve, "", { env })).value).toEqual([2, "env", "env"]);
  expect((await invoke(Serve, "")).value).toEqual([1, "default", "default"]);
});

test("a list in a variable splits on its separator, else on commas", async () => {
  const Lists = commandWith(() => ({
    a: flag.int({ list: true, env: "A" }),
    b: flag.string({ list: true, env: "B", separator: ":" }),
  }));
  expect(await outcome(Lists, "", { env: { A: "1,2", B: "x,y:z" } })).toEqual({
    a: [1, 2],
    b: ["x,y", "z"],
  });
});

test("a bad variable is named, unless the flag overrides it", async () => {
  const Serve = commandWith(() => ({ port: flag.int({ env: ["UNSET", "PORT"] }) }));
  const env = { UNSET: "", PORT: "http" };
  const { error, stderr } = await invoke(Serve, "", { env });
  expect(error).toMatchObject({ source: "env", variable: "PORT", value: "http", field: "port" });
  expect(stderr).toContain('invalid value "http" for --port (from PORT)');
  expect(await outcome(Serve, "--port 1", { env })).toEqual({ port: 1 });
});

test("all missing flags are named at once, with their variables", async () => {
  const Login = commandWith(() => ({
    user: flag.string({ required: true }),
    token: flag.string({ required: true, env: "TOKEN" }),
  }));
  expect((await invoke(Login, "")).error.message).toBe(
    "missing flags --user and --token (or set TOKEN)",
  );
});

test("a default function is called only when needed, and can read later fields", async () => {
  const called = vi.fn();
  class Build {
    out = flag.string({ default: async () => called() ?? `${this.source}.o` });
    source = arg.string();
  }
  expect(await outcome(Build, "a --out b")).toEqual({ out: "b", source: "a" });
  expect(await outcome(Build, "")).toEqual({ error: "missing-argument" });
  expect(called).not.toHaveBeenCalled();
  expect(await outcome(Build, "a")).toEqual({ out: "a.o", source: "a" });
});

test("default functions may read each other in any order, but not in a circle", async () => {
  const chained = (last) =>
    commandWith((self) => ({
      a: flag.int({ default: () => self.b + 1 }),
      b: flag.int({ default: async () => self.c + 1 }),
      c: flag.int({ default: () => last(self) }),
    }));
  expect(
    await outcome(
      chained(() => 1),
      "",
    ),
  ).toEqual({ a: 3, b: 2, c: 1 });
  await expect(
    outcome(
      chained(({ a }) => a),
      "",
    ),
  ).rejects.toThrow("used before it was bound");
});

describe("flag groups", () => {
  const grouped = (rule) =>
    commandWith(() => ({
      a: flag.string({ env: "A", default: "d" }),
      b: flag.boolean({ env: "B" }),
      flagGroups: [{ [rule]: ["a", "b"] }],
    }));

  test.each([
    ["exclusive", "", undefined],
    ["exclusive", "-a x --no-b", undefined],
    ["exclusive", "-a x -b", "-a and -b cannot be used together"],
    ["together", "", undefined],
    ["together", "-b", "-b must be used with -a"],
    ["exactlyOne", "-b", undefined],
    ["exactlyOne", "", "one of -a or -b is required"],
    ["exactlyOne", "-a x -b", "-a and -b cannot be used together"],
    ["atLeastOne", "-a x -b", undefined],
    ["atLeastOne", "", "at least one of -a or -b is required"],
  ])("%s with %j", async (rule, line, message) => {
    const { error } = await invoke(grouped(rule), line);
    expect(error && [error.code, error.message]).toEqual(message && ["flag-group", message]);
  });

  test("a typed flag silences a rival from the environment", async () => {
    expect(await outcome(grouped("exclusive"), "-b", { env: { A: "x" } })).toMatchObject({
      a: "d",
      b: true,
    });
    expect(await outcome(grouped("exclusive"), "", { env: { A: "x", B: "1" } })).toEqual({
      error: "flag-group",
    });
  });
});
