import { rmdirSync, rmSync } from "node:fs";
import {
  constants,
  lstat,
  mkdir,
  open,
  readdir,
  rm,
  stat,
  unlink,
  writeFile,
} from "node:fs/promises";
import { hostname } from "node:os";
import { dirname, join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { copyAccess, hasCode } from "./files.js";

const WAIT_MS = 15_000;
const LONGEST_PAUSE_MS = 40;
/** No write takes this long, so the writer has stopped, or was on a machine that we cannot ask. */
const STALE_MS = 10_000;
/** The first version's lock was an empty file, whose age is all that can be known. */
const STALE_FILE_MS = 3000;
const DRAFT_NAME = /^(?<pid>\d+)-\w+@(?<host>.*)$/;

/**
 * Makes the writers of a file take turns. Each puts an empty draft in the folder `FILE.lock`, and has
 * the lock if its draft is the only one. Saving renames that draft, so a writer whose draft was
 * removed as stale cannot overwrite the work of the next.
 */
export class Lock {
  readonly draft: string;
  readonly #folder: string;
  readonly #host = encodeURIComponent(hostname());

  constructor(path: string) {
    const unique = Math.random().toString(36).slice(2);
    this.#folder = `${path}.lock`;
    this.draft = join(this.#folder, `${process.pid}-${unique}@${this.#host}`);
  }

  async acquire(signal?: AbortSignal): Promise<void> {
    for (const deadline = Date.now() + WAIT_MS; Date.now() < deadline; ) {
      if (await this.#tryOnce()) return;
      this.release();
      // The pause is random, so that two writers do not keep meeting.
      await setTimeout(Math.random() * LONGEST_PAUSE_MS, undefined, { signal });
    }
    throw new Error(`another run is changing it; if none is, remove ${this.#folder}`);
  }

  /** This is synchronous, so that it works during `process.exit` too. It may be called twice. */
  release(): void {
    try {
      rmSync(this.draft, { force: true });
      rmdirSync(this.#folder);
    } catch {
      // The folder is gone already, or another writer is using it.
    }
  }

  async #tryOnce(): Promise<boolean> {
    await this.#makeFolder();
    try {
      const found = await lstat(this.#folder);
      if (!found.isDirectory()) {
        if (ageOf(found) > STALE_FILE_MS) await unlink(this.#folder);
        return false;
      }
      if (await this.#hasOtherWriter()) return false;
      await writeFile(this.draft, "", { flag: "wx" });
      // Another may have come at the same moment.
      return !(await this.#hasOtherWriter());
    } catch (error) {
      // Another writer has removed or replaced the folder, or has not yet opened it to others.
      if (hasCode(error, "ENOENT", "ENOTDIR", "EISDIR", "EACCES", "EPERM")) return false;
      throw error;
    }
  }

  async #makeFolder(): Promise<void> {
    try {
      await mkdir(this.#folder);
    } catch (error) {
      if (hasCode(error, "EEXIST")) return;
      throw error;
    }
    try {
      // Whoever may write beside the file must be able to clear the lock of a killed run, even root's.
      const folder = await open(this.#folder, constants.O_DIRECTORY | constants.O_NOFOLLOW);
      await stat(dirname(this.#folder))
        .then((parent) => copyAccess(parent, folder))
        .finally(() => folder.close());
    } catch {
      // Not every file system has owners and modes.
    }
  }

  /** Removes stale drafts on the way. */
  async #hasOtherWriter(): Promise<boolean> {
    for (const name of await readdir(this.#folder)) {
      const draft = join(this.#folder, name);
      const writer = DRAFT_NAME.exec(name)?.groups;
      if (!writer || draft === this.draft) continue;
      const isDead = writer.host === this.#host && !isRunning(Number(writer.pid));
      if (!isDead && ageOf(await lstat(draft)) <= STALE_MS) return true;
      await rm(draft, { force: true });
    }
    return false;
  }
}

/** A time in the future counts too, since the clock may have been set back. */
function ageOf({ mtimeMs }: { mtimeMs: number }): number {
  return Math.abs(Date.now() - mtimeMs);
}

function isRunning(pid: number): boolean {
  try {
    // Signal 0 only asks whether the process exists.
    return process.kill(pid, 0);
  } catch (error) {
    return hasCode(error, "EPERM");
  }
}
