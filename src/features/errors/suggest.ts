import { isString } from "../../kernel/fields/guards.js";
import { spell } from "../../kernel/model/parameter.js";
import type { ChainNode } from "../../kernel/route/chain-node.js";
import { nearest } from "../../toolkit/text/nearest.js";

export async function suggestCommands(word: string, node: ChainNode): Promise<string[]> {
  const names = (await node.catalog?.visibleNames()) ?? new Map<string, unknown>();
  const known = [...names.keys()];
  const own = await askSuggester(word, known, node);
  // One name for each command, though its aliases may be as near.
  return own ?? uniqueBy(nearest(word, known), (name) => names.get(name));
}

/** `meant` is the right spelling, where that is already known. */
export async function suggestFlags(
  head: string,
  node: ChainNode,
  meant?: string,
): Promise<string[]> {
  const { flags } = node;
  const known = flags.visibleFor(/^\W*no/i.test(head) ? "--no-" : head);
  const own = await askSuggester(head, known, node);
  if (own) return own;
  if (meant) return [meant];
  const respelt = spell(head.replace(/^-+/, ""));
  if (flags.find(respelt)) return [respelt];
  const near = nearest(head, known).filter((spelling) => head !== `--no-${spelling.slice(2)}`);
  return uniqueBy(near, (spelling) => flags.find(spelling)?.parameter);
}

/** Says where a value belongs, if a setting or another command on the line has the flag's name. */
export async function hintForFlag(
  spelling: string,
  node: ChainNode,
  argv: readonly string[],
): Promise<string | undefined> {
  const parameters = node.lineage.flatMap(({ model }) => model.parameters);
  const setting = parameters.find(
    ({ role, name }) => role === "setting" && `--${name}` === spelling,
  );
  if (setting?.variables[0]) return `Set ${setting.variables[0]} instead`;
  for (const ancestor of node.lineage.slice(0, -1)) {
    if (!ancestor.model.flags.some(({ spellings }) => spellings.includes(spelling))) continue;
    return `It belongs to "${ancestor.path.join(" ")}", and goes before the subcommand`;
  }
  const catalog = node.lineage.findLast(
    ({ name, isProgram }) => name !== undefined || isProgram,
  )?.catalog;
  for (const word of catalog ? argv : []) {
    const target = word.startsWith("-") ? undefined : await catalog?.find(word);
    if (!target || isString(target)) continue;
    const { flags } = await target.model();
    const isTheirs = flags.some(({ spellings }) => spellings.includes(spelling));
    return isTheirs ? `It belongs to "${target.name}", and goes after that word` : undefined;
  }
  return undefined;
}

async function askSuggester(
  word: string,
  known: readonly string[],
  node: ChainNode,
): Promise<string[] | undefined> {
  const suggest = node.lineage.findLast(({ model }) => model.hooks.suggest)?.model.hooks.suggest;
  return (
    suggest &&
    [await suggest(word, known)].flat().filter((one): one is string => isString(one) && one !== "")
  );
}

function uniqueBy(names: readonly string[], keyOf: (name: string) => unknown): string[] {
  return names.filter((name, at) => names.findIndex((one) => keyOf(one) === keyOf(name)) === at);
}
