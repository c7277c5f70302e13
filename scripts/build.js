// Builds the library, its type declarations and the tasks example.
import { execFileSync } from "node:child_process";
import { chmodSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { build } from "rolldown";
import library, { BUILT_IN } from "../rolldown.config.js";

function tsc(words) {
  execFileSync(process.execPath, ["node_modules/typescript/bin/tsc", ...words.split(" ")], {
    stdio: "inherit",
  });
}

function licenceOf(name) {
  const file = readdirSync(`node_modules/${name}`).find((one) => /^licen[cs]e/i.test(one));
  return `${name}\n\n${readFileSync(`node_modules/${name}/${file}`, "utf8")}`;
}

await build(library);
chmodSync("dist/cli.js", 0o755);
const notices = ["These packages are built into dist.", ...Object.keys(BUILT_IN).map(licenceOf)];
writeFileSync("dist/NOTICES.txt", notices.join("\n\n"));
tsc("-p . --noEmit false --declaration --emitDeclarationOnly --outDir dist/types");

rmSync("examples/tasks/dist", { recursive: true, force: true });
tsc("-p examples/tasks");
