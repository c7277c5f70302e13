// Writes a built program into its folder, which may hold an earlier build and files of the user's.

import { isString } from "../../kernel/fields/guards.js";
import { renameOver } from "../../toolkit/system/replace-file.js";
import { listed } from "../../toolkit/text/phrases.js";
import { isInside } from "./packages.js";

const fs = process.getBuiltinModule("node:fs");
const { dirname, join } = process.getBuiltinModule("node:path");

const MAX_NAMED = 5;

export interface OutputFile {
  readonly contents: string | Uint8Array;
  readonly isExecutable?: boolean;
}

export class OutputFolder {
  readonly #folder: string;
  readonly #list: string;
  /** What the last build wrote, as paths from the folder. */
  readonly #written: ReadonlySet<string>;

  /** `list` is the file in the folder that says what a build wrote. */
  constructor(folder: string, list: string) {
    this.#folder = folder;
    this.#list = list;
    this.#written = new Set(this.#readList());
  }

  /** Whether a build wrote the file at this path from the folder. */
  wrote(path: string): boolean {
    return this.#written.has(path);
  }

  /**
   * Writes the files, and removes the last build's others. Nothing is replaced until every file is on
   * the disk, and they are then replaced in order, so the launcher belongs last.
   */
  write(files: ReadonlyMap<string, OutputFile>): void {
    const paths = [...files.keys(), this.#list];
    const taken = paths.filter((path) => this.#isTaken(path, files.get(path)));
    if (taken.length > 0) {
      const named = taken.slice(0, MAX_NAMED).map((path) => join(this.#folder, path));
      const fix = "remove it, or choose another folder";
      throw new Error(`a file that no build wrote is at ${listed(named, "and")}; ${fix}`);
    }
    const stale = [...this.#written].filter((path) => !paths.includes(path));
    // If this stops halfway, the next build must know of both builds' files.
    this.#replace([[this.#list, listOf([...paths, ...stale])], ...files]);
    for (const path of stale) this.#remove(path);
    this.#replace([[this.#list, listOf(paths)]]);
  }

  #readList(): string[] {
    try {
      const { written } = JSON.parse(fs.readFileSync(join(this.#folder, this.#list), "utf8"));
      return written.filter(
        (path: unknown) => isString(path) && isInside(join(this.#folder, path), this.#folder),
      );
    } catch {
      // Then no file counts as a build's, and none is replaced or removed.
      return [];
    }
  }

  #isTaken(path: string, file: OutputFile | undefined): boolean {
    const target = join(this.#folder, path);
    const stats = fs.lstatSync(target, { throwIfNoEntry: false });
    if (!stats) return false;
    if (!stats.isFile()) return true;
    return (
      !this.wrote(path) && !(file && fs.readFileSync(target).equals(Buffer.from(file.contents)))
    );
  }

  #replace(files: readonly (readonly [string, OutputFile])[]): void {
    const suffix = `.${process.pid}.tmp`;
    const staged: string[] = [];
    try {
      for (const [path, { contents, isExecutable }] of files) {
        const target = join(this.#folder, path);
        fs.mkdirSync(dirname(target), { recursive: true });
        const file = fs.openSync(target + suffix, "wx", isExecutable ? 0o777 : 0o666);
        staged.push(target);
        try {
          fs.writeFileSync(file, contents);
        } finally {
          fs.closeSync(file);
        }
      }
      for (const target of staged) renameOver(target + suffix, target);
    } catch (error) {
      for (const target of staged) fs.rmSync(target + suffix, { force: true });
      throw error;
    }
  }

  /** Removes a file, and the folders that this leaves empty. */
  #remove(path: string): void {
    const target = join(this.#folder, path);
    if (!fs.existsSync(target) || !fs.lstatSync(target).isFile()) return;
    // A folder on the way may have been replaced by a link to somewhere else.
    if (!isInside(fs.realpathSync(target), fs.realpathSync(this.#folder))) return;
    fs.rmSync(target);
    for (let above = dirname(path); above !== "."; above = dirname(above)) {
      if (fs.readdirSync(join(this.#folder, above)).length > 0) return;
      fs.rmdirSync(join(this.#folder, above));
    }
  }
}

function listOf(paths: readonly string[]): OutputFile {
  return { contents: `${JSON.stringify({ written: paths.toSorted() }, null, 2)}\n` };
}
