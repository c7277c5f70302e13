import { join } from "node:path";
import { flag } from "pintail";
import { create, invoke } from "pintail/testing";
import { expect, test, vi } from "vitest";
import { commandWith } from "../../support/commands.js";

const withDefault = (code, options) =>
  commandWith(() => ({ dir: flag.string({ default: code, ...options }) }));

const HELPERS = {
  joins: (name) => ["base", name].filter(Boolean).join("/"),
  passesOn: (name) => ((part = "app") => `base/${part}`)(name),
  counts: (size) => "x".repeat(Math.max(3, size | 0)),
  usesPath: (name) => join(...["base", name].filter(Boolean)),
  callsMethod: (name) => name?.toUpperCase() ?? "BASE",
  serializes: (name) => JSON.stringify([name]),
  passesOnAsSwitch: (isLive) => ((live = false) => (live ? "prod" : "local"))(isLive),
  spreads: (options) => `/srv/${{ env: "dev", ...options }.env}`,
  listsMembers: (query) => `x?${new URLSearchParams(query)}`,
  returnsIt: (name) => [name, "base"].find(Boolean),
  catches(name) {
    try {
      return ["base", name].filter(Boolean).join("/");
    } catch {
      return "failed";
    }
  },
  async waits(name) {
    await null;
    return ["base", name].filter(Boolean).join("/");
  },
};

test.each(Object.entries(HELPERS))(
  "a helper with an optional parameter gives what it gives with none: %s",
  async (_, helper) => {
    expect(await invoke(withDefault(helper))).toMatchObject({
      value: { dir: await helper() },
      stderr: "",
    });
  },
);

test("so it does in a list, and in create()", async () => {
  const tags = (extra) => ["a", extra].filter(Boolean);
  expect((await invoke(withDefault(tags, { list: true }))).value.dir).toEqual(["a"]);
  expect(create(withDefault(HELPERS.joins)).dir).toBe("base");
});

test.each([
  ["needs its parameter", (ctx) => `${ctx}/cache`],
  ["fails without it", (name) => `${name}`.concat(name.length)],
  ["also reads it", (ctx) => [ctx?.cwd, ctx].join("/")],
])("one that makes text of the context and %s is refused", async (_, code) => {
  expect(await invoke(withDefault(code))).toMatchObject({
    exitCode: 70,
    stderr: expect.stringMatching(/Probe\.dir: .*made text of it.*default: \(\) => helper\(\)/),
  });
});

test("a function that reads the context is called once, with the run's own", async () => {
  const seen = [];
  function folder(ctx) {
    seen.push(ctx);
    return ctx?.env.MISSING.trim() ?? "other";
  }
  const onError = (_, ctx) => void seen.push(ctx);
  const { exitCode, error } = await invoke({
    dir: flag.string({ default: folder }),
    onError,
    run() {},
  });
  expect([exitCode, error.name, seen.length]).toEqual([1, "TypeError", 2]);
  expect(seen[0]).toBe(seen[1]);
  expect(String(seen[0])).toBe("[object Object]");
});

test("so is a helper that ignores it, hands it to one that reads it, or keeps it", async () => {
  const called = vi.fn();
  const stageIn = ({ env }) => env.STAGE;
  const helpers = {
    ignores: (_ctx) => called() ?? "none",
    hands: (ctx) => called() ?? stageIn(ctx),
    keeps: (ctx) => called() ?? { ctx },
  };
  const fields = () =>
    Object.fromEntries(
      Object.entries(helpers).map(([name, helper]) => [
        name,
        flag.custom(String, { default: helper }),
      ]),
    );
  const { value } = await invoke(commandWith(fields), "", { env: { STAGE: "prod" } });
  expect([value.ignores, value.hands, stageIn(value.keeps.ctx)]).toEqual(["none", "prod", "prod"]);
  expect(called).toHaveBeenCalledTimes(3);
});

test("so is one that is written in place, whatever it throws", async () => {
  const fail = vi.fn(() => Promise.reject(new TypeError("fetch failed")));
  const { stderr } = await invoke({ dir: flag.string({ default: (_ctx) => fail() }), run() {} });
  expect([fail.mock.calls.length, stderr]).toEqual([1, expect.stringContaining("fetch failed")]);
});
