// Node runs this before the program whose answers are to be stored. It replaces the usual ways of
// looking outside the program with ones that take note. reads.ts describes the notes.
// It is passed as text, since a bundled program has no such file, so it can import nothing.

const MAX_FRAMES = 100;
const FILE_READS = /^(access|exists|glob|l?stat|open|read(dir|File|link)|realpath)/;

const reads = [];
const { env } = process;
const builtIn = (name) => process.getBuiltinModule(name);

globalThis[Symbol.for("pintail.reads")] = reads;

const fs = builtIn("node:fs");
for (const owner of [fs, fs.promises]) watch(owner, FILE_READS, describeFileRead);
for (const owner of [fs.realpath, fs.realpathSync]) watch(owner, /^native$/, describeFileRead);
watch(builtIn("node:child_process"), /Sync$/);
watch(builtIn("node:child_process").ChildProcess.prototype, /^spawn$/);
watch(builtIn("node:net").Socket.prototype, /^connect$/);
watch(builtIn("node:os"), /^(hostname|networkInterfaces)$/);
watch(builtIn("node:os"), /^homedir$/, () => describeVariable("HOME"));
watch(builtIn("node:os"), /^tmpdir$/, () => describeVariable("TMPDIR"));
watch(process, /^(cwd|loadEnvFile)$/);
watch(globalThis, /^fetch$/);
watchVariables();
// This makes a named import, such as `env` from `node:process`, give the replacement too.
builtIn("node:module").syncBuiltinESMExports();

function watch(owner, names, describe = () => ({})) {
  for (const name of Object.keys(owner).filter((key) => names.test(key))) {
    if (typeof owner[name] !== "function") continue;
    owner[name] = new Proxy(owner[name], {
      apply(target, self, values) {
        const read = describe(name, ...values);
        if (read) note(read, callers());
        return Reflect.apply(target, self, values);
      },
    });
  }
}

/** An open file was noted when it was opened, and writing to one tells the program nothing. */
function describeFileRead(name, path, options) {
  const isWrite = name.startsWith("open") && /^[wa]s?$/.test(options);
  if (typeof path === "number" || path?.fd !== undefined || isWrite) return undefined;
  if (name.startsWith("glob") || options?.recursive) return {};
  return { file: path?.protocol === "file:" ? builtIn("node:url").fileURLToPath(path) : `${path}` };
}

function describeVariable(variable) {
  return { variable, isSet: Object.hasOwn(env, variable) };
}

function watchVariables() {
  const trap =
    (action) =>
    (_, name = undefined) => {
      const frames = typeof name === "symbol" ? [] : callers();
      // What Node reads for its own purposes, such as the terminal's colours, shapes no command.
      if (frames[0] && !isNodes(frames[0]))
        note(name === undefined ? {} : describeVariable(name), frames);
      return Reflect[action](env, name);
    };
  const actions = ["get", "has", "getOwnPropertyDescriptor", "ownKeys"];
  process.env = new Proxy(env, {
    ...Object.fromEntries(actions.map((action) => [action, trap(action)])),
    set: (_, name, value) => Reflect.set(env, name, value),
  });
}

function note(read, frames) {
  const loader = frames.findIndex((frame) =>
    frame.getFileName().startsWith("node:internal/modules/"),
  );
  const site = frames.findIndex((frame) => !isNodes(frame));
  // The loader reads the code itself, and those files are listed in another way.
  if (loader >= 0 && (site < 0 || loader < site)) return;
  reads.push({ ...read, site: String(frames[site]), isImporting: loader >= 0 });
}

function isNodes(frame) {
  return frame.getFileName().startsWith("node:");
}

/** The functions outside this file that are running now, the innermost first. */
function callers() {
  const { prepareStackTrace, stackTraceLimit } = Error;
  Error.prepareStackTrace = (_, frames) => frames;
  Error.stackTraceLimit = MAX_FRAMES;
  const frames = new Error().stack;
  Object.assign(Error, { prepareStackTrace, stackTraceLimit });
  const thisFile = frames[0].getFileName();
  return frames.filter(
    (frame) => !frame.isAsync() && (frame.getFileName() ?? thisFile) !== thisFile,
  );
}
