// The core (src/index.ts and all it imports statically) becomes one file, dist/index.js. Whatever
// is imported dynamically, and every other entry point, becomes a part beside it.
//
// Loading a file costs more than a few kilobytes of code do, and esbuild's own splitting makes many
// small files. So each part is built alone, with its own copy of the stateless code that it needs.
// The core hands its internals to the parts in a table under a symbol, which keeps one copy of them,
// and out of the exports.
import { copyFileSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, relative, resolve } from "node:path";
import { build, transform } from "esbuild";
import { typicalCalls, withEagerFunctions } from "./eager.js";

const CORE = "src/index.ts";
const TABLE = 'Symbol.for("pintail.internals")';
// These are built in, since their main files call `require`, which a user's ES module bundle lacks.
// They stay in `dependencies`, so that their licences are installed and listed.
const BUILT_IN = {
  "jsonc-parser": "./node_modules/jsonc-parser/lib/esm/main.js",
  omelette: "./node_modules/omelette/src/omelette.js",
  yaml: "./node_modules/yaml/browser/index.js",
};
const COMMON = {
  bundle: true,
  format: "esm",
  platform: "node",
  target: "node20.19",
  packages: "external",
  alias: BUILT_IN,
  loader: { ".bash": "text", ".zsh": "text", ".fish": "text", ".ps1": "text" },
};

