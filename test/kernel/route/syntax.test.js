import { arg, flag } from "pintail";
import { invoke } from "pintail/testing";
import { describe, expect, test } from "vitest";
import { commandWith, outcome } from "../../support/commands.js";

const Everyday = commandWith(() => ({
  name: flag.string({ short: "n", aliases: ["title"] }),
  all: flag.boolean({ short: "a" }),
  cache: flag.boolean({ default: true }),
  strict: flag.boolean({ negatable: false }),
  dryRun: flag.boolean(),
  verbose: flag.count({ short: "v" }),
  httpURL: flag.string(),
  C: flag.string(),
  one: flag.boolean({ short: "1" }),
  words: arg.string({ list: true, optional: true }),
}));

describe("flags", () => {
  test.each([
    ["--name v", { name: "v" }],
    ["--title=v", { name: "v" }],
    ["-n v", { name: "v" }],
    ["-nv", { name: "v", verbose: 0 }],
    ["-n=v", { name: "v" }],
    ["-n=", { name: "" }],
    ["-n==", { name: "=" }],
    ["-avn v", { all: true, verbose: 1, name: "v" }],
    ["-n'two words'", { name: "two words" }],
    ["--name '--two words'", { name: "--two words" }],
    ["--name=😀 -n😀é", { name: "😀é" }],
    ["-a=no", { all: false }],
    ["--no-cache", { cache: false }],
    ["--no-cache --cache", { cache: true }],
    ["--verbose=3 -v", { verbose: 4 }],
    ["-v --verbose=0", { verbose: 0 }],
    ["--http-url x", { httpURL: "x" }],
    ["-C x", { C: "x" }],
    ["x -a y", { all: true, words: ["x", "y"] }],
    ["- -5 -.5 -2h '- item' —dash", { words: ["-", "-5", "-.5", "-2h", "- item", "—dash"] }],
    ["-1", { one: true, words: [] }],
    ["-a -- -a -- --help", { words: ["-a", "--", "--help"] }],
    ["'' ''", { words: ["", ""] }],
  ])("%s", async (line, values) => {
    expect(await outcome(Everyday, line)).toMatchObject(values);
  });

  test.each([
    ["--name --", "missing-value"],
    ["--name -a", "missing-value"],
    ["--name -1", "missing-value"],
    ["--name --unheard-of", "missing-value"],
    ["-an", "missing-value"],
    ["--no-strict", "unknown-flag"],
    ["--no-name", "unknown-flag"],
    ["--no-a", "unknown-flag"],
    ["--C x", "unknown-flag"],
    ["-ax", "unknown-flag"],
    ["---all", "unknown-flag"],
    ["--=x", "unknown-flag"],
    ["--__proto__=x", "unknown-flag"],
    ["--no-cache=true", "invalid-value"],
    ["--verbose=-1", "invalid-value"],
  ])("%s is %s", async (line, error) => {
    expect(await outcome(Everyday, line)).toEqual({ error });
  });

  test.each(["—dry-run", "–dry-run", "--dry_run", "--dryRun", "-dry-run", "--DRY-RUN"])(
    "%s is refused with the right spelling",
    async (word) => {
      const { error, stderr } = await invoke(Everyday, [word]);
      expect(error).toMatchObject({ code: "unknown-flag", word, suggestions: ["--dry-run"] });
      expect(stderr).toContain("Did you mean --dry-run?");
    },
  );

  test("a missing value shows the attached form", async () => {
    expect((await invoke(Everyday, "--name --all")).stderr).toContain("write --name=--all");
  });

  test("a declared --no-x wins over the negation", async () => {
    const Both = commandWith(() => ({ color: flag.boolean(), noColor: flag.string() }));
    expect(await outcome(Both, "--color --no-color x")).toEqual({ color: true, noColor: "x" });
  });

  test("occurrences keep the order typed, under the declared names", async () => {
    class Filter extends Everyday {
      run = (ctx) => ctx.occurrences;
    }
    expect((await invoke(Filter, "--title a -vn b --no-cache")).value).toEqual([
      { name: "name", value: "a" },
      { name: "verbose", value: true },
      { name: "name", value: "b" },
      { name: "cache", value: false },
    ]);
  });
});

