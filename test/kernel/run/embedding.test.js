import { getEventListeners } from "node:events";
import { setTimeout } from "node:timers/promises";
import { invoke } from "pintail/testing";
import { describe, expect, test } from "vitest";
import { projectWith } from "../../support/files.js";
import { node } from "../../support/processes.js";

test("10,000 runs leave no listener and no memory behind", async () => {
  const cwd = projectWith({
    "many.js": `
      import { getEventListeners } from "node:events";
      import { Writable } from "node:stream";
      import { execute, flag, inject } from "pintail";
      const stdout = new Writable({ highWaterMark: 1, write: (_, __, done) => process.nextTick(done) });
      const { signal } = new AbortController();
      class Db { rows = new Array(1000).fill(0); dispose() {} }
      class Serve {
        port = flag.int(); db = inject(Db);
        run(ctx) { ctx.defer(() => ctx.signal); return ctx.task("Work", () => ctx.print(this.db.rows.length)); }
      }
      const root = { verbose: flag.count(), subcommands: () => ({ serve: Serve }) };
      const lines = [["serve", "--port=1"], ["serve", "--prot"], ["--help"]];
      async function after(runs) {
        for (let n = 0; n < runs; n++) await execute(root, { argv: lines[n % 3], stdout, stderr: stdout, signal, bindings: [Db] });
        await new Promise(setImmediate);
        gc();
        const listeners = [process, stdout].flatMap((one) => one.eventNames().map((name) => one.listenerCount(name)));
        return { heap: process.memoryUsage().heapUsed, listeners: [...listeners, getEventListeners(signal, "abort").length] };
      }
      console.log(JSON.stringify([await after(3000), await after(10_000)]));`,
  });
  // Optimized code is on the heap too, and keeps arriving long after the warm-up.
  const { stdout, stderr } = await node(["--expose-gc", "--no-opt", "many.js"], { cwd });
  expect(stderr).toBe("");
  const [warm, later] = JSON.parse(stdout);
  expect(later.listeners).toEqual(warm.listeners);
  // One run's state alone is several kilobytes.
  expect((later.heap - warm.heap) / 10_000).toBeLessThan(50);
});

describe("the signal option", () => {
  async function aborting(work, options) {
    const controller = new AbortController();
    const run = (ctx) => {
      ctx.defer(() => ctx.info("disposed"));
      const working = work(ctx);
      controller.abort(new Error("enough"));
      return working;
    };
    const result = await invoke({ run, onError: expect.unreachable }, "", {
      signal: controller.signal,
      ...options,
    });
    expect(getEventListeners(controller.signal, "abort")).toEqual([]);
    return result;
  }

  test("already aborted, runs nothing", async () => {
    const result = await invoke({ init: expect.unreachable, run() {} }, "", {
      signal: AbortSignal.abort(),
    });
    expect(result).toMatchObject({ exitCode: 130, stderr: "", error: { name: "AbortError" } });
  });

  test.each([
    ["passes it on", ({ signal }) => setTimeout(50_000, 0, { signal }), 130],
    ["throws its reason", ({ signal }) => setTimeout(1).then(() => signal.throwIfAborted()), 130],
    ["ignores it", () => new Promise(() => {}), 130],
    ["returns", () => setTimeout(1), 0],
  ])("a command that %s is cleaned up quietly", async (_, work, exitCode) => {
    expect(await aborting(work, { gracePeriod: 200 })).toMatchObject({
      exitCode,
      stderr: "disposed\n",
    });
  });
});
