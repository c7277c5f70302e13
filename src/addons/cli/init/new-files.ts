import { printable } from "../../../kernel/run/errors/printable.js";
import { listed } from "../../../toolkit/text/phrases.js";

const fs = process.getBuiltinModule("node:fs");
const { dirname, join, relative } = process.getBuiltinModule("node:path");

/** A file to write. Its path is relative, and written with `/`. */
export interface NewFile {
  readonly path: string;
  readonly contents: string | Uint8Array;
}

/** Writes all the files or none, and never replaces anything. `folder` is absolute. */
export function writeNewFiles(folder: string, files: readonly NewFile[]): void {
  const notFolder = obstacleToFolder(folder);
  if (notFolder) throw new Error(`${printable(notFolder)} is not a folder, so nothing was written`);

  const clashes = new Set(files.flatMap(({ path }) => obstacleToFile(join(folder, path)) ?? []));
  if (clashes.size > 0) {
    const names = [...clashes].map((path) => relative(folder, path));
    throw new Error(
      `${printable(folder)} already has ${listed(names, "and")}, so nothing was written; ` +
        `move ${names.length > 1 ? "them" : "it"} away, or choose another folder`,
    );
  }

  const undoSteps: (() => void)[] = [];
  try {
    for (const { path, contents } of files) createFile(join(folder, path), contents, undoSteps);
  } catch (cause) {
    for (const undo of undoSteps.reverse()) undo();
    throw new Error(`cannot write the project in ${printable(folder)}`, { cause });
  }
}

/** Finds whatever has this path or a parent's, and does not lead to a folder. */
function obstacleToFolder(path: string): string | undefined {
  const parent = dirname(path);
  if (parent === path) return undefined;
  if (fs.existsSync(path)) return fs.statSync(path).isDirectory() ? undefined : path;
  return obstacleToFile(path);
}

/** A link counts even if it leads nowhere, since writing to it would create its target. */
function obstacleToFile(path: string): string | undefined {
  const obstacle = obstacleToFolder(dirname(path));
  if (obstacle) return obstacle;
  return fs.lstatSync(path, { throwIfNoEntry: false }) ? path : undefined;
}

function createFile(path: string, contents: NewFile["contents"], undoSteps: (() => void)[]): void {
  createFolder(dirname(path), undoSteps);
  // With "wx", a file that has appeared since the check is an error too.
  const descriptor = fs.openSync(path, "wx");
  undoSteps.push(() => fs.unlinkSync(path));
  try {
    fs.writeFileSync(descriptor, contents);
  } finally {
    fs.closeSync(descriptor);
  }
}

function createFolder(path: string, undoSteps: (() => void)[]): void {
  if (fs.existsSync(path) || dirname(path) === path) return;
  createFolder(dirname(path), undoSteps);
  fs.mkdirSync(path);
  undoSteps.push(() => fs.rmdirSync(path));
}
