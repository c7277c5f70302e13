import { join } from "node:path";
import { arg, flag } from "pintail";
import { invoke } from "pintail/testing";
import { describe, expect, test } from "vitest";
import { commandWith, convert, refused } from "../../support/commands.js";
import { folderWith } from "../../support/files.js";

test.each([
  ["+7", 7],
  ["-0", 0],
  ["-0x1f", -31],
  ["0o17", 15],
  ["0b101", 5],
  ["1_000", 1000],
  ["9007199254740991", Number.MAX_SAFE_INTEGER],
  ...["1.0", "1e3", " 1", "1_", "1__0", "_1", "0x", "１", "1\n"].map((text) => [text, refused()]),
])("int %j", async (text, expected) => {
  expect(await convert(flag.int, text)).toEqual(expected);
});

test.each([
  [".5", 0.5],
  ["-2.", -2],
  ["1E3", 1000],
  ["1_000.5", 1000.5],
  ["1__0", refused()],
  ["1,5", refused("comma")],
  ["1e999", refused("too large")],
  ["1e-999", refused("too close to 0")],
  ["9007199254740993", refused("exactly")],
  ...["", "NaN", "Infinity", "0x10", "1e", "."].map((text) => [text, refused()]),
])("number %j", async (text, expected) => {
  expect(await convert(flag.number, text)).toEqual(expected);
});

test.each([
  ...["true", "YES", "On", "1"].map((text) => [text, true]),
  ...["FALSE", "no", "off", "0"].map((text) => [text, false]),
  ...["", "y", "2"].map((text) => [text, refused()]),
])("boolean %j", async (text, expected) => {
  expect(await convert(flag.boolean, text)).toEqual(expected);
});

test.each([
  ["m", "m"],
  ["M", "M"],
  ["JSON", "json"],
  ["Ab", refused("one of")],
])("choice %j", async (text, expected) => {
  expect(await convert(() => flag.choice(["m", "M", "json", "ab", "AB"]), text)).toEqual(expected);
});

test.each([
  [{ min: 1, max: 5 }, "5", 5],
  [{ min: 1, max: 5 }, "0", refused("1 to 5")],
  [{ min: 1 }, "0", refused("at least 1")],
  [{ max: 5 }, "6", refused("at most 5")],
  [{ max: 5, list: true, separator: ":" }, "1:6", refused("at most 5")],
])("bounds %j on %s", async (options, text, expected) => {
  expect(await convert(() => flag.int(options), text)).toEqual(expected);
});

test("a count's bounds apply to its total", async () => {
  const Command = commandWith(() => ({ v: flag.count({ min: 2, max: 3 }) }));
  expect((await invoke(Command, "-vv")).value).toEqual({ v: 2 });
  expect((await invoke(Command, "-vvvv")).error).toMatchObject({
    code: "invalid-value",
    value: "4",
  });
});

test("a custom parser and a validate function may be async, and refuse by throwing", async () => {
  const declare = () =>
    flag.custom(async (text) => JSON.parse(text), {
      validate: async (value) => value.ok || Promise.reject(new Error("not ok")),
    });
  expect(await convert(declare, '{"ok":1}')).toEqual({ ok: 1 });
  expect(await convert(declare, "{}")).toEqual(refused("not ok"));
  expect(await convert(declare, "{")).toEqual(refused("JSON"));
});

test("a custom parser cannot give NaN or an invalid date", async () => {
  expect(await convert(() => flag.custom(Number), "x")).toEqual(refused("a number"));
  expect(await convert(() => flag.custom((text) => new Date(text)), "x")).toEqual(
    refused("a date"),
  );
});

describe("path", () => {
  const cwd = folderWith({ "dir/file": "" });

  test.each([
    [{}, "dir/../x", join(cwd, "x")],
    [{}, "~/x", "/home/someone/x"],
    [{}, "~x", join(cwd, "~x")],
    [{}, "", refused("expected a path")],
    [{ exists: "file" }, "-", "-"],
    [{ exists: "file" }, "dir/file", join(cwd, "dir/file")],
    [{ exists: "file" }, "dir", refused("not a directory")],
    [{ exists: "file" }, "dir/file/x", refused("no such file")],
    [{ exists: "directory" }, "dir/file", refused("not a directory")],
    [{ extensions: ["md"] }, "x.txt", join(cwd, "x.txt")],
  ])("%j with %j", async (options, text, expected) => {
    const surroundings = { cwd, env: { HOME: "/home/someone" } };
    expect(await convert(() => flag.path(options), text, surroundings)).toEqual(expected);
  });

  test("a default is resolved and checked too", async () => {
    const at = (path) =>
      commandWith(() => ({ root: arg.path({ default: path, exists: "directory" }) }));
    expect((await invoke(at("."), "", { cwd })).value).toEqual({ root: cwd });
    expect((await invoke(at("gone"), "", { cwd })).stderr).toContain("ROOT (its default): no such");
  });
});
