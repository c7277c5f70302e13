import type { ChainNode } from "../../kernel/route/chain-node.js";
import { printable } from "../../kernel/run/errors/printable.js";
import { nearest, typoMatches } from "../../toolkit/text/nearest.js";
import { didYouMean } from "../../toolkit/text/phrases.js";
import { quoted } from "../../toolkit/text/quote.js";
import { configurableParameters, isSubcommandKey, type Section } from "./keys.js";
import type { ConfigEntry, ConfigLayer } from "./layer.js";
import { isTable } from "./tree.js";

const MAX_WARNINGS = 10;

/** The warnings for keys that have no effect and cannot be meant for another command. */
export async function warningsFor(
  configLayer: ConfigLayer,
  chain: readonly ChainNode[],
): Promise<string[]> {
  const { file, keyPrefix: prefix = "", holdsVariables } = configLayer.document;
  const place = file ? printable(file) : "the config";
  const warnings: string[] = [];
  const unused = holdsVariables
    ? unusedVariables(configLayer, chain)
    : unusedKeys(configLayer, chain);
  for await (const { key, suggestions = [], sameAs, needsTable } of unused) {
    if (warnings.length === MAX_WARNINGS) return [...warnings, `${place} has more such keys`];
    const subject = `${quoted(prefix + key)} in ${place}`;
    if (needsTable) {
      warnings.push(`${subject} is ignored; it must hold keys and values`);
    } else if (sameAs) {
      warnings.push(`${subject} is ignored, since ${quoted(prefix + sameAs)} is the same key`);
    } else {
      warnings.push(`unknown key ${subject}${didYouMean(suggestions.map(quoted))}`);
    }
  }
  return warnings;
}

/** A key that has no effect. */
interface UnusedKey {
  readonly key: string;
  readonly suggestions?: readonly string[];
  /** An earlier spelling of the same key, which is the one that is used. */
  readonly sameAs?: string;
  /** Whether the key names a section or a group, although its value is not a table. */
  readonly needsTable?: boolean;
}

function* unusedVariables(
  { document }: ConfigLayer,
  chain: readonly ChainNode[],
): Generator<UnusedKey> {
  const variables = new Set(chain.flatMap(configurableParameters).flatMap((one) => one.variables));
  for (const key of document.table.keys()) {
    const suggestions = variables.has(key) ? [] : typoMatches(key, variables);
    if (suggestions.length > 0) yield { key, suggestions };
  }
}

async function* unusedKeys(
  configLayer: ConfigLayer,
  chain: readonly ChainNode[],
): AsyncGenerator<UnusedKey> {
  const { entries, knownKeys, tableKeys, sections } = configLayer;
  const shown = chain.flatMap(configurableParameters).filter(({ options }) => !options.hidden);
  const names = new Set(shown.map(({ name }) => name));
  const longestFirst = sections.toSorted((a, b) => b.prefix.length - a.prefix.length);
  for (const [path, spellings] of entries) {
    const [{ key, tree }, ...others] = spellings as [ConfigEntry, ...ConfigEntry[]];
    if (knownKeys.has(path) && !isTable(tree)) {
      yield* others.map((other) => ({ key: other.key, sameAs: key }));
    }
    if (tableKeys.has(path) && !knownKeys.has(path) && !isTable(tree)) {
      yield { key, needsTable: true };
    }
    if (knownKeys.has(path) || tableKeys.has(path) || key.startsWith("$")) continue;
    const section = longestFirst.find(({ prefix }) => path.startsWith(prefix)) as Section;
    const name = path.slice(section.prefix.length);
    const isOwn = isOwnSection(section, chain);
    const below = isTable(tree)
      ? [...tableKeys].filter((one) => one.startsWith(section.prefix))
      : [];
    const candidates = new Set([...names, ...below.map((one) => one.slice(section.prefix.length))]);
    const suggest = isOwn ? nearest : typoMatches;
    const suggestions = suggest(name.replaceAll(".", "-"), candidates);
    const looksMistaken = isOwn || suggestions.length > 0;
    if (looksMistaken && !(await isSubcommandKey(section, name))) yield { key, suggestions };
  }
}

/**
 * Whether only the running command reads a section. The top of a file is shared by all commands,
 * and a plugin's section is for the plugin to judge.
 */
function isOwnSection({ prefix, node }: Section, chain: readonly ChainNode[]): boolean {
  const isShared = prefix === "" && node.hasChildren;
  return node === chain.at(-1) && !isShared && node.model.describe("passthrough") !== true;
}
