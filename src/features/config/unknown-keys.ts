import { isString } from "../../kernel/fields/guards.js";
import { capitals } from "../../kernel/fields/names.js";
import type { ChainNode } from "../../kernel/route/chain-node.js";
import type { Route } from "../../kernel/route/route.js";
import { printable } from "../../kernel/run/errors/printable.js";
import { nearest } from "../../toolkit/text/nearest.js";
import { didYouMean } from "../../toolkit/text/phrases.js";
import { quoted } from "../../toolkit/text/quote.js";
import { normalizeKey } from "./keys.js";
import type { ConfigEntry, ConfigLayer } from "./layer.js";
import { mayBeKeyBelow } from "./other-commands.js";
import { type ChainKeys, isSubcommandKey, type Section } from "./sections.js";
import { isList, isTable, type Table } from "./tree.js";
import { TypoIndex } from "./typo-index.js";
import { bare, type VariableNames } from "./variables.js";

const MAX_WARNINGS = 10;
const MAX_NAME_LENGTH = 24;

/** A key that has no effect. */
interface UnusedKey {
  readonly key: string;
  readonly suggestions?: readonly string[];
  /** For a key that is not simply unknown, what follows "is ignored". */
  readonly reason?: string;
}

/** The warnings for keys that have no effect and cannot be meant for another command. */
export async function warningsFor(configLayer: ConfigLayer, route: Route): Promise<string[]> {
  const { document, variableNames } = configLayer;
  const { file, keyPrefix = "" } = document;
  const place = file ? printable(file) : "the config";
  const warnings: string[] = [];
  const unused = variableNames
    ? unusedVariables(configLayer, variableNames)
    : unusedKeys(configLayer, route);
  for await (const { key, suggestions = [], reason } of unused) {
    if (warnings.length === MAX_WARNINGS) return [...warnings, `${place} has more such keys`];
    if (!reason && suggestions.length === 0 && mayBeSecret(key, configLayer)) {
      warnings.push(`${place} has no key that this command reads; check that it is a config file`);
      continue;
    }
    const subject = `${quoted(keyPrefix + key)} in ${place}`;
    warnings.push(
      reason
        ? `${subject} is ignored${reason}`
        : `unknown key ${subject}${didYouMean(suggestions.map(quoted))}`,
    );
  }
  return warnings;
}

/**
 * Whether an unknown key may be the contents of a key file that was given by mistake. It is not if
 * the file has a known key too, or if it is a few plain words with a value.
 */
function mayBeSecret(key: string, { document, entries, sections }: ConfigLayer): boolean {
  if (!document.mayBeOtherFile) return false;
  if ([...entries.keys()].some((path) => sections.isParameter(path) || sections.isTable(path)))
    return false;
  const value = document.table.get(key);
  // INI gives `true` for a key that stands alone, and base64 ends in equals signs.
  const hasValue = !isString(value) || !/^(true|=+)$/.test(value);
  return !hasValue || key.length > MAX_NAME_LENGTH || !/^[a-z]+([-_.A-Z][a-z]+)*$/.test(key);
}

function* unusedVariables(
  { document: { table, programName }, known }: ConfigLayer,
  names: VariableNames,
): Generator<UnusedKey> {
  const parameters = [...known.byParameter.keys()];
  const explained = new Set(parameters.flatMap((one) => names.namesFor(one)));
  const ownFile = printable(`${known.chain[0]?.name}.config.env`);
  for (const parameter of parameters) {
    const { label, variables, options } = parameter;
    // In a shared file, `PORT` is somebody else's if the author chose another variable, or none.
    if (!programName && (variables.length > 0 || options.env === false)) continue;
    for (const key of names.alike(parameter)) {
      if (explained.has(key) || !table.get(key)) continue;
      explained.add(key);
      const remedy = `give it env: ${quoted(key)}, or read the line from a file named ${ownFile}`;
      const reason = variables[0] ? `reads ${variables[0]}` : `has no variable; ${remedy}`;
      yield { key, reason: `, since ${label} ${reason}` };
    }
  }
  const byName = parameters.filter((one) => one.variables.length === 0 && !one.options.hidden);
  const index = new TypoIndex([
    ...known.variables,
    ...(programName ? byName.map(({ name }) => capitals(name)) : []),
  ]);
  for (const key of table.keys()) {
    const suggestions = explained.has(key) ? [] : index.matches(key);
    if (suggestions.length > 0) yield { key, suggestions };
  }
}

