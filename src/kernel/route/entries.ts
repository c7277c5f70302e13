import { DeclarationError, type DeclarationSite } from "../../api/errors.js";
import { isObject, isString, kindOf } from "../fields/guards.js";
import { isLazy } from "../fields/lazy.js";
import { loadCommand } from "../model/read.js";
import { Entry, type NamedCommand, ownName } from "./entry.js";

/** Commands by name. `null` marks a name that a record left out on purpose. */
export type Entries = Map<string, Entry | null>;

/** One member of what `subcommands` or `discover` returned. */
export interface Listed {
  /** Its key, or its summary's name. Without either, the command has to be read for its name. */
  readonly name: string | undefined;
  readonly source: unknown;
}

/** Gives the members of an array or a record alike. A run, `check` and a driver all start here. */
export function listSubcommands(given: unknown, site: DeclarationSite): Listed[] {
  if (!isObject(given) || given instanceof Map || isLazy(given)) {
    const problem = `it gave ${kindOf(given)}; return an array of commands or a plain record`;
    throw new DeclarationError(problem, site);
  }
  if (!Array.isArray(given))
    return Object.entries(given).map(([name, source]) => ({ name, source }));
  return given
    .filter((source) => !isAbsent(source))
    .map((source) => {
      const name = isLazy(source) ? source.summary?.name : undefined;
      return { name: isString(name) ? name : undefined, source };
    });
}

/** Reads what `subcommands` or `discover` returned, and stops at the first mistake. */
export async function readEntries(
  given: unknown,
  site: DeclarationSite,
  topicSeparator: string | undefined,
): Promise<Entries> {
  const entries: Entries = new Map();
  for (const listed of listSubcommands(given, site)) {
    if (Array.isArray(given)) await addFromArray(entries, listed, site, topicSeparator);
    else
      addNamed(entries, [withSpaces(listed.name as string, topicSeparator), listed.source], site);
  }
  return entries;
}

/** Where topics have a separator, the name `ps:scale` is the key `"ps scale"`. */
export function withSpaces(name: string, topicSeparator: string | undefined): string {
  return topicSeparator ? name.replaceAll(topicSeparator, " ") : name;
}

/**
 * The command under a key, if each key of the record is one plain word. This spares a run the reading
 * of every sibling. Any other record is left to `readEntries`, which also reports its mistakes.
 */
export function findByPlainKey(given: unknown, key: string, topicSeparator = " "): unknown {
  if (!isObject(given) || Array.isArray(given) || isLazy(given)) return undefined;
  const keys = Object.keys(given);
  // With many keys, searching one text is much faster than testing each of them.
  const lines = `\n${keys.join("\n")}\n`;
  const [emptyKey, leadingDash] = ["\n\n", "\n-"];
  const isPlain = ![emptyKey, leadingDash, " ", topicSeparator].some((one) => lines.includes(one));
  return isPlain && keys.includes(key) ? given[key] : undefined;
}

export function addNamed(
  entries: Entries,
  [key, source]: NamedCommand,
  site: DeclarationSite,
): void {
  const [name = "", ...below] = key.includes(" ") ? key.trim().split(/ +/) : [key];
  requireTypable(name, site);
  const existing = entries.get(name);
  if (isAbsent(source) && !(existing && below.length > 0)) {
    if (below.length === 0) entries.set(name, null);
    return;
  }
  const entry = existing && (below.length > 0 || !existing.source) ? existing : new Entry(name);
  if (below.length > 0) entry.nestedCommands.push([below.join(" "), source]);
  else entry.source = source;
  entries.set(name, entry);
}

async function addFromArray(
  entries: Entries,
  listed: Listed,
  site: DeclarationSite,
  topicSeparator: string | undefined,
): Promise<void> {
  const { source } = listed;
  const model = listed.name === undefined ? await loadCommand(source) : undefined;
  const name = model ? ownName(model) : listed.name;
  if (!name) {
    throw new DeclarationError(
      "a command in its array has no name; give it one, or a record",
      site,
    );
  }
  requireTypable(name, site);
  if (entries.get(name)?.source) {
    throw new DeclarationError(`two of its commands are named "${name}"; rename one`, site);
  }
  if (topicSeparator) addNamed(entries, [withSpaces(name, topicSeparator), source], site);
  else entries.set(name, new Entry(name, source, model));
}

function requireTypable(name: string, site: DeclarationSite): void {
  if (name !== "" && !name.startsWith("-")) return;
  const problem = `"${name}" cannot name a command; a name must not be empty or start with a dash`;
  throw new DeclarationError(problem, site);
}

export function isAbsent(source: unknown): source is null | undefined | false {
  return source === null || source === undefined || source === false;
}
