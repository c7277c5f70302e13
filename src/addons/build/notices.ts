import { type Dependency, dependencyIn } from "../cli/dependencies.js";
import { readText } from "../cli/license-files.js";
import type { Bundle } from "./bundle.js";
import { isPintails } from "./own-files.js";
import { type Package, type Packages, slashed } from "./packages.js";

const { existsSync } = process.getBuiltinModule("node:fs");
const { join } = process.getBuiltinModule("node:path");

const INSTALLED = /.*\/node_modules\/((?:@[^/]+\/)?[^/]+)\//;
/** In Pintail's NOTICES.txt, each licence follows a paragraph that is only its package's name. */
const HEADING = /\n\n((?:@[\w.-]+\/)?[a-z][\w.-]*[a-z\d])\n\n/;

/** The packages that have code or files in a built program, sorted by name. */
export function bundledPackages(
  built: Bundle,
  copiedFrom: Iterable<Package>,
  packages: Packages,
): Dependency[] {
  const owners = new Set([...built.modules.map((file) => packages.of(file)), ...copiedFrom]);
  const found = new Map<string, Dependency>();
  for (const owner of owners) {
    // A folder without a name, outside the program's own, is the same author's code.
    if (owner === packages.own || !owner.manifest.name) continue;
    const modules = built.modules.filter((file) => packages.of(file) === owner);
    const isPintail = modules.some((file) => isPintails(file, packages));
    const inside = isPintail ? builtIntoPintail(owner, modules, built) : [];
    for (const one of [dependencyIn(owner.folder, owner.manifest), ...inside]) {
      found.set(`${one.name} ${one.version}`, one);
    }
  }
  return [...found.keys()].sort().map((key) => found.get(key) as Dependency);
}

/** Pintail's source maps say which packages are inside the files of it that were bundled. */
function builtIntoPintail(
  { folder }: Package,
  modules: string[],
  { sources }: Bundle,
): Dependency[] {
  const notices = join(folder, "dist/NOTICES.txt");
  if (!existsSync(notices)) return [];
  const own = `${slashed(folder)}/`;
  const names = modules
    .flatMap((file) => sources.get(file) ?? [])
    .map((source) => INSTALLED.exec(slashed(source).replace(own, "/"))?.[1]);
  const hasMaps = modules.some((file) => sources.has(file));
  const [, ...parts] = readText(notices).split(HEADING);
  return parts.flatMap((name, at) => {
    if (at % 2 === 1 || (hasMaps && !names.includes(name))) return [];
    return {
      name,
      version: "in pintail",
      license: "see below",
      text: parts[at + 1]?.trim() ?? null,
    };
  });
}
