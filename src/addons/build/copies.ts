// Gathers the files that a built program reads from beside its source.

import type { Bundle } from "./bundle.js";
import type { OutputFile } from "./folder.js";
import { isPintails } from "./own-files.js";
import { isInside, type Package, type Packages } from "./packages.js";

const fs = process.getBuiltinModule("node:fs");
const { basename, join } = process.getBuiltinModule("node:path");

/** These may hold secrets or are no part of a program, so only `--include` with the very name copies one. */
const PRIVATE_NAME = /^(\.env(?!\.(example|sample|template)$)(\..*)?|\.git|\.npmrc|node_modules)$/;
const CODE_FILE = /\.[cm]?[jt]sx?$/;

export class Copies {
  /** By place in the `files` folder. */
  readonly files = new Map<string, OutputFile>();
  /** The packages that files were copied from. */
  readonly owners = new Set<Package>();
  readonly notes = new Set<string>();
  readonly warnings = new Set<string>();
  readonly #packages: Packages;
  readonly #isOutput: (path: string) => boolean;

  /** `isOutput` tells the files of an earlier build, which are never copied into the next. */
  constructor(packages: Packages, isOutput: (path: string) => boolean) {
    this.#packages = packages;
    this.#isOutput = isOutput;
  }

  /** Copies what the bundled modules need. */
  addFor({ chunks, modules, findings, needs }: Bundle): void {
    // jiti is large, and serves only a program that gives its config the option `scripts`.
    const mayRunScripts = chunks
      .flatMap((chunk) => Object.entries(chunk.modules))
      .some(
        ([file, { code }]) => !isPintails(file, this.#packages) && /\bscripts\b/.test(code ?? ""),
      );
    for (const module of modules) {
      const { written = [], jiti } = needs.get(module) ?? {};
      for (const [place, contents] of written) this.files.set(place, { contents });
      if (jiti && mayRunScripts) this.#copy(jiti, this.#packages.of(join(jiti, "package.json")));
      if (isPintails(module, this.#packages)) continue;
      const { files = [], doubts = [] } = findings.get(module) ?? {};
      for (const path of files) this.#addNamed(path, module);
      // A path such as `src/../data` leads nowhere unless `src` is there.
      if ([...files, ...doubts].length > 0) {
        const place = this.#packages.placeOf(
          join(module, "../.pintail-folder"),
          this.#packages.of(module),
        );
        this.files.set(place, { contents: "" });
      }
    }
  }

  /** Copies a file or folder that `--include` names. */
  include(path: string): void {
    const owner = this.#packages.of(fs.statSync(path).isDirectory() ? join(path, "_") : path);
    if (owner !== this.#packages.own && !owner.manifest.name) {
      throw new Error(`cannot include ${path}, which is outside ${this.#packages.own.folder}`);
    }
    this.#copy(path, owner);
  }

  #addNamed(named: string, module: string): void {
    const path = join(named, ".").replace(/[\\/]$/, "");
    const owner = this.#packages.of(module);
    const asker = this.#packages.labelOf(module);
    if (!isInside(path, owner.folder)) {
      this.warnings.add(`${asker} names ${path}, which is outside its package and was not copied`);
      return;
    }
    const label = this.#packages.labelOf(path);
    if (!fs.existsSync(path) || this.#isOutput(path)) {
      this.warnings.add(`${asker} names ${label}, which was not there to be copied`);
    } else if (PRIVATE_NAME.test(basename(path))) {
      if (this.files.has(this.#packages.placeOf(path, owner))) return;
      this.warnings.add(`${asker} names ${label}, which may be private; --include would copy it`);
    } else {
      const copied = this.#copy(path, owner);
      this.notes.add(`Copied ${label}, which ${asker} names`);
      if (copied.some((file) => CODE_FILE.test(file))) {
        this.warnings.add(`${label} was copied as it is; what its code imports is not bundled`);
      }
      if (copied.some((file) => file.endsWith(".node"))) {
        this.warnings.add(
          `${label} is a native addon, so the build is only for this kind of machine`,
        );
      }
    }
  }

  #copy(path: string, owner: Package): string[] {
    const files = this.#filesAt(path, []);
    // A package.json says whether the `.js` files below it are ES modules.
    const manifest = join(owner.folder, "package.json");
    const needsType = files.some((file) => file.endsWith(".js")) && fs.existsSync(manifest);
    for (const file of needsType ? [...files, manifest] : files) {
      const isExecutable = (fs.statSync(file).mode & 0o100) !== 0;
      const contents = fs.readFileSync(file);
      this.files.set(this.#packages.placeOf(file, owner), { contents, isExecutable });
    }
    this.owners.add(owner);
    return files;
  }

  /** `above` has the real paths of the folders on the way, since a link may lead back to one. */
  #filesAt(path: string, above: readonly string[]): string[] {
    if (!fs.existsSync(path) || this.#isOutput(path)) return [];
    const stats = fs.statSync(path);
    if (!stats.isDirectory()) return stats.isFile() ? [path] : [];
    const real = fs.realpathSync(path);
    if (above.includes(real)) return [];
    const names = fs.readdirSync(path).filter((name) => !PRIVATE_NAME.test(name));
    return names.sort().flatMap((name) => this.#filesAt(join(path, name), [...above, real]));
  }
}
