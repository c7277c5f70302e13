// This starts a program that `pintail build` made. It is compiled anew at every start, so it is small.
// A package.json above it may make it an ES module, so it can use neither `require` nor `import.meta`.
"use strict";

const BUILD = BUILD_SETTINGS;
const fs = process.getBuiltinModule("node:fs");
const { isAbsolute, sep } = process.getBuiltinModule("node:path");
const { Script } = process.getBuiltinModule("node:vm");
const isWatched = Symbol.for("pintail.reads") in globalThis;

const launcher = typeof __filename === "string" ? __filename : fs.realpathSync(process.argv[1]);
// Paths are put together by hand, since `join` walks through each character and soon costs a millisecond.
const library = `${launcher.slice(0, launcher.lastIndexOf(sep) + 1)}${BUILD.library}${sep}`;
const cacheFolder = findCacheFolder();
const chunks = new Map();
let nodeRequire;

// V8 calls this only when something reads a stack.
const formatStack = Error.prepareStackTrace;
Error.prepareStackTrace = (error, frames) => {
  const stack = formatStack ? formatStack(error, frames) : [error, ...frames].join("\n    at ");
  try {
    return requireWithNode("./stacks.cjs").mapStack(stack);
  } catch {
    return stack;
  }
};

if (BUILD.format === "esm") {
  if (cacheFolder) requireWithNode("./cache.cjs").useNodeCache(cacheFolder);
  process.getBuiltinModule("node:module").runMain(library + BUILD.entry);
} else {
  if (cacheFolder) process.on("exit", saveCacheIfNeeded);
  loadChunk(BUILD.entry);
}

function requireWithNode(name) {
  nodeRequire ??= process.getBuiltinModule("node:module").createRequire(library);
  return nodeRequire(name);
}

/** `path` is a folder of the library and a file in it. */
function loadChunk(path) {
  let chunk = chunks.get(path);
  if (chunk) return chunk.exports;
  const [folder, file] = path.split("/");
  chunk = compile(folder, file);
  chunks.set(path, chunk);
  const require = (name) => {
    if (name === "../locations.cjs") return requireWithNode("./locations.cjs");
    if (name[0] !== ".") return process.getBuiltinModule(name) ?? requireWithNode(name);
    const load = () => loadChunk(name[1] === "." ? name.slice(3) : folder + name.slice(1));
    return isWatched ? requireWithNode("./locations.cjs").asLoader(load) : load();
  };
  try {
    chunk.script.runInThisContext({ displayErrors: false })(chunk.exports, require, chunk);
  } catch (error) {
    chunks.delete(path);
    throw error;
  }
  return chunk.exports;
}

function compile(folder, name) {
  const file = library + folder + sep + name;
  let source;
  let stamp;
  try {
    source = fs.readFileSync(file, "utf8");
    stamp = fs.statSync(file).mtimeMs;
  } catch (error) {
    // By this code Pintail knows that the program was replaced while it ran.
    throw error.code === "ENOENT" ? Object.assign(error, { code: "ERR_MODULE_NOT_FOUND" }) : error;
  }
  const cacheName = `${name}-${stamp}`;
  const { cachedData, runs } = (cacheFolder && readCache(cacheName)) || {};
  const script = new Script(source, { filename: file, cachedData });
  const isCached = script.cachedDataRejected === false;
  return { exports: {}, script, size: source.length, cacheName, runs: isCached ? runs : undefined };
}

/** One folder serves one copy of one build, on one Node with one set of options. */
function findCacheFolder() {
  const { env, execArgv, versions } = process;
  // Code from a cache has no counters for coverage.
  if (env.PINTAIL_NO_CODE_CACHE || env.NODE_V8_COVERAGE || versions.bun || versions.deno) return;
  let base = env.XDG_CACHE_HOME;
  if (!base || !isAbsolute(base)) {
    base = process.platform === "win32" ? env.LOCALAPPDATA : env.HOME && `${env.HOME}/.cache`;
  }
  if (!base || !isAbsolute(base)) return;
  const options = hash(`${execArgv} ${env.NODE_OPTIONS}`);
  const name = `${hash(launcher)}-${BUILD.id}-${process.version}-${process.arch}-${options}`;
  return [base, "pintail-code", BUILD.name, name].join(sep);
}

function hash(text) {
  let sum = 0;
  for (let at = 0; at < text.length; at++) sum = (sum * 131 + text.charCodeAt(at)) % 4294967291;
  return sum.toString(36);
}

/**
 * The file holds the code's length, the code twice, and the kinds of run that it has seen. V8 would
 * run damaged code, and comparing two copies costs far less than loading a checksum's library.
 */
function readCache(name) {
  let file;
  try {
    const { O_RDONLY, O_NONBLOCK = 0 } = fs.constants;
    file = fs.openSync(`${cacheFolder}/${name}`, O_RDONLY | O_NONBLOCK);
    const { size, uid, mode } = fs.fstatSync(file);
    if (process.geteuid && (uid !== process.geteuid() || mode & 0o077)) return;
    const bytes = Buffer.allocUnsafeSlow(size);
    if (fs.readSync(file, bytes, 0, size, 0) !== size) return;
    const length = bytes.readUInt32LE(0);
    const end = 8 + 2 * length;
    const cachedData = bytes.subarray(8, 8 + length);
    if (length === 0 || end > size || cachedData.compare(bytes, 8 + length, end) !== 0) return;
    return { cachedData, runs: bytes.latin1Slice(end) };
  } catch {
    // The chunk is compiled from its source.
  } finally {
    if (file !== undefined) fs.closeSync(file);
  }
}

/** A cache holds only the functions that have run, so a new kind of run adds its own. */
function saveCacheIfNeeded() {
  const all = [...chunks.values()];
  // Runs are of one kind if they load the same chunks and have about as many words.
  const size = all.reduce((sum, chunk) => sum + chunk.size, 0);
  const kind = `[${size} ${Math.min(process.argv.length, 8)}]`;
  if (all.every(({ runs }) => runs?.includes(kind))) return;
  try {
    requireWithNode("./cache.cjs").save(cacheFolder, all, kind);
  } catch {
    // The next start is slower, and no more.
  }
}
