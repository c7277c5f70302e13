import { isObject, isString } from "../../kernel/fields/guards.js";
import { printable, printableLines } from "../../kernel/run/errors/printable.js";
import { licenseTextIn, readText } from "./license-files.js";

const fs = process.getBuiltinModule("node:fs");
const { dirname, join } = process.getBuiltinModule("node:path");

/** An installed package. What it does not state is `null`. */
export interface Dependency {
  readonly name: string;
  readonly version: string;
  readonly license: string | null;
  readonly text: string | null;
}

/** What a package.json holds. */
export type Manifest = Record<string, unknown>;

/** Lists all that a package needs at run time. Each version appears once, sorted by name. */
export function productionDependencies(packageFolder: string): Dependency[] {
  const found = new Map<string, Dependency>();
  const start = fs.realpathSync(packageFolder);
  const folders = new Set([start]);
  for (const folder of folders) {
    const manifest = manifestIn(folder);
    const { name, version } = manifest;
    if (folder !== start) found.set(`${name} ${version}`, dependencyIn(folder, manifest));
    const optional = [...namesIn(manifest.optionalDependencies)];
    const needed = namesIn(manifest.dependencies).filter((one) => !optional.includes(one));
    for (const one of [...needed, ...optional, ...requiredPeers(manifest)]) {
      const installed = findPackage(one, folder);
      if (installed) {
        folders.add(installed);
      } else if (needed.includes(one)) {
        throw new Error(`${name ?? folder} needs ${one}, which is not installed; run npm install`);
      }
    }
  }
  return [...found.keys()].sort().map((key) => found.get(key) as Dependency);
}

/** Reads the name, version and licence of the package in a folder. */
export function dependencyIn(folder: string, manifest: Manifest): Dependency {
  const license = licenseOf(manifest);
  const text = licenseTextIn(folder, license);
  return { name: String(manifest.name), version: String(manifest.version), license, text };
}

/** An optional peer that happens to be installed is there for some other reason. */
function requiredPeers({ peerDependencies, peerDependenciesMeta: meta }: Manifest): string[] {
  return namesIn(peerDependencies).filter(
    (name) => !(isObject(meta) && isObject(meta[name]) && meta[name].optional),
  );
}

function namesIn(table: unknown): string[] {
  return isObject(table) ? Object.keys(table) : [];
}

/**
 * Finds a package as Node does. It returns the real path, because pnpm keeps a package's
 * dependencies beside that.
 */
export function findPackage(name: string, from: string): string | undefined {
  const folder = join(from, "node_modules", name);
  if (fs.existsSync(join(folder, "package.json"))) return fs.realpathSync(folder);
  return dirname(from) === from ? undefined : findPackage(name, dirname(from));
}

export function manifestIn(folder: string): Manifest {
  const file = join(folder, "package.json");
  try {
    return { ...JSON.parse(readText(file)) };
  } catch (cause) {
    throw new Error(`cannot read ${file}`, { cause });
  }
}

/** Older packages state their licence as an object, or as a list of objects. */
function licenseOf({ license, licenses }: Manifest): string | null {
  const names = [license ?? licenses].flat().map((one) => (isObject(one) ? one.type : one));
  return names.filter(isString).join(" OR ") || null;
}

/** The packages' licences as one text. */
export function noticesOf(dependencies: readonly Dependency[]): string {
  return dependencies.map(noticeOf).join(`\n\n${"-".repeat(72)}\n\n`);
}

function noticeOf({ name, version, license, text }: Dependency): string {
  const heading = printable(`${name} ${version} (${license ?? "licence not stated"})`);
  // Older licences have form feeds between their pages.
  return text === null ? heading : `${heading}\n\n${printableLines(text.replaceAll("\f", ""))}`;
}
