import type { Stats } from "node:fs";
import type { ConfigSource } from "../../api/command.js";
import type { Context } from "../../api/context.js";
import { DeclarationError } from "../../api/errors.js";
import { naming } from "../../features/config/fault.js";
import { type Document, sourceOf } from "../../features/config/source.js";
import { isString } from "../../kernel/fields/guards.js";
import { userFolder } from "../../toolkit/system/folders.js";
import { printable } from "../../toolkit/text/printable.js";
import { readDocument, readFile } from "./file.js";
import { EXTENSIONS, parseConfig, requireTable } from "./format.js";

const { statSync } = process.getBuiltinModule("node:fs");
const { basename, dirname, join } = process.getBuiltinModule("node:path");

const MANIFEST = "package.json";
const CODE = ["js", "mjs", "cjs", "ts"];
const WRITABLE_BY_ALL = 0o002;

/**
 * Every config file for `name`, as a source for `configSources`: those in the working directory
 * and above it, then those in the user's config folder. The nearer file wins, key by key.
 */
export function findConfig(name: string): ConfigSource {
  if (!isString(name) || !/^[^./\\\0][^/\\\0]*$/.test(name)) {
    throw new DeclarationError(
      "findConfig() needs the program's name; for a path, use configFile()",
    );
  }
  return sourceOf(async (ctx) => {
    const documents: Document[] = [];
    for (const file of existing(candidates(name, ctx), ctx)) {
      if (basename(file) === MANIFEST) documents.push(...(await readManifest(file, name)));
      else documents.push(...(await readDocument(file, { optional: true }, ctx)));
    }
    return documents;
  });
}

// Each name is tried, since listing a folder takes as long as the folder is large.
function* candidates(name: string, { cwd, env }: Context): Generator<string> {
  const data = [...EXTENSIONS.keys()].flatMap((extension) => [extension, extension.toUpperCase()]);
  const spelt = (stem: string): string[] =>
    [...data, ...CODE].map((extension) => `${stem}.${extension}`);
  const usual = [...spelt(`${name}.config`), `.${name}rc`, ...spelt(`.${name}rc`)];
  for (let folder = cwd; ; folder = dirname(folder)) {
    for (const file of [...usual, MANIFEST]) yield join(folder, file);
    if (folder === dirname(folder)) break;
  }
  const user = userFolder("config", env);
  if (!user) return;
  for (const file of [...spelt("config"), ...usual]) yield join(user, name, file);
  for (const file of [...spelt(name), ...usual]) yield join(user, file);
}

function* existing(files: Iterable<string>, ctx: Context): Generator<string> {
  const seen = new Set<string>();
  for (const file of files) {
    const stats = statOf(file);
    // Where case does not count, two names find one file.
    if (!stats?.isFile() || seen.has(file.toLowerCase() + stats.ino)) continue;
    seen.add(file.toLowerCase() + stats.ino);
    const reason = reasonToIgnore(file, stats);
    if (!reason) yield file;
    else if (basename(file) !== MANIFEST) ctx.warn(`${printable(file)} is ignored: ${reason}`);
  }
}

function reasonToIgnore(file: string, { uid }: Stats): string | undefined {
  if (CODE.some((extension) => file.endsWith(`.${extension}`))) {
    return "config is never run as code; write it as JSON, YAML or TOML";
  }
  // Anyone can leave a file in /tmp, for everyone who works below it.
  const isStrangers = uid !== 0 && uid !== (process.getuid?.() ?? uid);
  const isPlanted = isStrangers && (statOf(dirname(file))?.mode ?? 0) & WRITABLE_BY_ALL;
  return isPlanted ? "it is another user's, in a folder that anyone can write to" : undefined;
}

function statOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/** A package.json that says nothing of the program is none of its business, even a broken one. */
async function readManifest(file: string, name: string): Promise<Document[]> {
  const text = await readFile(file, () => undefined).catch(() => undefined);
  const [, ...afterName] = text?.split(JSON.stringify(name)) ?? [];
  if (!text || !afterName.some((piece) => /^\s*:/.test(piece))) return [];
  return naming(file, async () => {
    const own = (await parseConfig(text, "json")).table.get(name) ?? null;
    return [
      { table: requireTable(own, `"${name}"`), file, folder: dirname(file), lead: `${name}.` },
    ];
  });
}
