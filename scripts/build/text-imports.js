import { readFileSync } from "node:fs";
import { dirname, resolve } from "node:path";

const QUERY = /\?text$/;
// Rolldown goes by a file's extension, and would copy a `.cjs` file whatever its query says.
const EXTENSION = ".embedded";

/** Makes `import text from "./file.cjs?text"` give the file's source. */
export const textImports = {
  name: "text-imports",
  resolveId: {
    order: "pre",
    filter: { id: QUERY },
    handler: (id, importer) => resolve(dirname(importer), id.replace(QUERY, EXTENSION)),
  },
  load: {
    filter: { id: /\.embedded$/ },
    handler: (id) => ({
      code: readFileSync(id.slice(0, -EXTENSION.length), "utf8"),
      moduleType: "text",
    }),
  },
};