/** A variable, a table that starts empty, or an error class: two copies would disagree. */
const STATE =
  /^(export )?(let |const [^(]*= new (Weak)?(Map|Set)(<.*>)?\(\)|class \w+ extends \w*Error)/m;

export async function bundleLibrary(entryPoints) {
  const graph = await importGraph([CORE, ...Object.values(entryPoints)]);
  const core = staticClosure(graph, CORE, new Set());
  const outside = Object.keys(graph).filter((file) => !core.has(file));
  const used = outside.flatMap((file) => importsOf(graph, file, "import-statement"));
  const shared = await exportsOf([...new Set(used)].filter((file) => core.has(file)));
  const onDemand = Object.keys(graph).flatMap((file) => importsOf(graph, file, "dynamic-import"));
  const names = new Map([
    ...onDemand.map((file) => [file, partName(file)]),
    ...Object.entries(entryPoints).map(([name, file]) => [file, name]),
  ]);
  const singletons = singletonsAmong(graph, names, core);

  await buildCore(shared, names);
  await Promise.all(
    [...names.keys()].map((file) => buildPart(file, { shared, names, singletons })),
  );
  for (const file of outside.filter((name) => name.endsWith(".cjs"))) {
    copyFileSync(file, `dist/${basename(file)}`);
  }
  const notices = Object.keys(BUILT_IN).map((name) => `${name}\n\n${licenceOf(name)}`);
  writeFileSync(
    "dist/NOTICES.txt",
    `These packages are built into dist.\n\n${notices.join("\n\n")}`,
  );
  const calls = typicalCalls();
  await Promise.all(["index", ...names.values()].map((name) => tune(`${name}.js`, calls)));
}

function licenceOf(name) {
  const file = readdirSync(`node_modules/${name}`).find((one) => /^licen[cs]e/i.test(one));
  return readFileSync(`node_modules/${name}/${file}`, "utf8");
}

async function tune(name, calls) {
  const code = withEagerFunctions(readFileSync(`dist/${name}`, "utf8"), calls.get(name));
  // Short lines, since Node prints the whole of the one that an error comes from.
  const options = { minify: true, lineLimit: 200, format: "esm", target: COMMON.target };
  writeFileSync(`dist/${name}`, (await transform(code, options)).code);
}

/** The modules with state that several parts need. Each is added to `names`, as a part of its own. */
function singletonsAmong(graph, names, core) {
  const singletons = new Set();
  for (;;) {
    const borders = new Set([...core, ...singletons]);
    const copies = [...names.keys()].flatMap((part) => [...staticClosure(graph, part, borders)]);
    const found = copies.find(
      (file, at) =>
        file.startsWith("src/") &&
        copies.indexOf(file) < at &&
        STATE.test(readFileSync(file, "utf8")),
    );
    if (!found) return singletons;
    singletons.add(found);
    if (!names.has(found)) names.set(found, partName(found));
  }
}

async function buildCore(shared, names) {
  const files = [...shared.keys()];
  const imports = files.map((file, index) => {
    const members = shared.get(file).map((name) => `${name} as ${name}$${index}`);
    return `import { ${members} } from "./${file}";`;
  });
  const rows = files.map(
    (file, index) => `[${shared.get(file).map((name) => `${name}$${index}`)}]`,
  );
  // A function, so that a run which loads no part does not build it.
  const contents = `export * from "./${CORE}";
    import { execute } from "./${CORE}";
    ${imports.join("\n")}
    Object.defineProperty(execute, ${TABLE}, { value: () => [${rows}] });`;
  await build({
    ...COMMON,
    // V8 parses a whole class a second time to compile its fields, so they go in the constructor.
    // That is also why the core's classes use `private`, and not `#`.
    tsconfigRaw: {
      compilerOptions: { useDefineForClassFields: false, verbatimModuleSyntax: true },
    },
    outfile: "dist/index.js",
    stdin: { contents, resolveDir: "." },
    plugins: [leaveParts(names, new Set())],
  });
}

function buildPart(file, { shared, names, singletons }) {
  const borrowCore = plugin("borrow-core", ({ onResolve, onLoad }) => {
    onResolve({ filter: /^pintail$/ }, () => ({ path: "./index.js", external: true }));
    onResolve({ filter: /\.cjs$/ }, ({ path }) => ({
      path: `./${basename(path)}`,
      external: true,
    }));
    onResolve({ filter: /^\..*\.js$/ }, (request) =>
      shared.has(sourceOf(request)) ? { path: sourceOf(request), namespace: "core" } : undefined,
    );
    onResolve({ filter: /^table$/, namespace: "core" }, ({ path }) => ({
      path,
      namespace: "table",
    }));
    onLoad({ filter: /./, namespace: "table" }, () => ({
      contents: `import { execute } from "pintail"; export default execute[${TABLE}]();`,
    }));
    onLoad({ filter: /./, namespace: "core" }, ({ path }) => ({
      contents: `import table from "table";
        export const [${shared.get(path)}] = table[${[...shared.keys()].indexOf(path)}];`,
    }));
  });
  return build({
    ...COMMON,
    entryPoints: [file],
    outfile: `dist/${names.get(file)}.js`,
    plugins: [leaveParts(names, singletons), borrowCore, withoutRequire],
  });
}

const withoutRequire = {
  name: "without-require",
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^\w+$/ }, ({ kind, path }) =>
      kind === "require-call" ? { path, namespace: "node" } : undefined,
    );
    onLoad({ filter: /./, namespace: "node" }, ({ path }) => ({
      contents: `module.exports = process.getBuiltinModule("${path}");`,
    }));
  },
};

function leaveParts(names, singletons) {
  return plugin("leave-parts", ({ onResolve }) =>
    onResolve({ filter: /^\./ }, (request) =>
      request.kind === "dynamic-import" || (request.importer && singletons.has(sourceOf(request)))
        ? { path: `./${names.get(sourceOf(request))}.js`, external: true }
        : undefined,
    ),
  );
}

async function importGraph(entryPoints) {
  const options = { entryPoints, outdir: "dist", write: false, metafile: true };
  return (await build({ ...COMMON, ...options })).metafile.inputs;
}

async function exportsOf(entryPoints) {
  const options = { entryPoints, format: "esm", outdir: "dist", write: false, metafile: true };
  const outputs = Object.values((await build(options)).metafile.outputs);
  return new Map(outputs.map((output) => [output.entryPoint, output.exports]));
}

function staticClosure(graph, entry, borders) {
  const files = new Set([entry]);
  for (const file of files) {
    for (const imported of importsOf(graph, file, "import-statement")) {
      if (!borders.has(imported)) files.add(imported);
    }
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
