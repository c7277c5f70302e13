import { arg, flag } from "pintail";
import { driver } from "pintail/exec";
import { check, complete, invoke } from "pintail/testing";
import { describe, expect, test } from "vitest";
import { commandWith, outcome } from "../../support/commands.js";

describe("nextWord", () => {
  const App = commandWith(() => ({
    parallel: flag.int({ short: "p", implied: 8, nextWord: true }),
    color: flag.choice(["always", "never"], { implied: "always", nextWord: true }),
    tag: flag.string({ list: true, implied: "all", nextWord: true }),
    all: flag.boolean({ short: "a" }),
    files: arg.string({ list: true, optional: true }),
  }));

  test.each([
    ["--parallel 4 x", { parallel: 4, files: ["x"] }],
    ["--parallel", { parallel: 8 }],
    ["--parallel --all", { parallel: 8, all: true }],
    ["--parallel -a", { parallel: 8, all: true }],
    ["--parallel -- 4", { parallel: 8, files: ["4"] }],
    ["--parallel=4 5", { parallel: 4, files: ["5"] }],
    ["--parallel -4", { parallel: -4 }],
    ["-ap 4", { parallel: 4, all: true }],
    ["-p4 5", { parallel: 4, files: ["5"] }],
    ["--tag - --tag '' --tag --tag '- a b'", { tag: ["-", "", "all", "- a b"] }],
    ["--parallel '--tag=a b'", { parallel: 8, tag: ["a b"] }],
    ["--parallel x", { error: "invalid-value" }],
    ["--tag --nope", { error: "unknown-flag" }],
    ["--tag '--nope=a b'", { error: "unknown-flag" }],
    ["--tag \u2014all", { error: "unknown-flag" }],
  ])("%s", async (line, expected) => {
    expect(await outcome(App, line)).toMatchObject(expected);
  });

  test("help shows the value apart from the flag", async () => {
    expect((await invoke(App, "-h")).stdout).toMatch(/--parallel \[PARALLEL\] +\(alone: 8\)/);
  });

  test.each([
    ["--color ", ["always", "never"]],
    ["--color --a", ["--all"]],
    ["--color never ", []],
  ])("Tab after %j", async (line, values) => {
    expect((await complete(App, line)).candidates.map(({ value }) => value)).toEqual(values);
  });

  test("a wrapper's value is not taken for an argument when Tab is pressed", async () => {
    const { stdout, value } = await invoke(App, "--parallel 4 __complete --a");
    expect([stdout, value]).toEqual(["--all\n:4\n", undefined]);
  });

  test("a driver may write the value as a word of its own", () => {
    const call = driver("x", App, { separateValues: true });
    expect(call.with({ parallel: 4 }).argv).toEqual(["x", "--parallel", "4"]);
    expect(call.with({ parallel: -4 }).argv).toEqual(["x", "--parallel=-4"]);
  });

  test("check reports a wrong implied value, and nothing else", async () => {
    const Wrong = commandWith(() => ({ a: flag.string({ implied: true, nextWord: true }) }));
    expect(await check(Wrong)).toMatchObject([{ message: 'Probe.a: "implied" must be a string' }]);
  });

  test("it needs an implied value", async () => {
    const { stderr } = await invoke(commandWith(() => ({ a: flag.int({ nextWord: true }) })));
    expect(stderr).toContain('"nextWord" needs "implied"');
  });
});

describe('unknownFlag with "with-value"', () => {
  class Generate {
    dry = flag.boolean();
    words = arg.choice(["api", "x"], { list: true, optional: true });
    unknownFlag = (word) => word === "--switch" || "with-value";
    run = (ctx) => [ctx.unknown.join(" "), this.words.join(" ")];
  }
  const app = { subcommands: () => ({ g: Generate }) };

  test.each([
    ["g api --port 3000", "--port 3000", "api"],
    ["g --port 3000 api -q 1 x", "--port 3000 -q 1", "api x"],
    ["g --port=3000 api", "--port=3000", "api"],
    ["g --a --b 1 --c --dry api", "--a --b 1 --c", "api"],
    ["g --offset -5 api", "--offset -5", "api"],
    ["g -p3000 api", "-p3000", "api"],
    ["g -5 api", "-5", "api"],
    ["g --a -- api", "--a", "api"],
    ["g --switch api --last", "--switch --last", "api"],
    ["--early=1 g api --port 2", "--early=1 --port 2", "api"],
  ])("%s", async (line, unknown, words) => {
    expect((await invoke(app, line)).value).toEqual([unknown, words]);
  });

  test("Tab offers no argument for the value", async () => {
    expect((await complete(app, "g --port ")).candidates).toEqual([]);
    expect((await complete(app, "g --port 1 a")).candidates).toEqual([{ value: "api" }]);
  });
});

describe("a boolean with nextWord", () => {
  const App = commandWith(() => ({
    clean: flag.boolean({ short: "c", nextWord: true }),
    all: flag.boolean({ short: "a" }),
    words: arg.choice(["mocha", "true", "false", "no", "FALSE"], { list: true, optional: true }),
  }));

  test.each([
    ["--clean false mocha", false, ["mocha"]],
    ["--clean true false", true, ["false"]],
    ["-ac false", false, []],
    ["--clean", true, []],
    ["--clean mocha", true, ["mocha"]],
    ["--clean no", true, ["no"]],
    ["--clean FALSE", true, ["FALSE"]],
    ["--clean -- false", true, ["false"]],
    ["--clean=true false", true, ["false"]],
    ["--no-clean true", false, ["true"]],
    ["-ca false", true, ["false"]],
  ])("reads %s", async (line, clean, words) => {
    expect(await outcome(App, line)).toMatchObject({ clean, words });
  });

  test("keeps its word from the program that is passed through", async () => {
    const Wrapper = commandWith(() => ({
      passthrough: "after-argument",
      clean: flag.boolean({ default: true, nextWord: true }),
      words: arg.rest(),
    }));
    expect(await outcome(Wrapper, "--clean false mocha --clean true")).toMatchObject({
      clean: false,
      words: ["mocha", "--clean", "true"],
    });
  });

  test("is shown by help, completed beside the other words, and passes check", async () => {
    expect((await invoke(App, "--help")).stdout).toContain("--clean [true|false]");
    const withCommand = {
      clean: flag.boolean({ nextWord: true }),
      subcommands: () => ({ test() {} }),
    };
    const { candidates } = await complete(withCommand, "--clean t");
    expect(candidates.map(({ value }) => value).sort()).toEqual(["test", "true"]);
    expect(await check(App)).toEqual([]);
  });

  test("is written by a driver so that it takes no argument", async () => {
    const { argv } = driver("app", App).with({ clean: true, words: ["false"] });
    expect(await outcome(App, argv.slice(1))).toMatchObject({ clean: true, words: ["false"] });
  });
});
