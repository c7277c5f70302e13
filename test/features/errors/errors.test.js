import { arg, ExitError, flag, UsageError } from "pintail";
import { invoke } from "pintail/testing";
import { describe, expect, test } from "vitest";

const throwing = (error, more) => ({ name: "app", run: () => Promise.reject(error), ...more });

class Serve {
  port = flag.int();
  debugKey = flag.boolean({ hidden: true });
  root = arg.path({ default: "." });
  run() {}
}
const tree = (more) => ({
  name: "myapp",
  subcommands: () => ({ serve: Serve, status: Serve, secret: { hidden: true, run() {} } }),
  ...more,
});

test("a usage error gives the fault, the fix, the usage line and the way to help", async () => {
  const { exitCode, error, stdout, stderr } = await invoke(tree(), "serve --prot 80");
  expect([exitCode, stdout]).toEqual([2, ""]);
  expect(stderr).toBe(
    "myapp serve: unknown flag --prot. Did you mean --port?\n\n" +
      "Usage: myapp serve [flags] [ROOT]\nRun 'myapp serve --help' for details.\n",
  );
  expect(error).toMatchObject({
    code: "unknown-flag",
    word: "--prot",
    path: ["myapp", "serve"],
    suggestions: ["--port"],
  });
});

test.each([
  ["sevre", ["serve"]],
  ["stat", ["status"]],
  ["SERVE", ["serve"]],
  ["secrt", []],
  ["xyzzy", []],
  ["serve --debug-ke", []],
  ["serve --no-port", []],
  ["serve -help", ["--help"]],
])("%s suggests %j", async (line, suggestions) => {
  expect((await invoke(tree(), line)).error.suggestions).toEqual(suggestions);
});

test("a Suggester replaces the suggestions, here and below", async () => {
  const root = tree({ suggest: (word, known) => `${word}:${known.join("+")}` });
  expect((await invoke(root, "x")).error.suggestions[0]).toMatch(/^x:serve\+status\+help/);
  expect((await invoke(root, "serve --x")).error.suggestions).toEqual(["--x:--port+--help"]);
  expect((await invoke(tree({ suggest() {} }), "sevre")).stderr).not.toContain("Did you mean");
});

test("a typed word cannot control the terminal, or fill it", async () => {
  const { stderr } = await invoke(tree(), [`\x1b]0;x\x07\n${"y".repeat(100_000)}`]);
  expect(stderr).toContain(String.raw`"\x1b]0;x\x07\nyyy`);
  expect(stderr.length).toBeLessThan(300);
});

describe("what is thrown decides the code and the text", () => {
  const cyclic = new Error("a", { cause: new Error("b") });
  cyclic.cause.cause = cyclic;

  test.each([
    [new ExitError(3), 3, ""],
    [new ExitError(0), 0, ""],
    [new ExitError(4, "why"), 4, "why\n"],
    [new ExitError("no code"), 1, "no code\n"],
    [new ExitError(256), 1, ""],
    [new ExitError(-1), 1, ""],
    [Object.assign(new Error("child failed"), { exitCode: 9 }), 9, "child failed\n"],
    [new UsageError("no"), 2, "app: no\n\nUsage: app [flags]\nRun 'app --help' for details.\n"],
    [new Error("a", { cause: "b" }), 1, "app: a\n  caused by: b\n"],
    [cyclic, 1, "app: a\n  caused by: b\n"],
    [new AggregateError([new Error("a"), "b"], "both"), 1, "app: both\n  - a\n  - b\n"],
    [Object.create(null), 1, "app: [Object: null prototype] {}\n"],
    ["text", 1, "app: text\n"],
    [undefined, 1, "app: undefined\n"],
    [{ odd: 1 }, 1, "app: { odd: 1 }\n"],
  ])("%s", async (error, exitCode, stderr) => {
    expect(await invoke(throwing(error))).toEqual({ exitCode, error, stdout: "", stderr });
  });

  test("PINTAIL_DEBUG adds the stack", async () => {
    const { stderr } = await invoke(throwing(new Error("x")), "", { env: { PINTAIL_DEBUG: "1" } });
    expect(stderr).toMatch(/at .*errors\.test\.js/);
  });
});

describe("onError", () => {
  const nested = (parent, child) => ({
    name: "app",
    onError: parent,
    subcommands: () => ({ x: throwing(new Error("boom"), { onError: child }) }),
  });

  test("is asked leaf first, and a number ends the matter", async () => {
    expect(
      await invoke(
        nested(expect.unreachable, () => 7),
        "x",
      ),
    ).toMatchObject({ exitCode: 7, stderr: "" });
    expect(
      await invoke(
        nested(
          async () => 0,
          () => {},
        ),
        "x",
      ),
    ).toMatchObject({ exitCode: 0, stderr: "" });
    expect(
      await invoke(
        nested(
          () => {},
          () => {},
        ),
        "x",
      ),
    ).toMatchObject({ exitCode: 1, stderr: "app x: boom\n" });
  });

  test("that fails hides neither error", async () => {
    const { stderr } = await invoke(
      nested(undefined, () => Promise.reject(new Error("worse"))),
      "x",
    );
    expect(stderr).toBe("app x: boom\napp x: worse\n");
  });

  test("sees usage errors, and can read the flags that were fine", async () => {
    class App {
      json = flag.boolean();
      port = flag.int({ default: 1 });
      run() {}
      onError(error, ctx) {
        ctx.print(error.code, this.json, this.port);
        return 64;
      }
    }
    expect(await invoke(App, "--nope --json")).toMatchObject({
      exitCode: 64,
      stdout: "unknown-flag true 1\n",
    });
    expect((await invoke(App, "--port x --json")).stdout).toBe("invalid-value true 1\n");
  });
});

test("the cause of a value that a flag cannot take is its text", async () => {
  const { error } = await invoke(() => {}, "--help=x");
  expect(error.cause).toMatch(/^expected one of default/);
});
