import type { Stats } from "node:fs";
import type { ConfigSource } from "../../api/command.js";
import type { Context } from "../../api/context.js";
import { DeclarationError } from "../../api/errors.js";
import { withFileInErrors } from "../../features/config/fault.js";
import { type Document, sourceOf } from "../../features/config/source.js";
import { isTable, partOf } from "../../features/config/tree.js";
import { isString } from "../../kernel/fields/guards.js";
import { printable } from "../../kernel/run/errors/printable.js";
import { configFolders } from "../../toolkit/system/folders.js";
import { requireKnownOptions } from "../../toolkit/wording/call-options.js";
import { readDocument, readFile } from "./file.js";
import { EXTENSIONS, isScript, parseConfig, SCRIPT_EXTENSIONS } from "./format.js";
import { FIND_OPTIONS } from "./options.js";
import { sectionOf } from "./section.js";

const { statSync } = process.getBuiltinModule("node:fs");
const { basename, dirname, join, sep } = process.getBuiltinModule("node:path");

const MANIFEST = "package.json";
const PYPROJECT = "pyproject.toml";
const WRITABLE_BY_ALL = 0o002;

/** What `findConfig` reads besides its usual files. */
export interface FindConfigOptions {
  /**
   * A table such as `tool.myapp`, which is read from each `pyproject.toml`. Any other file that has
   * this table is read from there too.
   */
  readonly section?: string | undefined;
  /** With `true`, `myapp.config.js` and its like are run, and their default export is the config. */
  readonly scripts?: boolean | undefined;
}

/**
 * Every config file for `name`, as a source for `configSources`: those in the working directory
 * and above it, then those in the user's config folder. The nearer file wins, key by key.
 */
export function findConfig(name: string, options: FindConfigOptions = {}): ConfigSource {
  if (!isString(name) || !/^[^./\\\0][^/\\\0]*$/.test(name)) {
    throw new DeclarationError(
      "findConfig() needs the program's name; for a path, use configFile()",
    );
  }
  requireKnownOptions("findConfig", options, FIND_OPTIONS);
  return sourceOf(async (ctx) => {
    const documents: Document[] = [];
    for (const file of usableFiles(candidatePaths(name, options, ctx), options, ctx)) {
      const document = await withFileInErrors(file, () => readFound(file, name, options, ctx));
      if (document) documents.push({ ...document, programName: name });
    }
    return documents;
  });
}

async function readFound(
  file: string,
  name: string,
  { section, scripts }: FindConfigOptions,
  ctx: Context,
): Promise<Document | undefined> {
  if (basename(file) === MANIFEST) return readManifest(file, name);
  if (basename(file) === PYPROJECT && section) return readPyproject(file, section);
  const document = await readDocument(file, { optional: true, scripts }, ctx);
  return (document && section && sectionOf(document, section)) || document;
}

// Each possible name is tried, because listing a large folder is slow.
function* candidatePaths(
  name: string,
  { section }: FindConfigOptions,
  { cwd, env }: Context,
): Generator<string> {
  const dataExtensions = [...EXTENSIONS.keys()].flatMap((extension) => [
    extension,
    extension.toUpperCase(),
  ]);
  const withExtensions = (stem: string): string[] =>
    [...dataExtensions, ...SCRIPT_EXTENSIONS, "json5"].map((extension) => `${stem}.${extension}`);
  const usualNames = [
    ...withExtensions(`${name}.config`),
    `.${name}rc`,
    ...withExtensions(`.${name}rc`),
  ];
  const sharedNames = section ? [MANIFEST, PYPROJECT] : [MANIFEST];
  for (let folder = cwd; ; folder = dirname(folder)) {
    yield* pathsIn(folder, [...usualNames, ...sharedNames]);
    if (folder === dirname(folder)) break;
  }
  for (const user of configFolders(env)) {
    yield* pathsIn(join(user, name), [...withExtensions("config"), ...usualNames]);
    yield* pathsIn(user, [...withExtensions(name), ...usualNames]);
  }
}

/** There are hundreds of these paths, and `join` would take longer than looking for the files. */
function pathsIn(folder: string, names: readonly string[]): string[] {
  const start = join(folder, sep);
  return names.map((name) => start + name);
}

function* usableFiles(
  files: Iterable<string>,
  options: FindConfigOptions,
  ctx: Context,
): Generator<string> {
  const seen = new Set<string>();
  for (const file of files) {
    const stats = statOf(file);
    // On a file system that ignores case, two names find the same file.
    if (!stats?.isFile() || seen.has(file.toLowerCase() + stats.ino)) continue;
    seen.add(file.toLowerCase() + stats.ino);
    const reason = reasonToIgnore(file, stats, options);
    if (!reason) yield file;
    else if (basename(file) !== MANIFEST) ctx.warn(`${printable(file)} is ignored: ${reason}`);
  }
}

function reasonToIgnore(
  file: string,
  { uid }: Stats,
  { scripts }: FindConfigOptions,
): string | undefined {
  if (file.endsWith(".json5"))
    return "JSON5 is not read; write it as JSON, which may have comments";
  if (isScript(file) && !scripts) {
    return "config is never run as code; write it as JSON, YAML or TOML";
  }
  // Anyone can leave a file in /tmp, for everyone who works below it.
  const isOwnedByOtherUser = uid !== 0 && uid !== (process.getuid?.() ?? uid);
  if (!isOwnedByOtherUser) return undefined;
  const folderMode = statOf(dirname(file))?.mode ?? 0;
  if (folderMode & WRITABLE_BY_ALL) {
    return "it is another user's, in a folder that anyone can write to";
  }
  return undefined;
}

function statOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/** Reads the program's key in a package.json. A file without it is ignored, even if broken. */
async function readManifest(file: string, name: string): Promise<Document | undefined> {
  const read = await readFile(file).catch(() => undefined);
  const [, ...afterName] = read?.text.split(JSON.stringify(name)) ?? [];
  // A script, a dependency or another tool's list may have the program's name too.
  if (!read || !afterName.some((piece) => /^\s*:\s*[{/]/.test(piece))) return undefined;
  const document = { ...(await parseConfig(read, "json")), file, folder: dirname(file) };
  return isTable(partOf(document.table, [name])) ? sectionOf(document, name) : undefined;
}

/** A file that does not mention the section is ignored, even if broken. */
async function readPyproject(file: string, section: string): Promise<Document | undefined> {
  const read = await readFile(file).catch(() => undefined);
  if (!read || !section.split(".").every((key) => read.text.includes(key))) return undefined;
  return sectionOf({ ...(await parseConfig(read, "toml")), file, folder: dirname(file) }, section);
}
