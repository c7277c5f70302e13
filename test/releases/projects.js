import { mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { folderWith } from "../support/files.js";

/** An ES module project in which `pintail` is the given build. */
export function projectOn({ folder: build }, files) {
  const folder = folderWith({ "package.json": '{ "type": "module" }', ...files });
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(build, join(folder, "node_modules/pintail"));
  return folder;
}
