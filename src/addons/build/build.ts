import type { Context } from "../../api/context.js";
import { printable, printableLines } from "../../kernel/run/errors/printable.js";
import { NODE_BATCH_FILE } from "../../toolkit/system/batch-file.js";
import { requireNoProblems } from "../cli/check.js";
import { noticesOf } from "../cli/dependencies.js";
import { type Bundle, bundle } from "./bundle.js";
import { findBundler } from "./bundler.js";
import { Copies } from "./copies.js";
import { type OutputFile, OutputFolder } from "./folder.js";
import { loadProgram } from "./load.js";
import { MANIFEST, mayHaveManifest, moduleWarning } from "./manifest.js";
import { programName } from "./name.js";
import { bundledPackages } from "./notices.js";
import { isInside, Packages, slashed, typeAbove } from "./packages.js";
import { launcherSource, RUNTIME_FILES } from "./runtime.js";
import { shebangFor } from "./shebang.js";
import { warningsOf } from "./warnings.js";

const { createHash } = process.getBuiltinModule("node:crypto");
const fs = process.getBuiltinModule("node:fs");
const { join, relative } = process.getBuiltinModule("node:path");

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
