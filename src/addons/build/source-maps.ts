import type { Plugin } from "rolldown";

const { readFileSync } = process.getBuiltinModule("node:fs");
const { fileURLToPath, pathToFileURL } = process.getBuiltinModule("node:url");

const MAP_COMMENT = /\/\/# sourceMappingURL=(\S+)\s*$/;

/** A plugin that reads compiled files' own maps, so that a stack leads to what they were compiled from. */
export function earlierMaps(sources: Map<string, string[]>): Plugin {
  return {
    name: "pintail-earlier-maps",
    load: {
      filter: { id: /^[^\0]*\.[cm]?js$/ },
      handler(file) {
        try {
          const code = readFileSync(file, "utf8");
          const address = MAP_COMMENT.exec(
            code.slice(Math.max(0, code.lastIndexOf("//# sourceM"))),
          );
          if (!address?.[1]) return null;
          const map = readMap(new URL(address[1], pathToFileURL(file)), file);
          sources.set(file, map.sources);
          return { code, map };
        } catch {
          // Many packages name a map that they do not ship.
          return null;
        }
      },
    },
  };
}

function readMap(url: URL, file: string): { sources: string[]; mappings: string; names: string[] } {
  const isInline = url.protocol === "data:";
  const text = isInline
    ? Buffer.from(url.href.slice(url.href.indexOf(",") + 1), "base64").toString()
    : readFileSync(url, "utf8");
  const { sources, sourceRoot, mappings, names = [] } = JSON.parse(text);
  if (typeof mappings !== "string") throw new Error("the map has no mappings");
  const base = isInline ? pathToFileURL(file) : url;
  const root = sourceRoot ? sourceRoot.replace(/\/?$/, "/") : "";
  const paths = sources.map((source: string) => fileURLToPath(new URL(root + source, base)));
  return { sources: paths, mappings, names };
}
