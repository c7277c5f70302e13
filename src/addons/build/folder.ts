// Writes a built program into its folder, which may hold an earlier build and files of the user's.

import { isString } from "../../kernel/fields/guards.js";
import { renameOver } from "../../toolkit/system/replace-file.js";
import { listed } from "../../toolkit/text/phrases.js";
import { isInside } from "./packages.js";

const { createHash } = process.getBuiltinModule("node:crypto");
const fs = process.getBuiltinModule("node:fs");
const { dirname, join } = process.getBuiltinModule("node:path");

const MAX_NAMED = 5;

export interface OutputFile {
  readonly contents: string | Uint8Array;
  readonly isExecutable?: boolean;
}

/** A file's path from the folder, and the hash of what a build put in it. */
type Entry = readonly [path: string, hash: string];

export class OutputFolder {
  readonly #folder: string;
  readonly #list: string;
  /** What the last build wrote. */
  readonly #written: readonly Entry[];

  /** `list` is the file in the folder that says what a build wrote. It is in the library folder. */
  constructor(folder: string, list: string) {
    this.#folder = folder;
    this.#list = list;
    this.#written = this.#readList();
  }

  /** Whether a build wrote a file at this path from the folder. */
  wrote(path: string): boolean {
    return this.#written.some(([one]) => one === path);
  }

  /**
   * Writes the files, and removes the last build's others. Nothing is replaced until every file is on
   * the disk, and they are then replaced in order, so the launcher belongs last.
   */
  write(files: ReadonlyMap<string, OutputFile>): void {
    const entries = [...files].map(([path, { contents }]): Entry => [path, hashOf(contents)]);
    const taken = entries.filter((entry) => this.#isTaken(entry)).map(([path]) => path);
    const hasList = fs.existsSync(join(this.#folder, this.#list));
    if (hasList && this.#written.length === 0) taken.push(this.#list);
    if (taken.length > 0) {
      const named = taken.slice(0, MAX_NAMED).map((path) => join(this.#folder, path));
      const fix = "remove it, or choose another folder";
      throw new Error(`a file that no build wrote is at ${listed(named, "and")}; ${fix}`);
    }
    // If this stops halfway, the next build must know of both builds' files.
    this.#replace([[this.#list, listOf([...entries, ...this.#written])], ...files]);
    for (const entry of this.#written) if (!files.has(entry[0])) this.#remove(entry);
    this.#replace([[this.#list, listOf(entries)]]);
  }

  #readList(): Entry[] {
    try {
      const { written } = JSON.parse(fs.readFileSync(join(this.#folder, this.#list), "utf8"));
      return written.filter(
        ([path]: unknown[]) => isString(path) && isInside(join(this.#folder, path), this.#folder),
      );
    } catch {
      // Then no file counts as a build's, and none is replaced or removed.
      return [];
    }
  }

  #isTaken([path, wanted]: Entry): boolean {
    const target = join(this.#folder, path);
    const stats = fs.lstatSync(target, { throwIfNoEntry: false });
    if (!stats) return false;
    if (!stats.isFile()) return true;
    // Building again mends a damaged file in the library. One beside it may now be the user's.
    if (path.includes("/") && this.wrote(path)) return false;
    const found = hashOf(fs.readFileSync(target));
    return found !== wanted && !this.#written.some(([one, hash]) => one === path && hash === found);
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

  /** Removes a file that is as it was written, and the folders that this leaves empty. */
  #remove([path, hash]: Entry): void {
    const target = join(this.#folder, path);
    if (!fs.existsSync(target) || !fs.lstatSync(target).isFile()) return;
    // A folder on the way may have been replaced by a link to somewhere else.
    if (!isInside(fs.realpathSync(target), fs.realpathSync(this.#folder))) return;
    if (hashOf(fs.readFileSync(target)) !== hash) return;
    fs.rmSync(target);
    for (let above = dirname(path); above !== "."; above = dirname(above)) {
      if (fs.readdirSync(join(this.#folder, above)).length > 0) return;
      fs.rmdirSync(join(this.#folder, above));
    }
  }
}

function listOf(written: readonly Entry[]): OutputFile {
  return { contents: `${JSON.stringify({ written })}\n` };
}

function hashOf(contents: OutputFile["contents"]): string {
  return createHash("sha256").update(contents).digest("hex").slice(0, 16);
}
