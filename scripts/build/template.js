// `pintail init` writes the files of `template`, after filling in PACKAGE_NAME, PROGRAM_NAME and
// PINTAIL_SPEC. They are shipped inside one JSON file, because npm never packs a .gitignore.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";

/** Trying the template in place, or opening it in Finder, leaves these behind. */
const LEFTOVERS = ["node_modules", "package-lock.json", "dist", "build", ".DS_Store"];

function filesIn(folder) {
  return readdirSync(folder, { withFileTypes: true })
    .filter(({ name }) => !LEFTOVERS.includes(name))
    .flatMap((entry) => {
      const path = `${folder}/${entry.name}`;
      return entry.isDirectory() ? filesIn(path) : [path];
    });
}

export function buildTemplate() {
  const files = filesIn("template")
    .sort()
    .map((path) => [path.slice("template/".length), readFileSync(path, "utf8")]);
  writeFileSync("dist/template.json", JSON.stringify(Object.fromEntries(files), null, 2));
}