describe("abbreviations", () => {
  const Flags = commandWith(() => ({
    verbose: flag.boolean(),
    verify: flag.boolean({ default: true }),
    color: flag.string({ aliases: ["colour"] }),
    port: flag.int(),
    portable: flag.boolean(),
    secret: flag.boolean({ hidden: true }),
  }));
  const App = { subcommands: () => ({ start: Flags, status: Flags, deploy: Flags }) };

  test.each([
    ["dep --verb", { verbose: true }],
    ["dep --col=red", { color: "red" }],
    ["dep --port 1", { port: 1, portable: false }],
    ["dep --no-veri", { verify: false }],
    ["dep --ver", { error: "ambiguous" }],
    ["dep --sec", { error: "unknown-flag" }],
    ["sta", { error: "ambiguous" }],
    ["''", { error: "unknown-command" }],
  ])("%s", async (line, values) => {
    expect(await outcome(App, line, { abbreviations: true })).toMatchObject(values);
  });

  test("are off by default", async () => {
    expect(await outcome(App, "dep")).toEqual({ error: "unknown-command" });
  });

  test("an ambiguous one lists what it could be", async () => {
    const { stderr } = await invoke(App, "sta", { abbreviations: true });
    expect(stderr).toContain('"sta" is ambiguous: it could be start or status');
  });
});

describe("singleDashLong", () => {
  test.each([
    ["-name x", { name: "x" }],
    ["-name=x", { name: "x" }],
    ["--name x", { name: "x" }],
    ["-no-cache", { cache: false, name: undefined }],
    ["-avv", { all: true, verbose: 2 }],
    ["-bogus", { error: "unknown-flag" }],
  ])("%s", async (line, values) => {
    expect(await outcome(Everyday, line, { singleDashLong: true })).toMatchObject(values);
  });
});

describe("arguments", () => {
  const Mixed = commandWith(() => ({
    first: arg.string({ optional: true }),
    middle: arg.string({ list: true, optional: true }),
    second: arg.string({ default: "d" }),
    last: arg.string({ env: "LAST" }),
  }));

  test.each([
    ["a", { first: undefined, middle: [], second: "d", last: "a" }],
    ["a b", { first: "a", middle: [], second: "d", last: "b" }],
    ["a b c", { first: "a", middle: ["b"], second: "d", last: "c" }],
    ["a b c x y", { first: "a", middle: ["b", "c"], second: "x", last: "y" }],
    ["", { error: "missing-argument" }],
  ])("optional ones fill from the left: %s", async (line, values) => {
    expect(await outcome(Mixed, line)).toEqual(values);
  });

  test("one that the environment gives needs no word", async () => {
    expect(await outcome(Mixed, "", { env: { LAST: "e" } })).toMatchObject({ last: "e" });
  });

  test("the words after -- fill only arg.rest", async () => {
    const Run = commandWith(() => ({ script: arg.string(), rest: arg.rest() }));
    expect(await outcome(Run, "-- build")).toEqual({ error: "missing-argument" });
    expect(await outcome(Run, "build more")).toEqual({ error: "extra-argument" });
  });
});

describe("a line given as one string", () => {
  test.each([
    [String.raw`a\ b "c \" \$ \x" 'd \'`, ["a b", String.raw`c " $ \x`, "d \\"]],
    [`  a""b   '' $HOME * `, ["ab", "", "$HOME", "*"]],
    ["a \\\nb", ["a", "b"]],
  ])("%s", async (line, words) => {
    expect((await outcome(Everyday, line)).words).toEqual(words);
  });

  test("an open quote is the author's mistake", async () => {
    await expect(outcome(Everyday, "a 'b")).rejects.toThrow("unclosed ' at column 3");
  });
});
