import { variableValues } from "../../kernel/bind/gather.js";
import { negationOfTwin, twinsThatTake } from "../../kernel/bind/twins.js";
import type { SourceValues } from "../../kernel/model/origin.js";
import type { Parameter } from "../../kernel/model/parameter.js";
import type { ChainNode, Slot } from "../../kernel/route/chain-node.js";
import { isFalse } from "../../kernel/values/boolean.js";
import { doubtsAbout } from "./doubts.js";
import { ConfigError, withFileInErrors } from "./fault.js";
import { normalizeKey } from "./keys.js";
import {
  bestFirst,
  type ChainKeys,
  isSubcommandKey,
  type Section,
  type Sections,
} from "./sections.js";
import { toRawValues } from "./shape.js";
import type { Document } from "./source.js";
import { isTable, partOf, type Table, type Tree, type Typed, treeOf, typedTreeOf } from "./tree.js";
import { VariableNames } from "./variables.js";

/** A key of the document that this run may need, with its value. */
export interface ConfigEntry {
  /** The key as it was written, including the names of its sections. */
  readonly key: string;
  /** The same, with the key of each table apart. */
  readonly keys: readonly string[];
  readonly tree: Tree;
}

/** What one key has for a parameter. */
interface Found {
  readonly key: string;
  readonly tree: Tree;
  readTyped(): Tree<Typed>;
}

/** Takes the warnings about a value. */
export type Warn = (warnings: readonly string[]) => void;

/** A document as one run sees it: only the tables that lead to the chain's parameters are opened. */
export class ConfigLayer {
  readonly document: Document;
  readonly sections: Sections;
  readonly known: ChainKeys;
  /** The entries by normalized key. A key that is spelt in several ways has more than one. */
  readonly entries = new Map<string, ConfigEntry[]>();
  /** Only a `.env` file has these, and it has no entries. */
  readonly variableNames: VariableNames | undefined;
  readonly #chain: readonly ChainNode[];
  /** For each key of a parameter, the sections in which the document has it. */
  readonly #sectionsByKey = new Map<string, Section[]>();
  #typedTree: Tree<Typed> | undefined;

  constructor(document: Document, sections: Sections, known: ChainKeys) {
    this.document = document;
    this.sections = sections;
    this.known = known;
    this.#chain = known.chain;
    if (document.holdsVariables) this.variableNames = new VariableNames(document, known, sections);
    else this.#addEntries(document.table, []);
  }

  /** Refuses a `.env` file in which a line for one of the chain's parameters cannot be read. */
  async requireSoundLines(): Promise<void> {
    const { badLines, file } = this.document;
    if (!badLines?.size) return;
    const parameters = [...this.known.byParameter.keys()];
    const ours = new Set(parameters.flatMap((one) => this.variableNames?.namesFor(one)));
    await withFileInErrors(file, () => {
      for (const [name, { reason, line }] of badLines) {
        if (ours.has(name)) throw new ConfigError(reason, line);
      }
    });
  }

  /** A quick test, which spares most calls of `find` where there are many layers. */
  mayHave(parameter: Parameter): boolean {
    if (this.variableNames || this.document.lookUp) return true;
    return this.#keysOf(parameter).some((key) => this.#sectionsByKey.has(key));
  }

