import type { OutputChunk, Plugin, PreRenderedChunk, RolldownLog } from "rolldown";
import { BundleError, generate, textOf } from "./bundler.js";
import type { Source } from "./compile.js";
import { Externals } from "./externals.js";
import { forgettingFailedRequires } from "./failed-requires.js";
import { lazyBuiltIns } from "./lazy-built-ins.js";
import { watchingOrder } from "./order.js";
import { isPintails, type Needs, ownFiles } from "./own-files.js";
import { LOCATIONS } from "./rewrite.js";
import { type Findings, rewriting } from "./rewriting.js";
import { chunkIntro, type Format } from "./runtime.js";
import { earlierMaps } from "./source-maps.js";
import { findingNonStrictCode } from "./strict-mode.js";

const { createRequire } = process.getBuiltinModule("node:module");
const { dirname, isAbsolute, resolve } = process.getBuiltinModule("node:path");

const START = "\0pintail-start";

/** The bundler's warnings that tell of a change in behaviour. The others are advice on style or size. */
const TELLING = /^(IMPORT_IS_UNDEFINED|MISSING_EXPORT|UNRESOLVED_IMPORT|TOLERATED_TRANSFORM)$/;

export interface BundleRequest extends Source {
  readonly name: string;
  readonly isSelfStarting: boolean;
  readonly external: readonly string[];
}

export interface Bundle {
  readonly format: Format;
  /** Why the format is not the faster one. */
  readonly slowerBecause: string | undefined;
  readonly chunks: readonly OutputChunk[];
  /** The files that have code in the chunks. */
  readonly modules: readonly string[];
  readonly externals: Externals;
  /** These three are by module. `sources` has what a module was itself built from. */
  readonly findings: ReadonlyMap<string, Findings>;
  readonly needs: ReadonlyMap<string, Needs>;
  readonly sources: ReadonlyMap<string, readonly string[]>;
  /** The first line of each module that would act differently in strict mode. */
  readonly nonStrictLines: ReadonlyMap<string, number>;
  readonly warnings: readonly string[];
}

/** Bundles a program as CommonJS if that keeps its behaviour, and otherwise as ES modules. */
export async function bundle(request: BundleRequest): Promise<Bundle> {
  let reason: string;
  try {
    const built = await bundleAs("cjs", request);
    const [module] = [...built.externals.modules].sort();
    if (!module) return built;
    reason = `the external package ${module} has to be imported as an ES module`;
  } catch (error) {
    const problems = error instanceof BundleError ? error.problems : [];
    const found = problems.find(({ message }) => /top-level await/i.test(message));
    if (!found) throw error;
    const file = found.id && isAbsolute(found.id) && request.packages.labelOf(found.id);
    reason = `${file || "the program"} uses top-level await`;
  }
  return { ...(await bundleAs("esm", request)), slowerBecause: reason };
}

/**
 * With `wraps`, each module is wrapped so that it runs in its turn. ES modules always are, since a
 * chunk that waits at its top level for a chunk that imports it would wait for ever.
 */
