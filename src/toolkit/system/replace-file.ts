const fs = process.getBuiltinModule("node:fs");
const { dirname, resolve } = process.getBuiltinModule("node:path");

const MAX_LINKS = 40;
const OWNER_MAY_WRITE = 0o200;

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
    fs.renameSync(temporary, file);
  } finally {
    fs.rmSync(temporary, { force: true });
  }
}

/**
 * A rename ignores the file's own mode, and so does the root user, so the mode is checked
 * separately.
 */
export function isReadOnly(path: string): boolean {
  const file = followLinks(path);
  const stats = fs.statSync(file, { throwIfNoEntry: false });
  if (!stats) return false;
  try {
    for (const one of [file, dirname(file)]) fs.accessSync(one, fs.constants.W_OK);
    return !stats.isFile() || !(stats.mode & OWNER_MAY_WRITE);
  } catch {
    return true;
  }
}

/** The file that a symlink leads to, though that file may not exist yet. */
export function followLinks(path: string): string {
  let file = path;
  for (let links = 0; links < MAX_LINKS; links++) {
    if (!fs.lstatSync(file, { throwIfNoEntry: false })?.isSymbolicLink()) break;
    file = resolve(fs.realpathSync(dirname(file)), fs.readlinkSync(file));
  }
  return file;
}
