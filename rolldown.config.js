import { defineConfig } from "rolldown";
import { esmExternalRequirePlugin } from "rolldown/plugins";
import manifest from "./package.json" with { type: "json" };
import { markComputedImports } from "./scripts/build/computed-imports.js";
import { polyfillFirst } from "./scripts/build/polyfill-first.js";
import { textImports } from "./scripts/build/text-imports.js";

/**
 * These packages are built in, since their main files call `require`, which a user's ES module bundle
 * lacks. They stay in `dependencies`, so that their licences are installed and listed.
 */
const BUILT_IN = {
  "cross-spawn": "cross-spawn/index.js",
  "jsonc-parser": "jsonc-parser/lib/esm/main.js",
  omelette: "omelette/src/omelette.js",
  yaml: "yaml/browser/index.js",
};

const packages = Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies });

/** `path` is a pattern, written with `/` for every system. */
const group = (name, path) => ({ name, test: new RegExp(path.replaceAll("/", "[\\\\/]")) });

export default defineConfig({
  input: {
    index: "src/index.ts",
    call: "src/addons/call/index.ts",
    cli: "src/addons/cli/main.ts",
    commander: "src/addons/commander/index.ts",
    config: "src/addons/config/index.ts",
    di: "src/addons/di/index.ts",
    exec: "src/addons/exec/index.ts",
    help: "src/addons/describe/index.ts",
    mcp: "src/addons/mcp/index.ts",
    output: "src/addons/output/index.ts",
    plugins: "src/addons/plugins/index.ts",
    testing: "src/addons/testing/index.ts",
  },
  platform: "node",
  external: [
    ...packages.filter((name) => !(name in BUILT_IN)),
    "@modelcontextprotocol/server/stdio",
  ],
  resolve: {
    alias: Object.fromEntries(
      Object.entries(BUILT_IN).map(([name, file]) => [
        name,
        `${import.meta.dirname}/node_modules/${file}`,
      ]),
    ),
  },
  moduleTypes: {
    ".bash": "text",
    ".zsh": "text",
    ".fish": "text",
    ".ps1": "text",
    ".nu": "text",
    ".cjs": "copy",
  },
  plugins: [
    // omelette and cross-spawn require these, and an ES module can only import them.
    esmExternalRequirePlugin({ external: ["child_process", "events", "fs", "os", "path"] }),
    textImports,
    polyfillFirst,
    markComputedImports,
  ],
  transform: { target: "node20.19" },
  // The source maps say which file each part came from, so no run has to read comments that do.
  experimental: { attachDebugInfo: "none" },
  // The other files import the kernel from index.js itself, so that a plain run loads one file.
  preserveEntrySignatures: "allow-extension",
  output: {
    dir: "dist",
    cleanDir: true,
    sourcemap: true,
    // Names stay for stacks and public classes. Line breaks stay because Node prints the whole line
    // that an uncaught error comes from.
    minify: {
      compress: { keepNames: { function: true, class: true } },
      mangle: { keepNames: true },
      codegen: { removeWhitespace: false },
    },
    comments: false,
    // A single other character makes V8 decode the whole file, and keep it at two bytes a character.
    charset: "ascii",
    // With these two, a program that outlives an update cannot call the wrong function: a changed
    // file has a new name, and an import is matched by its real name.
    chunkFileNames: "[name]-[hash].js",
    minifyInternalExports: false,
    assetFileNames: "assets/[name]-[hash][extname]",
    // Each further file costs as much as several kilobytes of code, so what is used together is kept
    // together. A group also takes whatever its files import, unless an earlier group has that.
    codeSplitting: {
      groups: [
        group("index", "src/index.ts"),
        group(
          "toolkit",
          "src/toolkit/(text/(?!split-line)|wording/|tree/|binding/|system/folders)",
        ),
        group(
          "system",
          "src/toolkit/system/(contain|former-name|nesting|path-search|replace-file|start-failure|windows-command)",
        ),
        group("help", "src/features/help/help.ts"),
        group("completion", "src/features/completion/index.ts"),
        group("errors", "src/features/errors/index.ts"),
        group("write", "src/addons/output/(write|rows).ts"),
        // Otherwise `pintail/call` would split this in two for every program with a `usage`.
        group("grammar", "src/features/grammar/grammar.ts"),
        group("config-files", "src/addons/config/file.ts"),
        // Otherwise `pintail/exec` would export this a second time, for its own lazy part.
        group("exec-error", "src/addons/exec/error.ts"),
        // The same for `pintail/call`, which `pintail/mcp` imports. `check` needs only the first of these.
        group("capability", "src/addons/call/capability.ts"),
        group("program", "src/addons/call/program.ts"),
      ],
    },
  },
});