async function bundleAs(
  format: Format,
  request: BundleRequest,
  wraps = format === "esm",
): Promise<Bundle> {
  const { bundler, packages, entry, name, external } = request;
  const externals = new Externals(external, packages);
  const findings = new Map<string, Findings>();
  const needs = new Map<string, Needs>();
  const sources = new Map<string, string[]>();
  const nonStrictLines = new Map<string, number>();
  const warnings: string[] = [];
  const locate = (file: string) => ({
    place: packages.placeOf(file),
    launcher: file === entry ? `../../${name}` : undefined,
  });
  let needsWrapping = false;
  const onOrderChange = (): void => {
    needsWrapping = true;
  };
  const plugins = [
    !wraps && watchingOrder((id) => isPintails(id, packages), onOrderChange),
    starting(request),
    externals.plugin(),
    nativeAddons(request, findings),
    earlierMaps(sources),
    forgettingFailedRequires(bundler),
    findingNonStrictCode((file, line) => nonStrictLines.set(file, line)),
    format === "cjs" && lazyBuiltIns,
    ownFiles(packages, external, needs),
    rewriting({ bundler, packages, locate, onFindings: (file, one) => findings.set(file, one) }),
  ];
  const onLog = (_: string, log: RolldownLog): void => {
    if (TELLING.test(log.code ?? "")) warnings.push(textOf(log));
  };
  // The stored Tab tells the program's reads of files from Pintail's by the folder of the code.
  const fileNames = ({ moduleIds }: PreRenderedChunk): string => {
    const files = moduleIds.filter((id) => isAbsolute(id));
    const isOwn = files.length > 0 && files.every((id) => isPintails(id, packages));
    return `${isOwn ? "pintail" : "program"}/[name]-[hash].${format === "cjs" ? "cjs" : "mjs"}`;
  };
  const dir = resolve(packages.own.folder, "out");
  const chunks = await generate(
    bundler,
    {
      input: { main: START },
      cwd: packages.own.folder,
      plugins,
      onLog,
      preserveEntrySignatures: false,
    },
    {
      format,
      dir,
      strictExecutionOrder: wraps,
      ...(format === "cjs" && COMMONJS_OUTPUT),
      intro: chunkIntro(format),
      entryFileNames: fileNames,
      chunkFileNames: fileNames,
      sanitizeFileName: (text) => text.replace(/[^\w.-]/g, "_"),
      hashCharacters: "base36",
      comments: false,
      charset: "ascii",
      sourcemap: "hidden",
      sourcemapExcludeSources: true,
      sourcemapPathTransform: (path, map) => packages.labelOf(resolve(dirname(map), path)),
    },
  );
  if (needsWrapping && externals.modules.size === 0) return bundleAs(format, request, true);
  const modules = chunks
    .flatMap((chunk) => Object.entries(chunk.modules))
    .filter(([file, { renderedLength }]) => isAbsolute(file) && renderedLength > 0)
    .map(([file]) => file)
    .sort();
  const found = { findings, needs, sources, nonStrictLines, warnings };
  return { format, slowerBecause: undefined, chunks, modules, externals, ...found };
}

/** Each chunk is a function, which the launcher calls with a `require` of its own. */
const COMMONJS_OUTPUT = {
  postBanner: '(function (exports, require, module) {"use strict";',
  postFooter: "})",
  strict: false,
  dynamicImportInCjs: false,
} as const;

/** The first module imports the entry, and runs its default export if the entry runs nothing itself. */
function starting({ entry, isSelfStarting }: BundleRequest): Plugin {
  const quoted = JSON.stringify(entry);
  return {
    name: "pintail-starting",
    async resolveId(specifier, importer, { kind }) {
      if (specifier === START) return START;
      if (importer !== START || specifier !== "pintail") return null;
      // A root may be a plain object, in a project that has no Pintail.
      const own = await this.resolve(specifier, entry, { kind }).catch(() => null);
      return own ?? createRequire(import.meta.url).resolve("pintail");
    },
    load: {
      filter: { id: new RegExp(`^${START}$`) },
      handler: () =>
        isSelfStarting
          ? `import ${quoted};`
          : `import root from ${quoted}; import { main } from "pintail"; main(root);`,
    },
  };
}

/** A native addon cannot be bundled, so it is copied and loaded from there. */
function nativeAddons({ packages }: BundleRequest, findings: Map<string, Findings>): Plugin {
  return {
    name: "pintail-native-addons",
    load: {
      filter: { id: /^[^\0]*\.node$/ },
      handler(file) {
        findings.set(file, { files: new Set([file]), doubts: [] });
        const place = JSON.stringify(packages.placeOf(file));
        const path = `${LOCATIONS}().meta(${place}).filename`;
        const code = `module.exports = ${LOCATIONS}().require(${place})(${path});`;
        return { code, moduleType: "js" };
      },
    },
  };
}
