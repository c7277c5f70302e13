import { type Manifest, manifestIn } from "../cli/dependencies.js";

const { existsSync } = process.getBuiltinModule("node:fs");
const { basename, dirname, isAbsolute, join, relative, sep } =
  process.getBuiltinModule("node:path");

/** A folder of code. It has an empty manifest if there is no package.json. */
export interface Package {
  readonly folder: string;
  readonly name: string;
  readonly manifest: Manifest;
}

/** Says which package each file of a program belongs to. */
export class Packages {
  /** The program's own package. */
  readonly own: Package;
  readonly #byFolder = new Map<string, Package | undefined>();
  readonly #places = new Map<string, string>();

  constructor(entry: string) {
    const found = this.#above(dirname(entry), true);
    // The examples are inside Pintail's package, whose own files must not be taken for theirs.
    const isExample = found?.name === "pintail" && !isInside(entry, join(found.folder, "dist"));
    const folder = !isExample && isInside(entry, process.cwd()) ? process.cwd() : dirname(entry);
    this.own = found && !isExample ? found : { folder, name: "program", manifest: {} };
  }

  of(file: string): Package {
    const isInstalled = relative(this.own.folder, file).split(sep).includes("node_modules");
    if (isInside(file, this.own.folder) && !isInstalled) return this.own;
    const folder = dirname(file);
    return this.#above(folder, false) ?? { folder, name: basename(folder), manifest: {} };
  }

  /** Where a file's copy goes in the built program. Files of one package keep their relative paths. */
  placeOf(file: string, { folder, name }: Package = this.of(file)): string {
    if (!this.#places.has(folder)) {
      const wanted =
        folder === this.own.folder ? "program" : `packages/${name.replace(/[^\w-]/g, "_")}`;
      // Two versions of a package have one name.
      const version = String(this.of(file).manifest.version ?? "").replace(/[^\w.-]/g, "_");
      let place = version && wanted !== "program" ? `${wanted}@${version}` : wanted;
      while ([...this.#places.values()].includes(place)) place += "_";
      this.#places.set(folder, place);
    }
    return `${this.#places.get(folder)}/${slashed(relative(folder, file))}`;
  }

  /** A file's name in messages and stacks, which does not show where the build ran. */
  labelOf(file: string): string {
    const owner = this.of(file);
    const path = slashed(relative(owner.folder, file));
    return owner === this.own ? path : `${owner.name}/${path}`;
  }

  /** A package.json that only sets the type of a package's subfolder is passed over. */
  #above(folder: string, mayBeUnnamed: boolean): Package | undefined {
    if (this.#byFolder.has(folder)) return this.#byFolder.get(folder);
    const manifest = existsSync(join(folder, "package.json")) ? manifestIn(folder) : undefined;
    let found: Package | undefined;
    if (manifest && (mayBeUnnamed || manifest.name)) {
      found = { folder, name: String(manifest.name ?? "program"), manifest };
    } else if (dirname(folder) !== folder) {
      found = this.#above(dirname(folder), mayBeUnnamed);
    }
    this.#byFolder.set(folder, found);
    return found;
  }
}

/** Whether a path is a folder, or is somewhere below it. */
export function isInside(path: string, folder: string): boolean {
  const way = relative(folder, path);
  return way.split(sep)[0] !== ".." && !isAbsolute(way);
}

export function slashed(path: string): string {
  return path.replaceAll(sep, "/");
}

/** Whether a specifier names a package, as `yaml/util` does. */
export function isBare(specifier: string): boolean {
  return /^[@\w]/.test(specifier) && !isAbsolute(specifier) && !specifier.includes(":");
}

/** `@scope/name/part` gives `@scope/name`. */
export function packageNameOf(specifier: string): string {
  return specifier.split("/", specifier.startsWith("@") ? 2 : 1).join("/");
}

/** The `type` of the nearest package.json above a path. */
export function typeAbove(path: string): unknown {
  const folder = dirname(path);
  if (existsSync(join(folder, "package.json"))) return manifestIn(folder).type;
  return folder === path ? undefined : typeAbove(folder);
}

/** Whether Node would run a file as an ES module, by its name or its package's type. */
export function isEsModule(file: string): boolean {
  return /\.m[jt]s$/.test(file) || (!/\.c[jt]s$/.test(file) && typeAbove(file) === "module");
}
