import type { InputOptions, OutputChunk, OutputOptions, RolldownLog } from "rolldown";
import { importModule } from "../../toolkit/system/import-module.js";

const { createRequire } = process.getBuiltinModule("node:module");
const { join } = process.getBuiltinModule("node:path");
const { pathToFileURL } = process.getBuiltinModule("node:url");
const { stripVTControlCharacters } = process.getBuiltinModule("node:util");

export type Bundler = typeof import("rolldown");

const MAJOR = 1;
const LEAST_MINOR = 5;
const INSTALL = `npm install --save-dev rolldown@${MAJOR}`;

/** Rolldown is missing, or has a version that does not fit. */
export class NoBundlerError extends Error {}

/** Loads the first Rolldown that fits: the program's, the working directory's, or Pintail's. */
export async function findBundler(entry: string): Promise<Bundler> {
  let misfit: string | undefined;
  for (const from of [entry, join(process.cwd(), "_"), import.meta.url]) {
    const require = createRequire(from);
    let version: string;
    try {
      version = require("rolldown/package.json").version;
    } catch {
      continue;
    }
    const [major, minor = 0] = version.split(".").map(Number);
    if (major === MAJOR && minor >= LEAST_MINOR) {
      return (await importModule(pathToFileURL(require.resolve("rolldown")).href)) as Bundler;
    }
    misfit ??= version;
  }
  const problem = misfit
    ? `Rolldown ${MAJOR}.${LEAST_MINOR} or a later ${MAJOR}.x, but ${misfit} is installed`
    : "the bundler Rolldown, which is not installed";
  throw new NoBundlerError(`this needs ${problem}; run ${INSTALL}`);
}

/** What the bundler found wrong with the program. */
export class BundleError extends Error {
  readonly problems: readonly RolldownLog[];

  constructor(problems: readonly RolldownLog[]) {
    super(["cannot bundle the program", ...problems.map(textOf)].join("\n"));
    this.problems = problems;
  }
}

/** Bundles in memory, with the settings that keep a program's behaviour as it is under Node. */
export async function generate(
  bundler: Bundler,
  input: InputOptions,
  output: OutputOptions,
): Promise<OutputChunk[]> {
  const built = await bundler
    .build({
      platform: "node",
      tsconfig: true,
      // With `module-sync`, `import` and `require` share one Pintail, as they do in Node.
      resolve: { conditionNames: ["node", "module-sync", "default"], mainFields: ["main"] },
      transform: { target: "node20.19" },
      // Its comments would show the paths of the machine that built the program.
      experimental: { attachDebugInfo: "none" },
      ...input,
      write: false,
      output: {
        // Commands are named after their classes, and Pintail reads some functions' source.
        keepNames: true,
        minifyInternalExports: false,
        // Otherwise a module that two chunks share could run before one that is imported earlier.
        strictExecutionOrder: true,
        generatedCode: { symbols: true },
        ...output,
      },
    })
    .catch((error) => {
      throw Array.isArray(error?.errors) ? new BundleError(error.errors) : error;
    });
  return built.output.filter((file) => file.type === "chunk");
}

export function textOf({ message }: RolldownLog): string {
  return stripVTControlCharacters(message).trimEnd();
}
