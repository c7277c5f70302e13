import { cpSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { folderWith, ROOT } from "./files.js";
import { node } from "./processes.js";

export const pintail = (cwd, ...words) => node([join(ROOT, "dist/cli.js"), ...words], { cwd });

/** Builds into the project's `out`, which must succeed. Gives what the build said. */
export async function build(project, entry, ...words) {
  const { status, stdout, stderr } = await pintail(project, "build", entry, "--out=out", ...words);
  expect(status, stdout + stderr).toBe(0);
  return stderr;
}

/** A copy of the project's `out`, in a folder that has no `node_modules` above it. */
export function moved(project) {
  const folder = join(folderWith(), "moved é #1");
  cpSync(join(project, "out"), folder, { recursive: true });
  return folder;
}

/** The paths of all the files below a folder. */
export function filesIn(folder) {
  const paths = readdirSync(folder, { recursive: true }).map((name) => join(folder, name));
  return paths.filter((path) => statSync(path).isFile()).sort();
}

/** The text of each file below a folder, by path. */
export function contentsOf(folder) {
  return Object.fromEntries(filesIn(folder).map((path) => [path, readFileSync(path, "latin1")]));
}

/** The files of a package in `node_modules`. */
export function packageFiles(name, manifest, files) {
  const all = { "package.json": JSON.stringify({ name, version: "1.0.0", ...manifest }), ...files };
  return Object.fromEntries(
    Object.entries(all).map(([file, text]) => [`node_modules/${name}/${file}`, text]),
  );
}
