// Two parts of Pintail find files by name while a program runs, so a built program has to bring them.

import type { Plugin } from "rolldown";
import { isObject, isString } from "../../kernel/fields/guards.js";
import { findPackage, manifestIn } from "../cli/dependencies.js";
import type { Package, Packages } from "./packages.js";
import { LOCATIONS } from "./rewrite.js";
import { parseModule } from "./rewriting.js";

const { readFileSync } = process.getBuiltinModule("node:fs");
const { isAbsolute, join } = process.getBuiltinModule("node:path");

const LENT_PARTS = 'globalThis[Symbol.for("pintail.lent-parts")]';
const JITI_IMPORT = /(?<=\()"jiti"(?=\))/;

/** What a module of Pintail's needs in the `files` folder. */
export interface Needs {
  /** Texts by place. */
  readonly written?: ReadonlyMap<string, string>;
  /** jiti's folder, to be copied whole. */
  readonly jiti?: string;
}

export function isPintails(file: string, packages: Packages): boolean {
  return (
    isAbsolute(file) && packages.of(file).name === "pintail" && packages.of(file) !== packages.own
  );
}

/** A plugin that fills `needs` by module. Neither of its edits moves a line. */
export function ownFiles(
  packages: Packages,
  external: readonly string[],
  needs: Map<string, Needs>,
): Plugin {
  return {
    name: "pintail-own-files",
    transform: {
      filter: { code: ['"pintail.lent"', JITI_IMPORT] },
      handler(code, file) {
        if (!isPintails(file, packages)) return null;
        const pintail = packages.of(file);
        if (code.includes('"pintail.lent"')) {
          const exportsOf = (part: string): string[] =>
            (parseModule(this, readFileSync(part, "utf8"), part)?.body ?? [])
              .flatMap((node) => (node.type === "ExportNamedDeclaration" ? node.specifiers : []))
              .flatMap(({ exported }) => ("name" in exported ? exported.name : []));
          const { loaders, written } = lentParts(pintail, packages, exportsOf);
          needs.set(file, { written });
          return { code: `${code}\n${LENT_PARTS} = { ${loaders.join(", ")} };`, map: null };
        }
        // jiti runs TypeScript config files where Node cannot. It reads its own files, so it is copied.
        const jiti = !external.includes("jiti") && findPackage("jiti", pintail.folder);
        if (!jiti) return null;
        needs.set(file, { jiti });
        const place = packages.placeOf(join(jiti, importedFile(manifestIn(jiti).exports)));
        const url = `${LOCATIONS}().meta(${JSON.stringify(place)}).url`;
        return { code: code.replace(JITI_IMPORT, () => url), map: null };
      },
    },
  };
}

/**
 * A module plugin's `pintail/output` is resolved from the place of the host's Pintail. So a small
 * package goes there, whose files hand out the parts that are in the bundle.
 */
function lentParts(
  { folder, manifest }: Package,
  packages: Packages,
  exportsOf: (file: string) => string[],
): { loaders: string[]; written: Map<string, string> } {
  const placeOf = (name: string): string => packages.placeOf(join(folder, name));
  const exports: Record<string, string> = { "./package.json": "./package.json" };
  const loaders: string[] = [];
  const written = new Map<string, string>();
  for (const [subpath, target] of Object.entries(manifest.exports as object)) {
    if (subpath === "." || subpath in exports) continue;
    const file = join(folder, importedFile(target));
    const key = JSON.stringify(subpath);
    exports[subpath] = `${subpath}.mjs`;
    loaders.push(`${key}: () => import(${JSON.stringify(file)})`);
    const source = `export const { ${exportsOf(file).join(", ")} } = await ${LENT_PARTS}[${key}]();\n`;
    written.set(placeOf(`${subpath}.mjs`), source);
  }
  const { name, version } = manifest;
  written.set(placeOf("package.json"), JSON.stringify({ name, version, exports }, null, 2));
  return { loaders, written };
}

/** The file that an entry of `exports` gives to `import`. */
function importedFile(target: unknown): string {
  if (isString(target) || !isObject(target)) return String(target);
  return importedFile(target["."] ?? target.import ?? target.default);
}
