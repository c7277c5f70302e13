import { setImmediate } from "node:timers/promises";
import { arg, ExitError, flag, parse } from "pintail";
import { invoke } from "pintail/testing";
import { describe, expect, test } from "vitest";

/** A parent and a child that log every stage, and throw at the ones named. */
function traced(...failAt) {
  const log = [];
  const step = async (name) => {
    await setImmediate();
    log.push(name);
    if (failAt.includes(name)) throw new Error(`${name} failed`);
  };
  const hooks = (who) => ({
    value: flag.custom(() => step(`${who}.bind`), { env: "VALUE" }),
    init(ctx) {
      ctx.defer(() => step(`${who}.dispose`));
      return step(`${who}.init`);
    },
    defaults: () => step(`${who}.defaults`),
    validate: () => step(`${who}.validate`),
    before: () => step(`${who}.before`),
    middleware: () => [
      async (_, next) => {
        await step(`${who}.enter`);
        await next();
        await step(`${who}.leave`);
      },
    ],
    run: () => step(`${who}.run`),
    after: () => step(`${who}.after`),
  });
  const root = { ...hooks("parent"), name: "app", subcommands: () => ({ child: hooks("child") }) };
  return { log, root, go: (line = "child") => invoke(root, line, { env: { VALUE: "x" } }) };
}

const both = (stage) => [`parent.${stage}`, `child.${stage}`];
const FORWARD = [
  ...["init", "bind", "defaults", "validate", "before", "enter"].flatMap(both),
  ...["child.run", "child.leave", "parent.leave"],
];
const AFTER = ["child.after", "parent.after"];
const DISPOSE = ["child.dispose", "parent.dispose"];
const upTo = (name) => FORWARD.slice(0, FORWARD.indexOf(name) + 1);

describe("the order of hooks", () => {
  test("with no failure", async () => {
    const { log, go } = traced();
    expect(await go()).toEqual({ exitCode: 0, stdout: "", stderr: "" });
    expect(log).toEqual([...FORWARD, ...AFTER, ...DISPOSE]);
  });

  test.each([
    ["parent.init", 1, ["parent.init", "parent.dispose"]],
    ["child.init", 1, [...upTo("child.init"), ...DISPOSE]],
    ["parent.bind", 2, [...upTo("child.bind"), ...DISPOSE]],
    ["child.bind", 2, [...upTo("child.bind"), ...DISPOSE]],
    ...both("defaults").map((name) => [name, 1, [...upTo(name), ...DISPOSE]]),
    ...both("validate").map((name) => [name, 2, [...upTo(name), ...DISPOSE]]),
    ["parent.before", 1, [...upTo("parent.before"), ...DISPOSE]],
    ["child.before", 1, [...upTo("child.before"), "parent.after", ...DISPOSE]],
    ...[...both("enter"), "child.run", ...both("leave")].map((name) => [
      name,
      1,
      [...upTo(name), ...AFTER, ...DISPOSE],
    ]),
    ...[...AFTER, ...DISPOSE].map((name) => [name, 1, [...FORWARD, ...AFTER, ...DISPOSE]]),
  ])("with a failure in %s", async (name, code, expected) => {
    const { log, go } = traced(name);
    const { exitCode, stderr } = await go();
    expect(log).toEqual(expected);
    expect(exitCode).toBe(code);
    expect(stderr.split(`${name} failed`)).toHaveLength(2);
  });

  test.each(["child --help", "help child", "child --nope", "nope"])(
    "%s runs none",
    async (line) => {
      const { log, go } = traced();
      await go(line);
      expect(log).toEqual([]);
    },
  );

  test("parse only binds", async () => {
    const { log, root } = traced();
    await parse(root, "child --value x");
    expect(log).toEqual(both("bind"));
  });

  test("the first error decides the code, and later ones are printed too", async () => {
    const { exitCode, error, stderr } = await traced("child.validate", "parent.dispose").go();
    expect([exitCode, error.code]).toEqual([2, "validation"]);
    expect(stderr).toMatch(/child\.validate failed[\s\S]*parent\.dispose failed/);
  });
});

test("after is given the error, and rethrowing it prints it once", async () => {
  const failure = new Error("once");
  const after = (_, error) => Promise.reject(error);
  const result = await invoke({ run: () => Promise.reject(failure), after });
  expect(result).toMatchObject({ exitCode: 1, error: failure, stderr: "cli: once\n" });
});

test("a failed cleanup after ExitError(0) is not a success", async () => {
  const run = (ctx) => {
    ctx.defer(() => Promise.reject(new Error("lost")));
    throw new ExitError(0);
  };
  expect((await invoke({ run })).exitCode).toBe(1);
});

describe("middleware", () => {
  const wrapped = (layer, run) => invoke({ middleware: () => [layer], run });

  test("passes on, replaces or skips the value", async () => {
    expect(
      (
        await wrapped(
          async (_, next) => void (await next()),
          () => 1,
        )
      ).value,
    ).toBe(1);
    expect(
      (
        await wrapped(
          async (_, next) => (await next()) + 1,
          () => 1,
        )
      ).value,
    ).toBe(2);
    expect((await wrapped(() => "cached", expect.unreachable)).value).toBe("cached");
  });

  test("can catch an error and try again", async () => {
    let tries = 0;
    const flaky = () => (++tries < 2 ? Promise.reject(new Error("flaky")) : tries);
    expect(await wrapped((_, next) => next().catch(next), flaky)).toMatchObject({
      exitCode: 0,
      value: 2,
    });
  });

  test("that forgets to await next() loses neither the wait nor the error", async () => {
    const late = () => setImmediate().then(() => Promise.reject(new Error("late")));
    expect(await wrapped((_, next) => void next(), late)).toMatchObject({
      exitCode: 1,
      stderr: "cli: late\n",
    });
  });
});

describe("action flags", () => {
  class Tool {
    file = arg.string();
    level = flag.int({ default: 3 });
    licence = flag.action((ctx) => ctx.print("MIT"));
    show = flag.action(() => this.level, { when: "bound" });
    validate = expect.unreachable;
    before = expect.unreachable;
    run = expect.unreachable;
  }

  test("end the run before anything is required", async () => {
    expect(await invoke(Tool, "--licence --level x")).toMatchObject({
      exitCode: 0,
      stdout: "MIT\n",
    });
  });

  test("see the values when they wait for them", async () => {
    expect(await invoke(Tool, "--show --level 5")).toMatchObject({ exitCode: 0, value: 5 });
    expect((await invoke(Tool, "--show --level x")).error.code).toBe("invalid-value");
  });
});

test("deprecated commands and flags warn when used, and run", async () => {
  const old = {
    deprecated: "use new",
    fast: flag.boolean({ deprecated: true }),
    slow: flag.boolean({ deprecated: true }),
    run: () => "ran",
  };
  expect(
    await invoke({ name: "app", subcommands: () => ({ old }) }, "old --fast --fast"),
  ).toMatchObject({
    value: "ran",
    stderr: 'warning: "app old" is deprecated: use new\nwarning: --fast is deprecated\n',
  });
});