async function* unusedKeys(configLayer: ConfigLayer, route: Route): AsyncGenerator<UnusedKey> {
  const { entries, sections, known, document } = configLayer;
  for (const [path, spellings] of entries) {
    const [{ key, tree }, ...others] = spellings as [ConfigEntry, ...ConfigEntry[]];
    if (sections.isParameter(path)) {
      const reason = `, since ${quoted((document.keyPrefix ?? "") + key)} is the same key`;
      if (!isTable(tree)) yield* others.map((other) => ({ key: other.key, reason }));
      continue;
    }
    const [section] = sections.around(path).sort((a, b) => b.prefix.length - a.prefix.length) as [
      Section,
    ];
    const name = path.slice(section.prefix.length);
    if (sections.isTable(path)) {
      if (isTable(tree)) continue;
      // Another command may have a flag with the name of this section or set of flags.
      const isValue = !isList(tree) || !tree.some(isTable);
      if (isValue && (await mayBeKeyBelow(section.node, name, route))) continue;
      yield { key, reason: "; it must hold keys and values" };
      continue;
    }
    if (key.startsWith("$")) continue;
    const wrapper = isTable(tree) && !section.prefix && programTable(key, tree, configLayer);
    const isOwn = isOwnSection(section, known.chain);
    if ((wrapper || isOwn) && (await isSubcommandKey(section, name))) continue;
    if (wrapper) {
      const option = `section: ${quoted((document.keyPrefix ?? "") + wrapper)}`;
      yield { key: wrapper, reason: `; move its keys to the top, or read it with ${option}` };
      continue;
    }
    const word = name.replaceAll(".", "-");
    const tables = isTable(tree) ? sections.keysBelow(section) : undefined;
    if (isOwn) {
      yield { key, suggestions: nearest(word, candidatesIn(tables, known)) };
      continue;
    }
    const suggestions = indexFor(tables, known).matches(word);
    if (suggestions.length > 0 && !(await isSubcommandKey(section, name))) {
      yield { key, suggestions };
    }
  }
}

/** Finds a table that is named for the program, as `[myapp]` and `[tool.myapp]` are. */
function programTable(key: string, table: Table, { document, known }: ConfigLayer): string | false {
  const names = [document.programName, known.chain[0]?.name].flatMap((name) =>
    name ? bare(name) : [],
  );
  if (names.includes(bare(key))) return key;
  if (normalizeKey(key) !== "tool") return false;
  const inner = [...table].find(([name, tree]) => names.includes(bare(name)) && isTable(tree));
  return !!inner && `${key}.${inner[0]}`;
}

/** A run's documents share these, since each takes as long to build as the chain has parameters. */
const indexesByRun = new WeakMap<ChainKeys, Map<string | undefined, TypoIndex>>();

function indexFor(tables: readonly string[] | undefined, known: ChainKeys): TypoIndex {
  const indexes = indexesByRun.get(known) ?? new Map<string | undefined, TypoIndex>();
  const kind = tables?.join(" ");
  const index = indexes.get(kind) ?? new TypoIndex(candidatesIn(tables, known));
  indexesByRun.set(known, indexes.set(kind, index));
  return index;
}

/** What a key may have been meant as. Only one that holds a table has `tables` to choose from. */
function candidatesIn(tables: readonly string[] | undefined, known: ChainKeys): string[] {
  const shown = [...known.byParameter.keys()].filter(({ options }) => !options.hidden);
  const others = tables ? [...tables, ...known.groups] : [];
  return [...new Set([...shown.map(({ name }) => name), ...others])];
}

/**
 * Whether only the running command reads a section. The top of a file is shared by all commands,
 * and a plugin's section is for the plugin to judge.
 */
function isOwnSection({ prefix, node }: Section, chain: readonly ChainNode[]): boolean {
  const isShared = prefix === "" && node.hasChildren;
  return node === chain.at(-1) && !isShared && node.model.describe("passthrough") !== true;
}
