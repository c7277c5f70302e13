import type { Names } from "./names.js";
import type { NewFile } from "./new-files.js";

const { readFileSync } = process.getBuiltinModule("node:fs");

/** Gives the files of the `template` folder, which the build saves in `dist/template.json`. */
export function fillTemplate(names: Names, pintailSpec: string): NewFile[] {
  const template: Record<string, string> = JSON.parse(
    readFileSync(new URL("template.json", import.meta.url), "utf8"),
  );
  const values: Record<string, string> = {
    PACKAGE_NAME: names.package,
    PROGRAM_NAME: names.program,
    // This one goes inside a JSON string, and may hold quotes or backslashes.
    PINTAIL_SPEC: JSON.stringify(pintailSpec).slice(1, -1),
  };
  return Object.entries(template).map(([path, text]) => ({
    path,
    contents: text.replace(/[A-Z]+_[A-Z]+/g, (word) => values[word] ?? word),
  }));
}
