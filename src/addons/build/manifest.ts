// The package.json of the built folder, which decides how Node starts the launcher.

const fs = process.getBuiltinModule("node:fs");
const { join } = process.getBuiltinModule("node:path");

/** It has no `type`, so Node takes the launcher for CommonJS, and still runs an ES module beside it. */
export const MANIFEST =
  '{ "description": "With this file here, Node starts the program faster." }\n';

/** A package.json would change how Node reads the user's own `.js` files in the folder. */
export function mayHaveManifest(out: string): boolean {
  const manifest = join(out, "package.json");
  return fs.existsSync(manifest) ? fs.readFileSync(manifest, "utf8") === MANIFEST : !hasCode(out);
}

function hasCode(folder: string): boolean {
  if (!fs.existsSync(folder)) return false;
  return fs.readdirSync(folder, { withFileTypes: true }).some((one) => {
    if (!one.isDirectory()) return /\.[jt]sx?$/.test(one.name);
    return !/^node_modules$|^\.|\.lib$/.test(one.name) && hasCode(join(folder, one.name));
  });
}

/** For a folder that cannot have the manifest, and is in a package of ES modules. */
export function moduleWarning(out: string, name: string): string {
  const problem = `${out} has other code, which makes Node take ${name} for an ES module`;
  const fix = "build into a folder of its own";
  // Node refuses an ES module whose name ends in what looks like an unknown extension.
  if (name.includes(".")) throw new Error(`${problem}; ${fix}`);
  return `${problem} and start it more slowly; ${fix}`;
}
