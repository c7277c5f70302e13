const fs = process.getBuiltinModule("node:fs");
const { dirname, resolve } = process.getBuiltinModule("node:path");
const { R_OK, W_OK, X_OK } = fs.constants;

const MAX_LINKS = 40;
const MAX_WAIT_FOR_READERS_MS = 2000;
const MAX_PAUSE_MS = 10;
const ANYONE_MAY_WRITE = 0o222;

/**
 * Writes a file whole or not at all. A symlink to it stays a symlink, and its mode and owner are
 * kept.
 */
export function replaceFile(path: string, contents: Uint8Array | string): void {
  const file = followLinks(path);
  const old = fs.statSync(file, { throwIfNoEntry: false });
  fs.mkdirSync(dirname(file), { recursive: true });
  const temporary = `${file}.${process.pid}.${Math.random().toString(36).slice(2)}.tmp`;
  try {
    fs.writeFileSync(temporary, contents, { flag: "wx", mode: old ? 0o600 : 0o666, flush: true });
    const made = fs.statSync(temporary);
    if (old && (old.uid !== made.uid || old.gid !== made.gid)) {
      fs.chownSync(temporary, old.uid, old.gid);
    }
    if (old) fs.chmodSync(temporary, old.mode);
    renameOver(temporary, file);
  } finally {
    fs.rmSync(temporary, { force: true });
  }
}

/** Windows refuses to replace a file while anything has it open, so there the rename is tried again. */
export function renameOver(from: string, to: string): void {
  const deadline = Date.now() + MAX_WAIT_FOR_READERS_MS;
  for (;;) {
    try {
      fs.renameSync(from, to);
      return;
    } catch (error) {
      const isInUse = ["EPERM", "EACCES", "EBUSY"].includes(
        (error as NodeJS.ErrnoException).code ?? "",
      );
      if (process.platform !== "win32" || !isInUse || Date.now() > deadline) throw error;
      // This is the only synchronous way to sleep.
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, Math.random() * MAX_PAUSE_MS);
    }
  }
}

/**
 * Writes a file that belongs to the user. It is replaced whole where that is possible, and is
 * otherwise written in place, which keeps its hard links and needs no right to its folder or owner.
 */
export function saveFile(path: string, contents: Uint8Array): void {
  const old = fs.statSync(path, { throwIfNoEntry: false });
  if (old && !old.isFile()) {
    fs.writeFileSync(path, contents);
    return;
  }
  try {
    if (old && old.nlink > 1) overwrite(path, contents);
    else replaceFile(path, contents);
  } catch (error) {
    // A file that is mounted by itself, as in a container, is busy.
    const isMounted = (error as NodeJS.ErrnoException).code === "EBUSY";
    if (!old || !(isRefusal(error) || isMounted)) throw error;
    overwrite(path, contents);
  }
}

/** The file is never emptied first, and gets its old bytes back if the disk is full. */
function overwrite(path: string, contents: Uint8Array): void {
  const write = (bytes: Uint8Array): void => {
    fs.writeFileSync(path, bytes, { flag: "r+", flush: true });
    fs.truncateSync(path, bytes.length);
  };
  const old = fs.readFileSync(path);
  try {
    write(contents);
  } catch (error) {
    if (!isRefusal(error)) write(old);
    throw error;
  }
}

/** Whether an error says that this user may not do that to the file. */
export function isRefusal(error: unknown): boolean {
  return ["EACCES", "EPERM", "EROFS"].includes((error as NodeJS.ErrnoException).code ?? "");
}

/**
 * The read-only file or folder that keeps a file from being saved. A rename ignores the file's own
 * mode, and so does the root user, so the mode is checked separately.
 */
export function obstacleToSaving(path: string): string | undefined {
  if (!fs.existsSync(path)) return obstacleInFolder(followLinks(path));
  const stats = fs.statSync(path);
  const isWritable = stats.isFile() && stats.mode & ANYONE_MAY_WRITE && allows(path, R_OK | W_OK);
  return isWritable ? undefined : path;
}

/** The read-only folder that keeps a file from being made or removed. */
export function obstacleInFolder(path: string): string | undefined {
  const folder = dirname(path);
  if (folder !== path && !fs.existsSync(folder)) return obstacleInFolder(folder);
  return allows(folder, W_OK | X_OK) ? undefined : folder;
}

function allows(path: string, rights: number): boolean {
  try {
    fs.accessSync(path, rights);
    return true;
  } catch {
    return false;
  }
}

function isLink(path: string): boolean {
  try {
    return fs.lstatSync(path).isSymbolicLink();
  } catch {
    return false;
  }
}

/** The file that a symlink leads to, though that file may not exist yet. */
export function followLinks(path: string): string {
  let file = path;
  for (let links = 0; links < MAX_LINKS && isLink(file); links++) {
    file = resolve(fs.realpathSync(dirname(file)), fs.readlinkSync(file));
  }
  return file;
}
