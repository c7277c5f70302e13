import { readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { arg, flag } from "pintail";
import { configFile } from "pintail/config";
import { invoke } from "pintail/testing";
import { describe, expect, test } from "vitest";
import { commandWith, convert, refused } from "../../support/commands.js";
import { folderWith } from "../../support/files.js";

const cwd = folderWith({
  "t.txt": "top",
  "dir/t.txt": "in dir",
  "dir/deep/t.txt": "in deep",
  "dir/app.json": '{ "port": 1 }',
  "app.json": '{ "port": 2 }',
});
symlinkSync("dir/deep", join(cwd, "link"));
symlinkSync("t.txt", join(cwd, "file-link"));
symlinkSync("nowhere", join(cwd, "dangling"));

const pathOf = (text, options, where) =>
  convert(() => flag.path(options), text, { cwd, env: { HOME: cwd }, ...where });

describe("a final slash", () => {
  test.each([
    ["backup/", `${cwd}/backup/`],
    ["backup//", `${cwd}/backup/`],
    ["backup/.", `${cwd}/backup/`],
    ["~/a/b/", `${cwd}/a/b/`],
    ["link/", `${cwd}/link/`],
    ["dangling/", `${cwd}/dangling/`],
    ["dir/", `${cwd}/dir`],
    ["./", cwd],
    ["/", "/"],
    ["backup.", `${cwd}/backup.`],
    ["t.txt/", refused("not a directory")],
    ["t.txt/.", refused("not a directory")],
    ["file-link/", refused("not a directory")],
  ])("%s", async (text, expected) => {
    expect(await pathOf(text)).toEqual(expected);
  });

  test("is refused on a file that must exist", async () => {
    expect(await pathOf("t.txt/", { exists: "file" })).toEqual(refused("not a directory"));
  });

  test("counts in a default, a variable and a list too", async () => {
    const Copy = commandWith(() => ({
      to: flag.path({ default: "out/" }),
      log: flag.path({ env: "LOG" }),
      files: arg.path({ list: true }),
    }));
    const { value } = await invoke(Copy, "a b/", { cwd, env: { LOG: "logs/" } });
    expect(value).toEqual({
      to: `${cwd}/out/`,
      log: `${cwd}/logs/`,
      files: [`${cwd}/a`, `${cwd}/b/`],
    });
  });
});

describe("..", () => {
  test.each([
    ["link/../t.txt", `${cwd}/dir/t.txt`],
    ["link/./../new", `${cwd}/dir/new`],
    ["link/../../t.txt", `${cwd}/t.txt`],
    ["~/link/..", `${cwd}/dir`],
    [`${cwd}/link/../t.txt`, `${cwd}/dir/t.txt`],
    ["dir/../link/t.txt", `${cwd}/link/t.txt`],
    ["missing/../t.txt", `${cwd}/t.txt`],
    ["a..b/..c", `${cwd}/a..b/..c`],
    ["t.txt/../t.txt", refused("not a directory")],
  ])("%s", async (text, expected) => {
    expect(await pathOf(text)).toEqual(expected);
  });

  test("leaves a working directory that is a link", async () => {
    expect(await pathOf("../t.txt", {}, { cwd: join(cwd, "link") })).toBe(`${cwd}/dir/t.txt`);
  });

  test("goes through a link on the way to a config file", async () => {
    const root = {
      port: flag.int(),
      configSources: () => [configFile("link/../app.json")],
      run: () => root.port,
    };
    expect((await invoke(root, "", { cwd })).value).toBe(1);
  });
});

test("a file that must exist is the one that the system opens", async () => {
  const name = fc.constantFrom("dir", "deep", "link", "t.txt", "file-link", "gone", "..", ".", "");
  const read = (path) => {
    try {
      return readFileSync(path, "utf8");
    } catch {
      return undefined;
    }
  };
  const property = fc.asyncProperty(fc.array(name, { maxLength: 4 }), name, async (names, last) => {
    const text = [".", ...names, "t.txt", ...(last ? [] : [""])].join("/");
    const value = await pathOf(text, { exists: "file" });
    expect(value.refused ? undefined : readFileSync(value, "utf8")).toBe(read(`${cwd}/${text}`));
  });
  await fc.assert(property, { seed: 12, numRuns: 500 });
});
