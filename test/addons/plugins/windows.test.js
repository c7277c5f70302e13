import { spawn } from "node:child_process";
import { basename } from "node:path";
import crossSpawn from "cross-spawn";
import { expect, test } from "vitest";
import { findPlugins, foldersOfPath } from "../../../src/addons/plugins/find.ts";
import { spawner } from "../../../src/toolkit/system/spawn.ts";
import { folderWith } from "../../support/files.js";

test("on Windows, PATHEXT says what runs and which file wins, in any case", () => {
  const first = folderWith({
    "app-x": "",
    "app-x.ps1": "",
    "app-x.cmd": "",
    "App-X.EXE": "",
    "app-y.bat": "",
  });
  const second = folderWith({ "app-z.cmd": "" });
  const machine = {
    platform: "win32",
    env: { Path: `${first};;.;"${second}"`, PathExt: ".EXE;.CMD" },
  };
  const found = findPlugins(foldersOfPath(undefined, machine), "app-", machine);
  expect(found.map(({ name, file, kind }) => [name, basename(file), kind])).toEqual([
    ["x", "App-X.EXE", "executable"],
    ["x", "app-x.cmd", "executable"],
    ["z", "app-z.cmd", "executable"],
  ]);
});

test("on Windows, a script in a plugin folder is a module though PATHEXT has .JS", () => {
  const folder = { path: folderWith({ "x.js": "" }), source: "folder", needsPrefix: false };
  expect(
    findPlugins([folder], "app-", { platform: "win32", env: { PATHEXT: ".JS" } }),
  ).toMatchObject([{ kind: "module" }]);
});

test("only Windows starts programs through cross-spawn", async () => {
  expect(await spawner("win32")).toBe(crossSpawn);
  expect(await spawner("linux")).toBe(spawn);
});
