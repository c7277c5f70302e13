import { PassThrough, Writable } from "node:stream";
import { execute } from "pintail";
import { invoke } from "pintail/testing";
import { expect, test } from "vitest";

test("off a terminal a task writes plain lines, and gives its result", async () => {
  const result = await invoke((ctx) =>
    ctx.task("Fetching", (task) => {
      ctx.print("output");
      task.update("Unpacking");
      task.progress(1, 2);
      return 7;
    }),
  );
  expect(result).toMatchObject({
    value: 7,
    stdout: "output\n",
    stderr: "- Fetching\n- Unpacking\n- Unpacking (1/2)\n✔ Unpacking (1/2)\n",
  });
});

test("a failure ends each line that it passes, and is then the run's error", async () => {
  const run = (ctx) =>
    ctx.task("Outer", () => ctx.task("Inner\x1b", () => Promise.reject(new Error("no"))));
  expect((await invoke(run, "", { name: "app" })).stderr).toBe(
    "- Outer\n- Inner\\x1b\n✖ Inner\\x1b\n✖ Outer\napp: no\n",
  );
});

test("progress does not flood a log", async () => {
  const { stderr } = await invoke((ctx) =>
    ctx.task("Rows", (task) => {
      for (let done = 1; done <= 10_000; done++) task.progress(done, 10_000);
    }),
  );
  expect(stderr.trimEnd().split("\n")).toHaveLength(12);
});

test.each([
  [{ isTTY: true, columns: 80 }, {}, true],
  [{ isTTY: true, columns: 0 }, {}, false],
  [{ isTTY: true, columns: 80 }, { TERM: "dumb" }, false],
  [{ isTTY: false, columns: 80 }, {}, false],
])("with %j and %j, animation is %s", async (terminal, env, animates) => {
  let written = "";
  const stderr = Object.assign(
    new Writable({
      write(chunk, _, done) {
        written += chunk;
        done();
      },
    }),
    terminal,
  );
  await execute((ctx) => ctx.task("Work", () => {}), { stderr, env });
  expect(written.includes("\x1b")).toBe(animates);
  expect(Object.hasOwn(stderr, "write")).toBe(false);
});

test.each([
  [{}, true],
  [{ NO_COLOR: "1" }, false],
  [{ FORCE_COLOR: "0" }, false],
  [{ NO_COLOR: "1", FORCE_COLOR: "1" }, true],
])("with %j, colour is %s, as in help", async (env, isColoured) => {
  const stderr = Object.assign(new PassThrough(), { isTTY: true, columns: 80 });
  await execute((ctx) => ctx.task("Work", () => {}), { stderr, env });
  expect(String(stderr.read()).includes("\x1b[32m✔")).toBe(isColoured);
});
