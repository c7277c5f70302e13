// Writes a built program's code cache, which its launcher reads.
"use strict";

const fs = require("node:fs");
const modules = require("node:module");
const { basename, dirname, join } = require("node:path");

const MAX_FOLDERS = 8;

/** Saves each chunk's compiled code, and notes that it has seen this kind of run. */
exports.save = (folder, chunks, kind) => {
  if (!prepare(folder)) return;
  for (const { script, cacheName, runs = "" } of chunks) {
    if (runs.includes(kind)) continue;
    const code = script.createCachedData();
    const header = Buffer.alloc(8);
    header.writeUInt32LE(code.length);
    const bytes = Buffer.concat([header, code, code, Buffer.from(runs + kind, "latin1")]);
    writeWhole(join(folder, cacheName), bytes);
  }
};

/** Only Node itself can cache ES modules, and it does so from 22.8. */
exports.useNodeCache = (folder) => {
  try {
    if (modules.enableCompileCache && prepare(folder)) modules.enableCompileCache(folder);
  } catch {
    // The program runs without a cache.
  }
};

function writeWhole(file, bytes) {
  const temporary = `${file}.${process.pid}.${Math.random().toString(36).slice(2)}.tmp`;
  try {
    fs.writeFileSync(temporary, bytes, { flag: "wx", mode: 0o600 });
    fs.renameSync(temporary, file);
  } finally {
    fs.rmSync(temporary, { force: true });
  }
}

/** Makes the folder, and says whether it and Pintail's two above it are the user's alone. */
function prepare(folder) {
  const levels = [dirname(dirname(folder)), dirname(folder), folder];
  const areSafe = () => levels.every((level) => !fs.existsSync(level) || isPrivate(level));
  if (!areSafe()) return false;
  if (fs.existsSync(folder)) return true;
  if (isInAnotherUsersFolder(folder)) return false;
  fs.mkdirSync(folder, { recursive: true, mode: 0o700 });
  // Somebody else may have made one of them first.
  if (!areSafe()) return false;
  removeOldFolders(folder);
  return true;
}

function isPrivate(folder) {
  const stats = fs.lstatSync(folder);
  if (!stats.isDirectory()) return false;
  return !process.geteuid || (stats.uid === process.geteuid() && (stats.mode & 0o022) === 0);
}

/** Under sudo, HOME may still be the user's, who could not remove what root left there. */
function isInAnotherUsersFolder(path) {
  const stats = fs.statSync(path, { throwIfNoEntry: false });
  if (!stats) return dirname(path) !== path && isInAnotherUsersFolder(dirname(path));
  return !!process.geteuid && stats.uid !== 0 && stats.uid !== process.geteuid();
}

/** Removes the caches of earlier builds at the same path, and all but the newest of the others. */
function removeOldFolders(folder) {
  const [place, build] = basename(folder).split("-");
  const others = fs
    .readdirSync(dirname(folder))
    .filter((name) => name !== basename(folder))
    .map((name) => ({ name, path: join(dirname(folder), name) }))
    .map((one) => ({ ...one, time: fs.lstatSync(one.path).mtimeMs }))
    .sort((a, b) => b.time - a.time);
  others.forEach(({ name, path }, at) => {
    const isReplaced = name.startsWith(`${place}-`) && !name.startsWith(`${place}-${build}-`);
    if (isReplaced || at >= MAX_FOLDERS - 1) fs.rmSync(path, { recursive: true, force: true });
  });
}
