// cmd and PowerShell pass `*.md` on as it is, so on Windows each program has to expand it.

import type { Dirent } from "node:fs";
import type { PathBase } from "../../api/value-type.js";
import { split } from "../../kernel/bind/plural.js";
import { isString } from "../../kernel/fields/guards.js";
import type { RawValue, SourceValues } from "../../kernel/model/origin.js";
import type { Parameter } from "../../kernel/model/parameter.js";
import { resolvePath } from "../../kernel/values/path.js";

const { existsSync, readdirSync, statSync } = process.getBuiltinModule("node:fs");
const { join, parse, sep } = process.getBuiltinModule("node:path");

const WILDCARD = /[*?]/;

/** Replaces each pattern in a list of paths with its matches. One that has none stays, as in sh. */
export function expandWildcards(
  parameter: Parameter,
  given: SourceValues,
  base: PathBase,
): SourceValues {
  const { values, places } = split(parameter, given);
  const expanded = values.map((raw): RawValue[] => {
    const found = isString(raw) && WILDCARD.test(raw) ? matchesOf(raw, base) : [];
    return found.length > 0 ? found : [raw];
  });
  return {
    ...given,
    values: expanded.flat(),
    places: places?.flatMap((place, at) => expanded[at]?.map(() => place) ?? []),
    isSplit: true,
  };
}

function matchesOf(pattern: string, base: PathBase): string[] {
  const path = resolvePath(pattern, base);
  if (existsSync(path)) return [];
  // The root may have a `?` of its own, as in `\\?\C:\`.
  const { root } = parse(path);
  const names = path.slice(root.length).split(sep);
  const wantsFolders = /[\\/]$/.test(pattern);
  let paths = [root];
  for (const [at, name] of names.entries()) {
    const isLast = at === names.length - 1;
    paths = paths.flatMap((folder) => {
      if (name === "**" && !isLast) return foldersFrom(folder);
      if (!WILDCARD.test(name)) return join(folder, name);
      return namesLike(name, folder).map((one) => join(folder, one));
    });
  }
  const found = paths.filter((one) => (wantsFolders ? isFolder(one) : existsSync(one)));
  return [...new Set(found)];
}

/** As in sh, a name that starts with a dot is matched only by a pattern that does. */
function namesLike(pattern: string, folder: string): string[] {
  const source = pattern
    .replace(/[$()+.[\\\]^{|}]/g, "\\$&")
    .replaceAll("?", ".")
    .replace(/\*+/g, ".*");
  const matcher = new RegExp(`^${source}$`, "isu");
  return entriesOf(folder)
    .map(({ name }) => name)
    .filter((name) => matcher.test(name) && (pattern[0] === "." || name[0] !== "."));
}

/** A folder and those below it. Links are not followed, since they may lead in a circle. */
function foldersFrom(folder: string): string[] {
  const below = entriesOf(folder).filter((entry) => entry.isDirectory() && entry.name[0] !== ".");
  return [folder, ...below.flatMap(({ name }) => foldersFrom(join(folder, name)))];
}

function entriesOf(folder: string): Dirent[] {
  try {
    const entries = readdirSync(folder, { withFileTypes: true });
    return entries.sort((a, b) => (a.name.toLowerCase() < b.name.toLowerCase() ? -1 : 1));
  } catch {
    // It is a file, or a folder that cannot be read.
    return [];
  }
}

function isFolder(path: string): boolean {
  return existsSync(path) && statSync(path).isDirectory();
}
