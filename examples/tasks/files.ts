import { access, constants, open, readlink, realpath, rename, rm, stat } from "node:fs/promises";
import { dirname, resolve } from "node:path";
import { setTimeout } from "node:timers/promises";

const LOCK_WAIT_MS = 5000;
const LOCK_POLL_MS = 20;
const MOST_LINKS = 40;

export function hasCode(error: unknown, code: string): boolean {
  return (error as NodeJS.ErrnoException).code === code;
}

/** The file that a symbolic link leads to, though it may not exist yet. */
export async function followLinks(path: string): Promise<string> {
  let file = path;
  for (let links = 0; links < MOST_LINKS; links++) {
    const target = await readlink(file).catch(() => undefined);
    if (target === undefined) break;
    file = resolve(await realpath(dirname(file)), target);
  }
  return file;
}

/** A reader sees the old contents or the new, whenever this is interrupted. Needs the lock. */
export async function replaceFile(path: string, text: string): Promise<void> {
  const old = await stat(path).catch(() => undefined);
  // A rename would replace even a file that its owner made read-only.
  if (old) await access(path, constants.W_OK);
  if (old && !old.isFile()) throw new Error("it is not a regular file");
  const temporary = `${path}.tmp`;
  await rm(temporary, { force: true });
  const file = await open(temporary, "wx");
  try {
    if (old) await file.chmod(old.mode);
    await file.writeFile(text);
    await file.sync();
    await rename(temporary, path);
  } finally {
    await file.close();
    await rm(temporary, { force: true });
  }
}

/** Waits for other writers, and gives the function that lets the next one in. */
export async function lock(path: string): Promise<() => Promise<void>> {
  const lockFile = `${path}.lock`;
  for (const deadline = Date.now() + LOCK_WAIT_MS; Date.now() < deadline; ) {
    try {
      await (await open(lockFile, "wx")).close();
      return () => rm(lockFile, { force: true });
    } catch (error) {
      if (!hasCode(error, "EEXIST")) throw error;
      await setTimeout(LOCK_POLL_MS);
    }
  }
  throw new Error(`another run is changing it; if none is, remove ${lockFile}`);
}
