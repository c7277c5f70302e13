// Builds the library, its type declarations and the tasks example.
import { execFileSync } from "node:child_process";
import { chmodSync, mkdirSync, rmSync } from "node:fs";
import { build } from "esbuild";
import { bundleLibrary } from "./bundle-library.js";

for (const folder of ["dist", "examples/tasks/dist"]) {
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder);
}

await bundleLibrary({
  cli: "src/addons/cli/main.ts",
  commander: "src/addons/commander/index.ts",
  exec: "src/addons/exec/index.ts",
  config: "src/addons/config/index.ts",
  di: "src/addons/di/index.ts",
  help: "src/addons/describe/index.ts",
  output: "src/addons/output/index.ts",
  plugins: "src/addons/plugins/index.ts",
  testing: "src/addons/testing/index.ts",
});
chmodSync("dist/cli.js", 0o755);

const declarations = "-p . --noEmit false --declaration --emitDeclarationOnly --outDir dist/types";
execFileSync(process.execPath, ["node_modules/typescript/bin/tsc", ...declarations.split(" ")], {
  stdio: "inherit",
});

await build({
  entryPoints: ["examples/tasks/**/*.ts"],
  outdir: "examples/tasks/dist",
  format: "esm",
  target: "node20.19",
});
