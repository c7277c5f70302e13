import type { Parameter } from "../../kernel/model/parameter.js";
import type { ChainNode } from "../../kernel/route/chain-node.js";
import { ownName } from "../../kernel/route/entry.js";
import { configurableParameters, keysOf, normalizeKey } from "./keys.js";

/** The part of a config document that holds the keys for one command. */
export interface Section {
  /**
   * What the section's keys start with, normalized and with a final dot. It is empty at the top.
   */
  readonly prefix: string;
  readonly node: ChainNode;
  /** The section with the lower rank wins. A deeper command's is lower. */
  readonly rank: number;
}

/** What every document of one run has in common. */
export interface ChainKeys {
  readonly chain: readonly ChainNode[];
  /** For each command, its part of a section's prefix. */
  readonly steps: readonly string[];
  /** The keys of each parameter that config may set. */
  readonly byParameter: ReadonlyMap<Parameter, readonly string[]>;
  /** All of those keys. */
  readonly keys: ReadonlySet<string>;
  /** The keys of the tables that stand for groups of flags. */
  readonly groups: ReadonlySet<string>;
  /** The parameters' variables. */
  readonly variables: ReadonlySet<string>;
}

export async function chainKeysOf(chain: readonly ChainNode[]): Promise<ChainKeys> {
  const names = await Promise.all(chain.map(sectionNameOf));
  const parameters = chain.flatMap(configurableParameters);
  const byParameter = new Map(parameters.map((one) => [one, [...new Set(keysOf(one))]]));
  const keys = new Set([...byParameter.values()].flat());
  return {
    chain,
    steps: names.map((name) => name && `${normalizeKey(name)}.`),
    byParameter,
    keys,
    groups: new Set([...keys].flatMap(tablesAround)),
    variables: new Set(parameters.flatMap(({ variables }) => variables)),
  };
}

/** `a.b.c` gives `a` and `a.b`. */
function tablesAround(key: string): string[] {
  return [...key.matchAll(/\./g)].map(({ index }) => key.slice(0, index));
}

/**
 * The sections that a source may have. They are named from the root, and also from the command that
 * gave the source, so that a tree keeps its files when it is mounted under another. They are found
 * from a document's keys, since a long chain has far more of them than any document.
 */
export class Sections {
  /** Every rank is below this. */
  readonly rankCount: number;
  /** The depth of the command that gave the source. */
  readonly depth: number;
  readonly #known: ChainKeys;
  readonly #starts: readonly number[];
  #all: Section[] | undefined;

  constructor(known: ChainKeys, provider: ChainNode) {
    this.#known = known;
    this.depth = provider.depth;
    this.#starts = [...new Set([0, provider.depth])];
    this.rankCount = 2 * known.chain.length;
  }

  /** Every section, the best first. */
  get all(): readonly Section[] {
    const { steps } = this.#known;
    this.#all ??= bestFirst(
      this.#starts.flatMap((start) => this.around(`${steps.slice(start + 1).join("")}-`)),
    );
    return this.#all;
  }

  /** The sections that hold a normalized key, the best first. */
  around(path: string): Section[] {
    return bestFirst(this.#starts.flatMap((start) => this.#follow(path, start)));
  }

  /** Whether a normalized key is a parameter's, in some section. */
  isParameter(path: string): boolean {
    return this.around(path).some(({ prefix }) => this.#known.keys.has(path.slice(prefix.length)));
  }

  /** Whether a normalized key names a section or a group, or a table that leads to one. */
  isTable(path: string): boolean {
    const { steps, groups } = this.#known;
    return this.#starts.some((start) =>
      this.#follow(path, start).some(({ prefix, node }) => {
        const rest = path.slice(prefix.length);
        const next = steps[(prefix ? node.depth : Math.max(start, node.depth)) + 1];
        return groups.has(rest) || next?.startsWith(`${rest}.`);
      }),
    );
  }

  /** The keys of the nearest sections within one. Deeper ones are too unlike a typed key to suggest. */
  keysBelow({ prefix, node }: Section): string[] {
    const starts = prefix ? [node.depth] : this.#starts;
    const { steps } = this.#known;
    return starts.flatMap((start) => tablesAround(steps.slice(start + 1, start + 4).join("")));
  }

  /** The top of the document, and the sections below the command at `start` that lead to a key. */
  #follow(path: string, start: number): Section[] {
    const { chain, steps } = this.#known;
    const sectionAt = (depth: number, end: number): Section => ({
      prefix: path.slice(0, end),
      node: chain[depth] as ChainNode,
      rank: this.rankCount - 2 * depth - (start === 0 || depth === 0 ? 2 : 1),
    });
    const found = [sectionAt(0, 0)];
    let end = 0;
    for (let depth = start + 1; depth < steps.length; depth++) {
      const step = steps[depth] as string;
      if (!path.startsWith(step, end)) break;
      end += step.length;
      found.push(sectionAt(depth, end));
    }
    return found;
  }
}

/** Sorts sections. Where two commands have the same prefix, it is the upper one's. */
export function bestFirst(sections: readonly Section[]): Section[] {
  const sorted = sections.toSorted((a, b) => a.rank - b.rank);
  const byPrefix = new Map(sorted.map((section) => [section.prefix, section]));
  return [...byPrefix.values()].sort((a, b) => a.rank - b.rank);
}

const subcommandKeys = new WeakMap<ChainNode, ReadonlySet<string>>();

/** Whether a key in a section is the name of a subcommand, whose own section it then is. */
export async function isSubcommandKey({ node }: Section, key: string): Promise<boolean> {
  let names = subcommandKeys.get(node);
  if (!names) {
    names = new Set((await node.catalog?.declared())?.map(({ name }) => normalizeKey(name)));
    subcommandKeys.set(node, names);
  }
  return names.has(key.split(".")[0] as string);
}

/** The name of a command's section. A fallback has the one that it would have if it were named. */
async function sectionNameOf({ applet, name = applet, parent, model }: ChainNode): Promise<string> {
  if (name !== undefined) return name;
  const entries = await parent?.catalog?.declared();
  return (
    entries?.find(({ source }) => source === model.commandInstance.source)?.name ?? ownName(model)
  );
}
