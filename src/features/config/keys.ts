import { kebabCase } from "../../kernel/fields/names.js";
import type { Parameter } from "../../kernel/model/parameter.js";
import type { ChainNode } from "../../kernel/route/chain-node.js";
import { ownName } from "../../kernel/route/entry.js";

/** Where keys for one command stand. */
export interface Section {
  /** In standard form, with its closing dot. Empty at the top. */
  readonly lead: string;
  readonly node: ChainNode;
}

/** One spelling for `dry-run`, `dryRun` and `dry_run`, in each part of a dotted key. */
export function standard(key: string): string {
  return key.replace(/[^.]+/g, (part) =>
    /^[a-z].*[^_]$/.test(part) ? kebabCase(part).replace(/-(?=\d)/g, "") : part,
  );
}

/** Actions and the words after `--` are not for config to give. */
export function configurable({ model }: ChainNode): Parameter[] {
  return model.parameters.filter(({ role, type }) => role !== "rest" && !type.handler);
}

/** A parameter's keys within a section. A group's prefix may be a table: `db-host` or `db.host`. */
export function keysOf({ name, prefixes = [], options }: Parameter): string[] {
  const leads = prefixes.reduce(
    (all, prefix) => all.flatMap((lead) => [`${lead}${prefix}-`, `${lead}${prefix}.`]),
    [""],
  );
  const names = [name.slice(leads[0]?.length), ...(options.aliases ?? [])];
  return names.flatMap((one) => leads.map((lead) => standard(lead + one)));
}

/**
 * The sections that a run reads, the leaf's first. They are named from the root, and also from the
 * command that gave the source, so that a tree keeps its files when it is mounted under another.
 */
export async function sectionsOf(
  chain: readonly ChainNode[],
  provider: ChainNode,
): Promise<Section[]> {
  const names = await Promise.all(chain.map(nameOf));
  const leadOf = (from: number, to: number): string =>
    names
      .slice(from + 1, to + 1)
      .map((name) => name && `${standard(name)}.`)
      .join("");
  const all = chain.flatMap((node, depth) => [
    ...(depth > provider.depth ? [{ lead: leadOf(provider.depth, depth), node }] : []),
    { lead: leadOf(0, depth), node },
  ]);
  return all.filter(({ lead }, at) => all.findIndex((one) => one.lead === lead) === at).reverse();
}

/** Whether a key in a section is the name of a subcommand, whose own section it then is. */
export async function namesCommand({ node }: Section, key: string): Promise<boolean> {
  const names = (await node.catalog?.declared())?.map(({ name }) => standard(name));
  return !!names?.includes(key.split(".")[0] as string);
}

/** A fallback has the section that it would have if it were named. */
async function nameOf({ applet, name = applet, parent, model }: ChainNode): Promise<string> {
  if (name !== undefined) return name;
  const entries = await parent?.catalog?.declared();
  return (
    entries?.find(({ source }) => source === model.commandInstance.source)?.name ?? ownName(model)
  );
}
