// The core (src/index.ts and all it imports statically) becomes one file, dist/index.js. Whatever
// it imports dynamically, and every other entry point, becomes a part beside it.
//
// esbuild's own splitting would move the code that parts share with the core into further files,
// which a plain run would then have to load. So the core is built alone, and hands its internals
// to the parts in a table under a symbol. That keeps one copy of them, and out of the exports.
import { copyFileSync } from "node:fs";
import { basename, relative, resolve } from "node:path";
import { build } from "esbuild";

const CORE = "src/index.ts";
const TABLE = 'Symbol.for("pintail.internals")';
const COMMON = {
  bundle: true,
  format: "esm",
  platform: "node",
  target: "node20.19",
  packages: "external",
  // Built in: a user's bundler cannot follow its main file, and Node cannot load its other one.
  alias: { "jsonc-parser": "./node_modules/jsonc-parser/lib/esm/main.js" },
  outdir: "dist",
  loader: { ".bash": "text", ".zsh": "text", ".fish": "text", ".ps1": "text" },
};

export async function bundleLibrary(entryPoints) {
  const graph = await importGraph([CORE, ...Object.values(entryPoints)]);
  const core = staticClosure(graph, CORE);
  const onDemand = [...core].flatMap((file) => importsOf(graph, file, "dynamic-import"));
  const parts = Object.fromEntries(onDemand.map((file) => [partName(file), file]));
  const outside = Object.keys(graph).filter((file) => !core.has(file));
  const used = outside.flatMap((file) => importsOf(graph, file, "import-statement"));
  const shared = await exportsOf([...new Set(used)].filter((file) => core.has(file)));

  await buildCore(shared);
  await buildParts({ ...parts, ...entryPoints }, shared);
  for (const file of outside.filter((name) => name.endsWith(".cjs"))) {
    copyFileSync(file, `dist/${basename(file)}`);
  }
}

function buildCore(shared) {
  const files = [...shared.keys()];
  const imports = files.map((file, index) => {
    const names = shared.get(file).map((name) => `${name} as ${name}$${index}`);
    return `import { ${names} } from "./${file}";`;
  });
  const rows = files.map((file, index) => {
    const members = shared.get(file).map((name) => `${name}: ${name}$${index}`);
    return `"${file}": { ${members} }`;
  });
  const contents = `export * from "./${CORE}";
    import { execute } from "./${CORE}";
    ${imports.join("\n")}
    Object.defineProperty(execute, ${TABLE}, { value: { ${rows} } });`;
  const leaveParts = plugin("leave-parts", ({ onResolve }) =>
    onResolve({ filter: /^\./ }, (request) =>
      request.kind === "dynamic-import"
        ? { path: `./${partName(sourceOf(request))}.js`, external: true }
        : undefined,
    ),
  );
  return build({
    ...COMMON,
    outdir: undefined,
    outfile: "dist/index.js",
    stdin: { contents, resolveDir: "." },
    plugins: [leaveParts],
  });
}

function buildParts(entryPoints, shared) {
  const borrowCore = plugin("borrow-core", ({ onResolve, onLoad }) => {
    onResolve({ filter: /^pintail$/ }, () => ({ path: "./index.js", external: true }));
    onResolve({ filter: /\.cjs$/ }, ({ path }) => ({
      path: `./${basename(path)}`,
      external: true,
    }));
    onResolve({ filter: /^\..*\.js$/ }, (request) =>
      shared.has(sourceOf(request)) ? { path: sourceOf(request), namespace: "core" } : undefined,
    );
    onLoad({ filter: /./, namespace: "core" }, ({ path }) => ({
      contents: `import { execute as core } from "pintail";
        export const { ${shared.get(path)} } = core[${TABLE}]["${path}"];`,
    }));
  });
  return build({ ...COMMON, entryPoints, splitting: true, plugins: [borrowCore] });
}

async function importGraph(entryPoints) {
  const { metafile } = await build({ ...COMMON, entryPoints, write: false, metafile: true });
  return metafile.inputs;
}

async function exportsOf(entryPoints) {
  const options = { entryPoints, format: "esm", outdir: "dist", write: false, metafile: true };
  const outputs = Object.values((await build(options)).metafile.outputs);
  return new Map(outputs.map((output) => [output.entryPoint, output.exports]));
}

function staticClosure(graph, entry) {
  const files = new Set([entry]);
  for (const file of files) {
    for (const imported of importsOf(graph, file, "import-statement")) files.add(imported);
  }
  return files;
}

const importsOf = (graph, file, kind) =>
  graph[file].imports.filter((one) => one.kind === kind && !one.external).map(({ path }) => path);

const sourceOf = ({ resolveDir, path }) =>
  relative(".", resolve(resolveDir, path)).replaceAll("\\", "/").replace(/\.js$/, ".ts");

/** src/run/task/board.ts gives run-task-board. */
const partName = (file) => file.replace(/^src\/|\.ts$/g, "").replaceAll("/", "-");

const plugin = (name, setup) => ({ name, setup });
