// Compiles a program so that this process can import it. Its own files go into a temporary folder, and
// still find what is beside their source. Its packages are imported from where they are installed.

import type { Plugin } from "rolldown";
import { type Bundler, generate } from "./bundler.js";
import { isBare, type Packages, packageNameOf } from "./packages.js";
import { parseModule, rewriting } from "./rewriting.js";
import { chunkIntro, RUNTIME_FILES } from "./runtime.js";
import { findingStarters, stoppingStarters } from "./starters.js";
import { childrenOf, type Node } from "./syntax.js";

const fs = process.getBuiltinModule("node:fs");
const { dirname, isAbsolute, join, sep } = process.getBuiltinModule("node:path");
const { pathToFileURL } = process.getBuiltinModule("node:url");

export interface Source {
  readonly bundler: Bundler;
  readonly packages: Packages;
  /** The entry's real path. */
  readonly entry: string;
}

interface Compiled {
  /** The file to import. */
  readonly file: string;
  /** Which of `main`, `execute` and `parse` each module takes from Pintail. */
  readonly starters: ReadonlyMap<string, readonly string[]>;
}

/** Compiles the program's own files into the folder. With `launcher`, the entry is the main module. */
export async function compile(
  { bundler, packages, entry }: Source,
  folder: string,
  launcher: string | undefined,
): Promise<Compiled> {
  const starters = new Map<string, string[]>();
  const locate = (file: string) => ({
    place: file,
    launcher: file === entry ? launcher : undefined,
  });
  const plugins = [
    refusingDecorators,
    findingStarters(starters),
    stoppingStarters(entry),
    leavingPackages(packages),
    rewriting({ bundler, packages, locate }),
  ];
  const names = { entryFileNames: "code/[hash].mjs", chunkFileNames: "code/[hash].mjs" };
  const chunks = await generate(
    bundler,
    { input: entry, cwd: packages.own.folder, plugins, logLevel: "silent" },
    { format: "esm", intro: chunkIntro("esm"), ...names },
  );
  fs.mkdirSync(join(folder, "code"));
  fs.writeFileSync(join(folder, "locations.cjs"), RUNTIME_FILES["locations.cjs"]);
  if (launcher) fs.writeFileSync(launcher, "");
  for (const { fileName, code } of chunks) fs.writeFileSync(join(folder, fileName), code);
  return { file: join(folder, chunks.find(({ isEntry }) => isEntry)?.fileName ?? ""), starters };
}

/** Rolldown compiles only the experimental decorators. Node would call the others a syntax error. */
const refusingDecorators: Plugin = {
  name: "pintail-decorators",
  renderChunk(code) {
    const hasOne = (node: Node): boolean =>
      node.type === "Decorator" || childrenOf(node).some(hasOne);
    const program = /(^|\s)@[\w$(]/.test(code) && parseModule(this, code, "chunk.js");
    if (!program || !hasOne(program)) return null;
    const fix =
      "set experimentalDecorators in tsconfig.json, or give the JavaScript that tsc makes";
    throw new Error(`Rolldown cannot compile standard decorators; ${fix}`);
  },
};

/** Leaves installed packages to Node, by their whole paths. */
function leavingPackages(packages: Packages): Plugin {
  return {
    name: "pintail-packages",
    async resolveId(specifier, importer, { kind }) {
      if (!importer || !isBare(specifier)) return null;
      const found = await this.resolve(specifier, importer, { kind });
      if (!found || found.external || !isAbsolute(found.id)) return found;
      const isInstalled =
        dirname(found.id).split(sep).includes("node_modules") ||
        packageNameOf(specifier) === "pintail";
      const isOwn = packages.of(found.id) === packages.own;
      if (!isInstalled || (isOwn && packages.own.name !== "pintail")) return found;
      if (!/\.([cm]?js|node)$/.test(found.id)) return found;
      const id = kind === "require-call" ? found.id : pathToFileURL(found.id).href;
      return { id, external: "absolute" };
    },
  };
}
