import type { Stats } from "node:fs";
import {
  access,
  constants,
  type FileHandle,
  open,
  readlink,
  realpath,
  rename,
  stat,
} from "node:fs/promises";
import { dirname, resolve } from "node:path";

const MOST_LINKS = 40;
const SAME_OWNER = -1;
const WAIT_FOR_READERS_MS = 3000;
const LONGEST_PAUSE_MS = 10;

export function hasCode(error: unknown, ...codes: string[]): boolean {
  return codes.includes((error as NodeJS.ErrnoException).code ?? "");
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

/**
 * Fills `draft`, an empty file, and renames it to `path`. A reader sees the old contents or the new,
 * whenever this is interrupted.
 */
export async function replaceFile(path: string, draft: string, text: string): Promise<void> {
  const old = await stat(path).catch(() => undefined);
  // A rename would replace even a file that its owner made read-only.
  if (old) await access(path, constants.W_OK);
  if (old && !old.isFile()) throw new Error("it is not a regular file");
  const file = await open(draft, constants.O_WRONLY | constants.O_NOFOLLOW);
  try {
    if (old) await copyAccess(old, file);
    await file.writeFile(text);
    await file.sync();
  } finally {
    await file.close();
  }
  await renameOver(draft, path);
}

/** Windows refuses to replace a file while anything has it open, so there the rename is tried again. */
async function renameOver(draft: string, path: string): Promise<void> {
  for (const deadline = Date.now() + WAIT_FOR_READERS_MS; ; ) {
    try {
      return await rename(draft, path);
    } catch (cause) {
      if (process.platform !== "win32" || !hasCode(cause, "EPERM", "EACCES", "EBUSY")) throw cause;
      if (Date.now() > deadline) throw new Error("another program may have it open", { cause });
      await new Promise((resolve) => setTimeout(resolve, Math.random() * LONGEST_PAUSE_MS));
    }
  }
}

/** Gives a file the owner, group and mode of another. */
export async function copyAccess({ uid, gid, mode }: Stats, file: FileHandle): Promise<void> {
  // Only root may give a file away, but a member of its group may keep the group.
  await file
    .chown(uid, gid)
    .catch(() => file.chown(SAME_OWNER, gid))
    .catch(() => undefined);
  await file.chmod(mode);
}
