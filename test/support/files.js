import { mkdirSync, mkdtempSync, realpathSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url)).replace(/[\\/]$/, "");

/** A new folder, in the private home, with the given files. Those that start with #! can be run. */
export function folderWith(files = {}) {
  const folder = realpathSync(mkdtempSync(join(process.env.HOME, "work-")));
  for (const [name, contents] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    const isScript = typeof contents === "string" && contents.startsWith("#!");
    writeFileSync(join(folder, name), contents, { mode: isScript ? 0o755 : 0o644 });
  }
  return folder;
}

/** The same, as an ES module project in which `pintail` is this checkout. */
export function projectWith(files) {
  const folder = folderWith({ "package.json": '{ "type": "module" }', ...files });
  mkdirSync(join(folder, "node_modules"), { recursive: true });
  symlinkSync(ROOT, join(folder, "node_modules/pintail"));
  return folder;
}

/** Lets a project import libraries that this checkout has installed. */
export function useLibraries(project, ...names) {
  for (const name of names) {
    const link = join(project, "node_modules", name);
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(join(ROOT, "node_modules", name), link);
  }
}
