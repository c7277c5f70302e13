import { runInNewContext } from "node:vm";
import { arg, ExitError, env, flag } from "pintail";
import { driver } from "pintail/exec";
import { invoke } from "pintail/testing";
import { describe, expect, test, vi } from "vitest";
import { commandWith, convert, refused } from "../../support/commands.js";

describe("an error that is returned", () => {
  test.each([
    () => new Error("too low"),
    async () => new RangeError("too low"),
    () => runInNewContext('new Error("too low")'),
  ])("by the option %s refuses the value", async (validate) => {
    expect(await convert(() => flag.int({ validate }), "1")).toEqual(refused("too low"));
    expect(await convert(() => flag.map({ validate }), "a=1")).toEqual(refused("too low"));
    expect(await convert(() => flag.int({ accept: validate }), "1")).toEqual(refused("too low"));
  });

  test.each([
    ["init", 1],
    ["defaults", 1],
    ["validate", 2],
    ["before", 1],
  ])("by %s ends the run as a thrown one does", async (hook, exitCode) => {
    const [run, after] = [vi.fn(), vi.fn()];
    const result = await invoke({ [hook]: async () => new Error("no"), run, after });
    expect(result).toMatchObject({ exitCode, stderr: expect.stringContaining(": no") });
    expect([run.mock.calls, after.mock.calls]).toEqual([[], []]);
  });

  test("keeps its exit code", async () => {
    expect((await invoke({ before: () => new ExitError(4), run() {} })).exitCode).toBe(4);
  });

  test("by onSet does too", async () => {
    const Command = commandWith(() => ({ n: flag.int({ onSet: () => new Error("no") }) }));
    expect((await invoke(Command, "-n 1")).exitCode).toBe(1);
  });
});

describe("validate returning false", () => {
  test("accepts the value, with one warning", async () => {
    const Serve = commandWith(() => ({
      port: flag.int({ list: true, validate: (p) => p > 1024 }),
    }));
    expect(await invoke(Serve, "--port 80 --port 81")).toMatchObject({
      exitCode: 0,
      value: { port: [80, 81] },
      stderr:
        'warning: Probe.port: validate returned false, which refuses nothing; use the "accept" option\n',
    });
    expect((await invoke(Serve, "--port 8080")).stderr).toBe("");
  });

  test("from the method warns too", async () => {
    expect(await invoke({ name: "app", validate: async () => false, run: () => 1 })).toMatchObject({
      value: 1,
      stderr: expect.stringContaining("app: validate returned false"),
    });
  });

  test.each([0, "", null, "text", { message: "x" }])("while %j is ignored", async (returned) => {
    const Command = commandWith(() => ({ n: flag.int({ validate: () => returned }) }));
    expect(await invoke(Command, "-n 1")).toMatchObject({ exitCode: 0, stderr: "" });
  });
});

describe("accept", () => {
  test.each([
    [(port) => port > 1024, "8080", 8080],
    [(port) => port > 1024, "80", refused("it is not allowed")],
    [(port) => port > 1024 || "it needs root", "80", refused("it needs root")],
    [async () => "it is taken", "80", refused("it is taken")],
    [() => "", "80", refused("it is not allowed")],
  ])("%s with %s", async (accept, text, expected) => {
    expect(await convert(() => flag.int({ accept }), text)).toEqual(expected);
  });

  test("judges every source, and each item", async () => {
    const accept = (value) => value !== "bad";
    const Command = commandWith(() => ({
      files: arg.string({ list: true, optional: true, accept }),
      region: env.string({ accept }),
      mode: flag.string({ accept }),
      force: flag.boolean({ accept: (force) => !force }),
    }));
    expect((await invoke(Command, "a b")).exitCode).toBe(0);
    expect((await invoke(Command, "a bad")).error.parameter).toBe("FILES");
    expect((await invoke(Command, "--force")).error.parameter).toBe("--force");
    expect((await invoke(Command, "", { env: { REGION: "bad" } })).error.source).toBe("env");
    class Configured extends Command {
      configSources = () => [{ mode: "bad" }];
    }
    expect((await invoke(Configured)).error.source).toBe("config");
  });

  test("keeps a secret out of its reason", async () => {
    const Command = commandWith(() => ({
      key: flag.string({ secret: true, accept: (key) => `${key} has expired` }),
    }));
    const { stderr } = await invoke(Command, "--key hunter2");
    expect(stderr).toContain("has expired");
    expect(stderr).not.toContain("hunter2");
  });

  test("that forgets to answer is the author's mistake", async () => {
    const Command = commandWith(() => ({ n: flag.int({ accept: () => undefined }) }));
    expect(await invoke(Command, "-n 1")).toMatchObject({
      exitCode: 70,
      stderr: expect.stringContaining('n: "accept" gave undefined'),
    });
  });
});

test("a driver refuses what the program would", () => {
  const serve = driver(
    "serve",
    commandWith(() => ({
      port: flag.int({ accept: (port) => port > 1024 || "it needs root" }),
      jobs: flag.int({ validate: () => new Error("too many") }),
    })),
  );
  expect(serve.with({ port: 8080 }).argv).toEqual(["serve", "--port=8080"]);
  expect(() => serve.with({ port: 80 }).argv).toThrow("it needs root");
  expect(() => serve.with({ jobs: 9 }).argv).toThrow("too many");
});
