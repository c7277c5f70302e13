import { Writable } from "node:stream";
import { text } from "node:stream/consumers";
import { setImmediate } from "node:timers/promises";
import { execute, flag } from "pintail";
import { invoke } from "pintail/testing";
import { describe, expect, test, vi } from "vitest";

test("it describes the run", async () => {
  class Leaf {
    run = async (ctx) => ({ ...ctx, input: await text(ctx.stdin), app: ctx.parent(App) });
  }
  class App {
    level = flag.int();
    subcommands = () => ({ leaf: Leaf });
  }
  const { signal } = new AbortController();
  const options = { env: { A: "1" }, cwd: "/somewhere", signal, stdin: "typed" };
  const { value } = await invoke(App, "leaf --level 2", options);
  expect(value).toMatchObject({
    argv: ["leaf", "--level", "2"],
    env: { A: "1" },
    cwd: "/somewhere",
    path: ["app", "leaf"],
    chain: [value.app, value.leaf],
    leaf: expect.any(Leaf),
    app: { level: 2 },
    input: "typed",
  });
  expect(value.signal).toBe(signal);
});

test("parent() refuses a command that is not on the chain", async () => {
  class Stranger {}
  const { exitCode, stderr } = await invoke((ctx) => ctx.parent(Stranger));
  expect([exitCode, stderr]).toEqual([70, expect.stringContaining("Stranger is not on the chain")]);
});

test("each kind of line goes to its stream, and run's value is not printed", async () => {
  const result = await invoke(({ print, info, warn, error }) => {
    print("100%s", 1, { a: [1] });
    print();
    info("i");
    warn("w");
    error(new Error("e"));
    return "value";
  });
  expect(result).toEqual({
    exitCode: 0,
    value: "value",
    stdout: "100%s 1 { a: [ 1 ] }\n\n",
    stderr: "i\nwarning: w\nerror: e\n",
  });
});

test("showHelp prints and returns", async () => {
  const result = await invoke({ name: "app", run: (ctx) => ctx.showHelp().then(() => "went on") });
  expect(result).toMatchObject({ value: "went on", stdout: expect.stringMatching(/^Usage: app/) });
});

describe("print", () => {
  test("waits for a slow reader", async () => {
    const stdout = new Writable({
      highWaterMark: 16,
      write: (_, __, done) => setImmediate().then(() => done()),
    });
    let mostHeld = 0;
    const run = async (ctx) => {
      for (let line = 0; line < 200; line++) {
        await ctx.print("0123456789");
        mostHeld = Math.max(mostHeld, stdout.writableLength);
      }
    };
    expect(await execute(run, { stdout })).toEqual({ exitCode: 0 });
    expect(mostHeld).toBeLessThan(32);
  });

  test("does not reject or hang when the stream breaks", async () => {
    const stdout = new Writable({
      highWaterMark: 1,
      write: () => stdout.destroy(new Error("gone")),
    });
    const run = async (ctx) => [await ctx.print("a"), await ctx.print("b")].length;
    stdout.on("error", () => undefined);
    expect((await execute(run, { stdout })).value).toBe(2);
  });
});

test("execute leaves the process alone", async () => {
  const state = () => [process.exitCode, process.eventNames(), process.stdout.eventNames()];
  const before = state();
  const stderr = new Writable({ write: (_, __, done) => done() });
  expect((await execute(() => Promise.reject(new Error("x")), { stderr })).exitCode).toBe(1);
  expect((await execute({ run() {} }, { stderr, argv: [1] })).exitCode).toBe(70);
  expect(state()).toEqual(before);
});

test.each([
  ["has nothing to clean up", (ctx) => ctx],
  ["has cleaned up", (ctx) => ctx.defer(() => {}) ?? ctx],
])("defer warns after a run that %s", async (_, command) => {
  const [write, cleanup] = [vi.fn(), vi.fn()];
  const { value: ctx } = await execute(command, { stderr: { write } });
  expect(write).not.toHaveBeenCalled();
  ctx.defer(cleanup);
  expect(write.mock.calls).toEqual([
    ["warning: ctx.defer() came after the run had ended, so its cleanup never runs\n"],
  ]);
  expect(cleanup).not.toHaveBeenCalled();
});

test("defer warns in the handler of a cleanup's error, but not in a cleanup", async () => {
  const inner = vi.fn(() => Promise.reject(new Error("failed")));
  const { stderr } = await invoke({
    run: (ctx) => ctx.defer(() => ctx.defer(inner)),
    onError: (_, ctx) => ctx.defer(() => {}),
  });
  expect([inner.mock.calls.length, stderr.match(/warning/g).length]).toEqual([1, 1]);
});
