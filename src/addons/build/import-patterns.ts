import type { Value } from "./evaluate.js";
import { slashed } from "./packages.js";

const fs = process.getBuiltinModule("node:fs");
const { join } = process.getBuiltinModule("node:path");

const MODULE_FILE = /(?<!\.d|\.test|\.spec)\.([cm]?[jt]sx?|json)$/;

/**
 * Finds the files that a computed name such as `./commands/${name}.js` could import from a folder.
 * The keys are the names. An unknown part stands for a file's or folder's name, or a part of one.
 */
export function filesMatching(parts: readonly Value[], folder: string): Map<string, string> {
  const pattern = parts.map(({ text, isPartial }) => (isPartial ? `${text}\0` : text)).join("");
  if (!/^\.\.?\//.test(pattern)) return new Map();
  let names = [""];
  for (const step of pattern.split("/")) {
    names = names.flatMap((name) =>
      namesFor(step, join(folder, name)).map((next) => (name ? `${name}/${next}` : next)),
    );
  }
  const found = new Map<string, string>();
  for (const name of names) {
    const file = [name, name.replace(/js$/, "ts")].map((one) => join(folder, one)).find(isFile);
    if (file && MODULE_FILE.test(file)) found.set(name, slashed(file));
  }
  return found;
}

function namesFor(step: string, folder: string): string[] {
  if (!step.includes("\0")) return [step];
  if (!fs.statSync(folder, { throwIfNoEntry: false })?.isDirectory()) return [];
  const wanted = new RegExp(`^${step.replace(/[^\w\0]/g, "\\$&").replaceAll("\0", ".*")}$`);
  const names = fs.readdirSync(folder).filter((name) => !/^(\.|node_modules$)/.test(name));
  // TypeScript imports `a.ts` as `a.js`.
  const spellings = new Set(names.flatMap((name) => [name, name.replace(/(\.[cm]?)ts$/, "$1js")]));
  return [...spellings].filter((name) => wanted.test(name)).sort();
}

function isFile(path: string): boolean {
  return fs.existsSync(path) && fs.statSync(path).isFile();
}
