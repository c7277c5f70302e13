// Decides what stays outside the bundle: what `--external` names, and what is not installed.

import type { Plugin, PluginContext } from "rolldown";
import { isObject } from "../../kernel/fields/guards.js";
import { isBare, type Packages, packageNameOf, typeAbove } from "./packages.js";

const { isBuiltin } = process.getBuiltinModule("node:module");
const { isAbsolute } = process.getBuiltinModule("node:path");

/** A module with this before a name requires that name when it runs, and so keeps its turn. */
const REQUIRED = "\0pintail-external:";

export class Externals {
  /** The names of `--external` that the program imports. */
  readonly used = new Set<string>();
  /** The external packages that `require` cannot stand in for. */
  readonly modules = new Set<string>();
  /** Each package that is not installed and not declared as optional, with a file that asks for it. */
  readonly missing = new Map<string, string>();
  readonly #names: readonly string[];
  readonly #packages: Packages;

  constructor(names: readonly string[], packages: Packages) {
    this.#names = names;
    this.#packages = packages;
  }

  plugin(): Plugin {
    const resolve = this.#resolve.bind(this);
    return {
      name: "pintail-externals",
      resolveId(specifier, importer, { kind }) {
        if (!importer || !isBare(specifier) || isBuiltin(specifier)) return null;
        if (importer.startsWith(REQUIRED)) return { id: specifier, external: true };
        return resolve(this, specifier, importer, kind);
      },
      load: {
        filter: { id: new RegExp(`^${REQUIRED}`) },
        handler: (id) => ({
          code: `module.exports = require(${JSON.stringify(id.slice(REQUIRED.length))});`,
          moduleType: "js",
        }),
      },
    };
  }

  async #resolve(context: PluginContext, specifier: string, importer: string, kind: string) {
    const find = async (way: string): Promise<string | undefined> =>
      (await context.resolve(specifier, importer, { kind: way as "import-statement" }))?.id;
    const isStatic = kind === "import-statement";
    const outside = { id: specifier, external: true };
    const file = await find(kind);
    const named = this.#names.find((name) => `${specifier}/`.startsWith(`${name}/`));
    if (named) {
      this.used.add(named);
      if (!isStatic) return outside;
      if (file && isCommonJs(file) && file === (await find("require-call"))) {
        return REQUIRED + specifier;
      }
      this.modules.add(packageNameOf(specifier));
      return outside;
    }
    if (file) return null;
    const name = packageNameOf(specifier);
    if (this.#isOptional(name, importer)) return isStatic ? REQUIRED + specifier : outside;
    const asker = isAbsolute(importer) ? this.#packages.labelOf(importer) : "the program";
    if (isStatic) throw new Error(`${asker} imports ${specifier}, which is not installed`);
    this.missing.set(name, importer);
    return outside;
  }

  #isOptional(name: string, importer: string): boolean {
    if (!isAbsolute(importer)) return false;
    const { optionalDependencies, peerDependenciesMeta } = this.#packages.of(importer).manifest;
    return [optionalDependencies, peerDependenciesMeta].some((one) => isObject(one) && name in one);
  }
}

function isCommonJs(file: string): boolean {
  return /\.(cjs|node)$/.test(file) || (file.endsWith(".js") && typeAbove(file) !== "module");
}