  /** Whether a key is one of the parameter's, and is not in a section that is meant for `node` alone. */
  hasSharedKey(key: string, parameter: Parameter, node: ChainNode): boolean {
    if (this.variableNames) return this.variableNames.namesFor(parameter).includes(key);
    const path = this.#pathOf(key);
    return this.sections
      .around(path)
      .filter((section) => section.node.depth < node.depth)
      .some(({ prefix }) => this.#keysOf(parameter).includes(path.slice(prefix.length)));
  }

  /** Finds this layer's values for a parameter, best first. `layer` is the rank of its first section. */
  async *find(slot: Slot, layer: number, warn: Warn): AsyncGenerator<SourceValues> {
    const [, parameter] = slot;
    const { document, variableNames } = this;
    const { file, folder, keyPrefix = "", lookUp } = document;
    if (variableNames) {
      yield* this.#findVariable(slot, layer, variableNames, warn);
      return;
    }
    const sections = lookUp
      ? this.sections.all
      : bestFirst(this.#keysOf(parameter).flatMap((key) => this.#sectionsByKey.get(key) ?? []));
    for (const section of sections) {
      const found = lookUp
        ? await this.#lookUp(section, slot)
        : await this.#read(section, parameter);
      for (const { key, tree, readTyped } of found) {
        if (twinsThatTake(tree, slot, this.#chain).length > 0) continue;
        warn(doubtsAbout(document, key, tree));
        const origin = {
          source: "config",
          file,
          key: keyPrefix + key,
          layer: layer + section.rank,
          isLookedUp: !!lookUp,
        } as const;
        const negation = isFalse(tree) ? this.#negation(slot, readTyped) : undefined;
        yield { origin, folder, ...(negation ?? toRawValues(parameter, tree, readTyped)) };
      }
    }
  }

  *#findVariable(
    slot: Slot,
    layer: number,
    names: VariableNames,
    warn: Warn,
  ): Generator<SourceValues> {
    const { table, file, folder } = this.document;
    for (const variable of names.namesFor(slot[1])) {
      const text = (table.get(variable) ?? "") as string;
      // A value that starts with # is cut to nothing, which deserves its warning too.
      warn(doubtsAbout(this.document, variable, text));
      if (!text) continue;
      const origin = { source: "config", file, key: variable, variable, layer } as const;
      const readsSame = (twin: Parameter): boolean => names.namesFor(twin).includes(variable);
      const twins = slot[1].variables.length === 0 ? twinsThatTake(text, slot, this.#chain) : [];
      if (twins.some(readsSame)) continue;
      yield { origin, folder, ...variableValues(text, slot, this.#chain, readsSame) };
      return;
    }
  }

  #keysOf(parameter: Parameter): readonly string[] {
    return this.known.byParameter.get(parameter) ?? [];
  }

  /** Only a boolean turns a flag off, so that a file can still be named "false". */
  #negation(slot: Slot, readTyped: Found["readTyped"]): Pick<SourceValues, "values"> | undefined {
    const negation = slot[1].options.negatable
      ? { values: [false] }
      : negationOfTwin(slot, this.#chain, () => true);
    return negation && readTyped() === false ? negation : undefined;
  }

  async #read(section: Section, parameter: Parameter): Promise<Found[]> {
    const found: Found[] = [];
    for (const key of this.#keysOf(parameter)) {
      const entry = this.entries.get(section.prefix + key)?.[0];
      if (!entry || (isTable(entry.tree) && (await this.#isSection(section, key, parameter))))
        continue;
      found.push({ ...entry, readTyped: () => this.#typed(entry) });
    }
    return found;
  }

  /** Each question may cost a request, so only a parameter that still needs a value is asked for. */
  async #lookUp({ prefix }: Section, [node, parameter]: Slot): Promise<Found[]> {
    const mayLoseItsWord = node.allotter.isGuessing && parameter.role === "argument";
    const isSettled = node.origins.has(parameter.field) && !parameter.options.merge;
    if (isSettled && !mayLoseItsWord) return [];
    const key = prefix + parameter.name;
    const value = await this.document.lookUp?.(key, parameter);
    const tree = await withFileInErrors(undefined, () => treeOf(value));
    return tree === null ? [] : [{ key, tree, readTyped: () => typedTreeOf(value) }];
  }

  #typed({ keys, tree }: ConfigEntry): Tree<Typed> {
    this.#typedTree ??= this.document.readTyped?.();
    // A plugin's own copy of Pintail 0.1 gives documents that have only text.
    return this.#typedTree ? partOf(this.#typedTree, keys) : tree;
  }

  /** A flag may share its name with a subcommand or a group, whose table is then not its value. */
  async #isSection(section: Section, key: string, { type }: Parameter): Promise<boolean> {
    return (
      (type.name !== "map" &&
        type.name !== "json" &&
        this.sections.isTable(section.prefix + key)) ||
      isSubcommandKey(section, key)
    );
  }

  /** A section may be named as its command is typed, such as `ps:scale`. */
  #pathOf(key: string): string {
    const path = normalizeKey(key);
    const separator = this.#chain[0]?.topicSeparator;
    if (!separator || this.sections.isParameter(path)) return path;
    return normalizeKey(key.replaceAll(separator, "."));
  }

  /** Adds a table's keys to `entries`, and descends into the tables that can hold a known key. */
  #addEntries(table: Table, above: readonly string[]): void {
    for (const [name, tree] of table) {
      if (tree === null) continue;
      const keys = [...above, name];
      const key = keys.join(".");
      const path = this.#pathOf(key);
      append(this.entries, path, { key, keys, tree });
      for (const section of this.sections.around(path)) {
        const rest = path.slice(section.prefix.length);
        if (this.known.keys.has(rest)) append(this.#sectionsByKey, rest, section);
      }
      if (isTable(tree) && this.sections.isTable(path)) this.#addEntries(tree, keys);
    }
  }
}

function append<T>(lists: Map<string, T[]>, key: string, item: T): void {
  if (!lists.get(key)?.push(item)) lists.set(key, [item]);
}
