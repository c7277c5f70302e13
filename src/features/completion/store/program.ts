// Which files a program is made of, so that a shell can tell whether any has changed.

import { existsSync, readFileSync, realpathSync, statSync } from "node:fs";
import { dirname, isAbsolute, join, relative } from "node:path";
import { fileURLToPath } from "node:url";
import { startedFile } from "../../../kernel/process/started-as.js";

const MAX_WRAPPER_BYTES = 16_384;
const IN_PACKAGE = /^(.*\/node_modules\/(?:@[^/]+\/)?[^/]+)\//;

/**
 * Whether an executable always starts this very script: it is a link to it, or a wrapper that names
 * it. A version manager's shim may start another in the next folder, and stay the same itself.
 */
export function isStartedBy(executable: string): boolean {
  const script = startedFile();
  if (!script || !isAbsolute(executable) || !existsSync(script) || !existsSync(executable))
    return false;
  const real = realpathSync(executable);
  if (real === realpathSync(script)) return true;
  const wrapper = wrapperText(real);
  const fromOwnFolder = [executable, real].map((one) => `/${relative(dirname(one), script)}`);
  return [script, ...fromOwnFolder].some((path) => wrapper.includes(path));
}

function wrapperText(path: string): string {
  try {
    return statSync(path).size > MAX_WRAPPER_BYTES ? "" : readFileSync(path, "utf8");
  } catch {
    // A program may be executable without being readable.
    return "";
  }
}

/** The files that an upgrade, a build or a switch of versions would change. */
export function programFiles(executable: string): string[] {
  const script = process.argv[1] as string;
  const modules = loadedModules();
  if (!modules.includes(realpathSync(script)))
    throw new Error("this runtime does not list its modules");
  const ownRoot = packageRootOf(realpathSync(script));
  const files = new Set([executable, script]);
  // A package manager replaces entries of `node_modules`, and may leave the old files where they were.
  for (const name of ["package.json", "node_modules"]) if (ownRoot) files.add(join(ownRoot, name));
  for (const file of modules) {
    const root = IN_PACKAGE.exec(file)?.[1];
    // A dependency changes as a whole, so one of its files stands for all.
    files.add(root && root !== ownRoot ? join(root, "package.json") : file);
  }
  return [...files].filter((file) => existsSync(file));
}

/** Only the inspector knows which ES modules are loaded. It names each one as soon as it is turned on. */
function loadedModules(): string[] {
  const session = new (process.getBuiltinModule("node:inspector").Session)();
  const urls: string[] = [];
  session.connect();
  session.on("Debugger.scriptParsed", ({ params }) => urls.push(params.url));
  session.post("Debugger.enable");
  session.disconnect();
  const scripts = urls.map((url) => (url.startsWith("file:") ? fileURLToPath(url) : url));
  // JSON is no script, but Node keeps it in this cache however it was loaded.
  // Any path gives the same cache, and a CommonJS bundle has no `import.meta`.
  const { cache } = process.getBuiltinModule("node:module").createRequire(process.execPath);
  const data = Object.keys(cache);
  return [...scripts, ...data].filter((file) => isAbsolute(file));
}

function packageRootOf(file: string): string | undefined {
  const folder = dirname(file);
  if (existsSync(join(folder, "package.json"))) return folder;
  return folder === file ? undefined : packageRootOf(folder);
}
