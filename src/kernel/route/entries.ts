import { DeclarationError, type DeclarationSite } from "../../api/errors.js";
import { isObject, isString, kindOf } from "../fields/guards.js";
import { isLazy } from "../fields/lazy.js";
import { loadCommand } from "../model/read.js";
import { Entry, type NamedCommand, ownName } from "./entry.js";

/** Commands by name. `null` marks a name that a record left out on purpose. */
export type Entries = Map<string, Entry | null>;

/** Reads what `subcommands` or `discover` returned. */
export async function readEntries(given: unknown, site: DeclarationSite): Promise<Entries> {
  const entries: Entries = new Map();
  requireCommands(given, site);
  if (Array.isArray(given)) {
    for (const source of given) if (!isAbsent(source)) await addListed(entries, source, site);
  } else for (const named of Object.entries(given)) addNamed(entries, named, site);
  return entries;
}

export function requireCommands(given: unknown, site: DeclarationSite): asserts given is object {
  if (isObject(given) && !(given instanceof Map) && !isLazy(given)) return;
  const problem = `it gave ${kindOf(given)}; return an array of commands or a plain record`;
  throw new DeclarationError(problem, site);
}

/**
 * The command under a key, if `given` is a record whose keys all stand for themselves. It spares a
 * run the reading of every sibling; anything less plain is left to `readEntries`, errors included.
 */
export function findByPlainKey(given: unknown, key: string): unknown {
  if (!isObject(given) || Array.isArray(given) || isLazy(given)) return undefined;
  const keys = Object.keys(given);
  const all = `\0${keys.join("\0")}\0`;
  const isPlain = !(all.includes(" ") || all.includes("\0-") || all.includes("\0\0"));
  return isPlain && keys.includes(key) && given[key];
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

async function addListed(entries: Entries, source: unknown, site: DeclarationSite): Promise<void> {
  const summarized = isLazy(source) ? source.summary?.name : undefined;
  const model = isString(summarized) ? undefined : await loadCommand(source);
  const name = model ? ownName(model) : (summarized as string);
  if (!name) {
    throw new DeclarationError(
      "a command in its array has no name; give it one, or a record",
      site,
    );
  }
  requireTypable(name, site);
  if (entries.has(name)) {
    throw new DeclarationError(`two of its commands are named "${name}"; rename one`, site);
  }
  entries.set(name, new Entry(name, source, model));
}

function requireTypable(name: string, site: DeclarationSite): void {
  if (name !== "" && !name.startsWith("-")) return;
  const problem = `"${name}" cannot name a command; a name must not be empty or start with a dash`;
  throw new DeclarationError(problem, site);
}

export function isAbsent(source: unknown): source is null | undefined | false {
  return source === null || source === undefined || source === false;
}
