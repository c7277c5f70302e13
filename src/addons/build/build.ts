import type { Context } from "../../api/context.js";
import { printable, printableLines } from "../../kernel/run/errors/printable.js";
import { NODE_BATCH_FILE } from "../../toolkit/system/batch-file.js";
import { requireNoProblems } from "../cli/check.js";
import { noticesOf } from "../cli/dependencies.js";
import { type Bundle, bundle } from "./bundle.js";
import { findBundler } from "./bundler.js";
import { Copies } from "./copies.js";
import { typeAbove } from "./externals.js";
import { type OutputFile, OutputFolder } from "./folder.js";
import { loadProgram } from "./load.js";
import { programName } from "./name.js";
import { bundledPackages } from "./notices.js";
import { isInside, Packages, slashed } from "./packages.js";
import { launcherSource, RUNTIME_FILES } from "./runtime.js";
import { shebangFor } from "./shebang.js";
import { warningsOf } from "./warnings.js";

const { createHash } = process.getBuiltinModule("node:crypto");
const fs = process.getBuiltinModule("node:fs");
const { join, relative } = process.getBuiltinModule("node:path");

/** It has no `type`, so Node takes the launcher for CommonJS, and still runs an ES module beside it. */
const MANIFEST = '{ "description": "With this file here, Node starts the program faster." }\n';

export interface BuildOptions {
  readonly entry: string;
  readonly out: string;
  readonly name: string | undefined;
  readonly external: readonly string[];
  readonly include: readonly string[];
}

/** Checks a program, and builds it into a folder that needs no `node_modules`. */
export async function build(options: BuildOptions, ctx: Context): Promise<void> {
  const { out, external } = options;
  const entry = fs.realpathSync(options.entry);
  const packages = new Packages(entry);
  const source = { bundler: await findBundler(entry), packages, entry };
  const program = await loadProgram(source, ctx, true);
  await requireNoProblems(program, ctx);
  const name = await programName(program, source, options.name);
  const built = await bundle({ ...source, name, external, isSelfStarting: program.isSelfStarting });

  const library = `${name}.lib`;
  const folder = new OutputFolder(out, `${library}/written.json`);
  const realOut = fs.existsSync(out) ? fs.realpathSync(out) : out;
  const isOutput = (path: string): boolean =>
    isInside(path, join(realOut, library)) || folder.wrote(slashed(relative(realOut, path)));
  const copies = new Copies(packages, isOutput);
  for (const path of options.include) copies.include(fs.realpathSync(path));
  copies.addFor(built);
  const bundled = bundledPackages(built, copies.owners, packages);
  const warnings = [
    ...warningsOf(built, packages, external),
    ...copies.warnings,
    ...bundled.flatMap((one) => (one.text ? [] : `${one.name} ${one.version} has no licence file`)),
  ];

  const files = new Map<string, OutputFile>();
  for (const [path, contents] of codeFiles(built)) files.set(`${library}/${path}`, { contents });
  for (const [place, file] of copies.files) files.set(`${library}/files/${place}`, file);
  files.set(`${name}.licenses.txt`, { contents: `${noticesOf(bundled)}\n` });
  files.set(`${name}.cmd`, { contents: NODE_BATCH_FILE });
  if (mayHaveManifest(out)) files.set("package.json", { contents: MANIFEST });
  else if (typeAbove(join(out, name)) === "module") warnings.push(moduleWarning(out, name));
  const shebang = shebangFor(fs.readFileSync(entry, "utf8"));
  if (shebang.warning) warnings.push(shebang.warning);
  files.set(name, {
    contents: launcherFor(built, name, library, shebang.line),
    isExecutable: true,
  });
  folder.write(files);

  for (const note of copies.notes) ctx.info(printable(note));
  for (const warning of warnings) ctx.warn(printableLines(warning));
  if (built.slowerBecause) {
    const result = "so the program is built as ES modules, which start more slowly";
    ctx.warn(printable(`${built.slowerBecause}, ${result}`));
  }
  ctx.info(`Built ${printable(join(out, name))}`);
}

function codeFiles({ chunks }: Bundle): [path: string, contents: string][] {
  return [
    ...Object.entries(RUNTIME_FILES),
    ...chunks.flatMap(({ fileName, code, map }): [string, string][] =>
      map
        ? [
            [fileName, code],
            [`${fileName}.map`, map.toString()],
          ]
        : [[fileName, code]],
    ),
  ];
}

function launcherFor(built: Bundle, name: string, library: string, shebang: string): string {
  const { chunks, format } = built;
  const hash = createHash("sha256");
  for (const { code } of chunks) hash.update(code);
  const id = hash.digest("hex").slice(0, 16);
  const entry = chunks.find(({ isEntry }) => isEntry)?.fileName ?? "";
  return launcherSource({ name, id, format, library, entry }, shebang);
}

/** A package.json would change how Node reads the user's own `.js` files in the folder. */
function mayHaveManifest(out: string): boolean {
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

function moduleWarning(out: string, name: string): string {
  const problem = `${out} has other code, which makes Node take ${name} for an ES module`;
  const fix = "build into a folder of its own";
  // Node refuses an ES module whose name ends in what looks like an unknown extension.
  if (name.includes(".")) throw new Error(`${problem}; ${fix}`);
  return `${problem} and start it more slowly; ${fix}`;
}
