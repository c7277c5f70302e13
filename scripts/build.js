// Builds the library, its type declarations, the template of a new project and the tasks example.
import { execFileSync } from "node:child_process";
import { chmodSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { build } from "rolldown";
import library from "../rolldown.config.js";
import { buildCommonJs } from "./build/commonjs.js";
import { buildTemplate } from "./build/template.js";

function tsc(words) {
  execFileSync(process.execPath, ["node_modules/typescript/bin/tsc", ...words.split(" ")], {
    stdio: "inherit",
  });
}

/** The folders of the packages that have code in a build. */
function packagesIn({ output }) {
  const files = output.flatMap(({ moduleIds = [] }) => moduleIds);
  return files.flatMap(
    (file) => /^.*\/node_modules\/(@[^/]+\/)?[^/]+/.exec(file.replaceAll("\\", "/"))?.[0] ?? [],
  );
}

function licenceOf(folder) {
  const name = folder.split("/node_modules/").at(-1);
  const file = readdirSync(folder).find((one) => /^licen[cs]e/i.test(one));
  return `${name}\n\n${readFileSync(`${folder}/${file}`, "utf8")}`;
}

const builtIn = [await build(library), await buildCommonJs()].flatMap(packagesIn);
chmodSync("dist/cli.js", 0o755);
buildTemplate();
const licences = new Set(builtIn.map(licenceOf).sort());
writeFileSync(
  "dist/NOTICES.txt",
  ["These packages are built into dist.", ...licences].join("\n\n"),
);
tsc("-p . --noEmit false --declaration --emitDeclarationOnly --outDir dist/types");

rmSync("examples/tasks/dist", { recursive: true, force: true });
tsc("-p examples/tasks");
