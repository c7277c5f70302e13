import type { ChainNode } from "../../kernel/route/chain-node.js";
import { nearest, slipsOf } from "../../toolkit/text/nearest.js";
import { didYouMean } from "../../toolkit/text/phrases.js";
import { printable, quoted } from "../../toolkit/text/printable.js";
import { configurable, namesCommand, type Section } from "./keys.js";
import type { Cell, ConfigLayer } from "./layer.js";
import { isTable } from "./tree.js";

const MAX_WARNINGS = 10;

/** What to say of keys that have no effect, where they cannot be meant for another command. */
export async function warningsFor(
  configLayer: ConfigLayer,
  chain: readonly ChainNode[],
): Promise<string[]> {
  const { file, lead = "", holdsVariables } = configLayer.document;
  const place = file ? printable(file) : "the config";
  const warnings: string[] = [];
  const strays = holdsVariables
    ? strayVariables(configLayer, chain)
    : strayKeys(configLayer, chain);
  for await (const { key, suggestions = [], sameAs, isMisshapen } of strays) {
    if (warnings.length === MAX_WARNINGS) return [...warnings, `${place} has more such keys`];
    const subject = `${quoted(lead + key)} in ${place}`;
    if (isMisshapen) warnings.push(`${subject} is ignored; it must hold keys and values`);
    else if (sameAs)
      warnings.push(`${subject} is ignored, since ${quoted(lead + sameAs)} is the same key`);
    else warnings.push(`unknown key ${subject}${didYouMean(suggestions.map(quoted))}`);
  }
  return warnings;
}

interface Stray {
  readonly key: string;
  readonly suggestions?: readonly string[];
  readonly sameAs?: string;
  /** It names a section or a group, and is no table. */
  readonly isMisshapen?: boolean;
}

function* strayVariables({ document }: ConfigLayer, chain: readonly ChainNode[]): Generator<Stray> {
  const variables = new Set(chain.flatMap(configurable).flatMap((one) => one.variables));
  for (const key of document.table.keys()) {
    const suggestions = variables.has(key) ? [] : slipsOf(key, variables);
    if (suggestions.length > 0) yield { key, suggestions };
  }
}

async function* strayKeys(
  configLayer: ConfigLayer,
  chain: readonly ChainNode[],
): AsyncGenerator<Stray> {
  const { cells, known, paths, sections } = configLayer;
  const shown = chain.flatMap(configurable).filter(({ options }) => !options.hidden);
  const names = new Set(shown.map(({ name }) => name));
  const longestFirst = sections.toSorted((a, b) => b.lead.length - a.lead.length);
  for (const [path, spellings] of cells) {
    const [{ key, tree }, ...others] = spellings as [Cell, ...Cell[]];
    if (known.has(path) && !isTable(tree))
      yield* others.map((other) => ({ key: other.key, sameAs: key }));
    if (paths.has(path) && !known.has(path) && !isTable(tree)) yield { key, isMisshapen: true };
    if (known.has(path) || paths.has(path) || key.startsWith("$")) continue;
    const section = longestFirst.find(({ lead }) => path.startsWith(lead)) as Section;
    const name = path.slice(section.lead.length);
    const isOwn = isOwnSection(section, chain);
    const below = isTable(tree) ? [...paths].filter((one) => one.startsWith(section.lead)) : [];
    const candidates = new Set([...names, ...below.map((one) => one.slice(section.lead.length))]);
    const suggestions = (isOwn ? nearest : slipsOf)(name.replaceAll(".", "-"), candidates);
    if ((isOwn || suggestions.length > 0) && !(await namesCommand(section, name)))
      yield { key, suggestions };
  }
}

/** The top of a file is shared by all commands, and a plugin's section is for the plugin to judge. */
function isOwnSection({ lead, node }: Section, chain: readonly ChainNode[]): boolean {
  const isShared = lead === "" && node.hasChildren;
  return node === chain.at(-1) && !isShared && node.model.describe("passthrough") !== true;
}
