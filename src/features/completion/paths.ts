import type { PathBase } from "../../api/value-type.js";
import { resolvePath } from "../../kernel/values/path.js";
import type { Offer } from "./offer.js";

/** Lists the paths that start with `typed`, for a place in a word where a shell would not look. */
export function listPaths(
  typed: string,
  wanted: NonNullable<Offer["paths"]>,
  base: PathBase,
): Offer {
  const { readdirSync, statSync } = process.getBuiltinModule("node:fs");
  const folder = typed.replace(process.platform === "win32" ? /[^\\/]*$/ : /[^/]*$/, "");
  const start = typed.slice(folder.length);
  const place = resolvePath(folder || ".", base);
  const suits = (name: string): boolean =>
    wanted !== "directories" &&
    (wanted.length === 0 ||
      wanted.some((one) => name.toLowerCase().endsWith(one.toLowerCase().replace(/^\*?\.?/, "."))));
  const values = readdirSync(place)
    .filter((name) => name.startsWith(start) && (start !== "" || !name.startsWith(".")))
    .flatMap((name) => {
      const isFolder = statSync(`${place}/${name}`, { throwIfNoEntry: false })?.isDirectory();
      if (isFolder) return `${folder}${name}/`;
      return suits(name) ? folder + name : [];
    });
  const noSpace = values.some((value) => value.endsWith("/"));
  return { candidates: values.map((value) => ({ value })), noSpace };
}
