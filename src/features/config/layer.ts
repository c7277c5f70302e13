import { twinsThatTake } from "../../kernel/bind/twins.js";
import type { SourceValues } from "../../kernel/model/origin.js";
import type { Parameter } from "../../kernel/model/parameter.js";
import type { ChainNode, Slot } from "../../kernel/route/chain-node.js";
import { configurable, keysOf, namesCommand, type Section, standard } from "./keys.js";
import { shapeFor } from "./shape.js";
import type { Document } from "./source.js";
import { isTable, type Table, type Tree } from "./tree.js";

/** A key that a run may care about. */
export interface Cell {
  /** As written, with its sections. */
  readonly key: string;
  readonly tree: Tree;
}

/** A document as one run sees it: only the tables that lead to the chain's parameters are opened. */
export class ConfigLayer {
  readonly document: Document;
  readonly sections: readonly Section[];
  /** By standard key. More than one where a key is spelt in several ways. */
  readonly cells = new Map<string, Cell[]>();
  /** The standard keys of the chain's parameters, in every section. */
  readonly known: ReadonlySet<string>;
  /** Those of the tables on the way to them. */
  readonly paths = new Set<string>();
  readonly #chain: readonly ChainNode[];

  constructor(document: Document, sections: readonly Section[], chain: readonly ChainNode[]) {
    this.document = document;
    this.sections = sections;
    this.#chain = chain;
    const keys = chain.flatMap(configurable).flatMap(keysOf);
    this.known = new Set(sections.flatMap(({ lead }) => keys.map((key) => lead + key)));
    for (const key of [...this.known, ...sections.map(({ lead }) => lead)]) {
      for (const { index } of key.matchAll(/\./g)) this.paths.add(key.slice(0, index));
    }
    if (!document.holdsVariables) this.#open(document.table, "");
  }

  /** What it has for a parameter. `layer` ranks its most specific section. */
  async find(slot: Slot, layer: number): Promise<SourceValues | undefined> {
    const [, parameter] = slot;
    const { table, file, folder, lead = "", holdsVariables } = this.document;
    if (holdsVariables) {
      const variable = parameter.variables.find((name) => table.get(name));
      if (!variable) return undefined;
      const origin = { source: "config", file, key: variable, variable, layer } as const;
      return { origin, folder, values: [table.get(variable) as string] };
    }
    for (const [rank, section] of this.sections.entries()) {
      for (const key of keysOf(parameter)) {
        const cell = this.cells.get(section.lead + key)?.[0];
        if (!cell || (isTable(cell.tree) && (await this.#isSection(section, key, parameter))))
          continue;
        if (twinsThatTake(cell.tree, slot, this.#chain).length > 0) continue;
        const origin = {
          source: "config",
          file,
          key: lead + cell.key,
          layer: layer + rank,
        } as const;
        return { origin, folder, ...shapeFor(parameter, cell.tree) };
      }
    }
    return undefined;
  }

  /** A flag may share its name with a subcommand or a group, whose table is then not its value. */
  async #isSection(section: Section, key: string, { type }: Parameter): Promise<boolean> {
    return (
      (type.name !== "map" && this.paths.has(section.lead + key)) || namesCommand(section, key)
    );
  }

  #open(table: Table, lead: string): void {
    for (const [name, tree] of table) {
      if (tree === null) continue;
      const key = lead + name;
      const path = standard(key);
      this.cells.set(path, [...(this.cells.get(path) ?? []), { key, tree }]);
      if (isTable(tree) && this.paths.has(path)) this.#open(tree, `${key}.`);
    }
  }
}
