import type { Descriptions } from "../../api/descriptions.js";
import { isLazy } from "../fields/lazy.js";
import { nameFromIdentifier } from "../fields/names.js";
import { readDescription } from "../model/descriptions.js";
import type { Model } from "../model/model.js";
import { loadCommand } from "../model/read.js";

export type NamedCommand = readonly [name: string, command: unknown];

/** A command in its parent's list. It is constructed or imported only when that is needed. */
export class Entry {
  readonly name: string;
  /** This is absent for a group that exists only because of keys such as `"remote add"`. */
  source: unknown;
  /** The commands that such keys put below this one. */
  readonly nestedCommands: NamedCommand[] = [];
  isBuiltIn = false;
  private loading: Promise<Model> | undefined;

  constructor(name: string, source?: unknown, model?: Model) {
    this.name = name;
    this.source = source;
    this.loading = model && Promise.resolve(model);
  }

  model(): Promise<Model> {
    this.loading ??= loadCommand(this.source ?? {}, this.name);
    return this.loading;
  }

  /** What a listing shows. A lazy command is loaded only if it has no summary. */
  describe<K extends keyof Descriptions>(key: K): Promise<Descriptions[K] | undefined> {
    return isLazy(this.source) && !this.source.summary
      ? this.model().then((model) => model.describe(key))
      : this.peek(key);
  }

  /** What routing may know. A lazy command is never loaded. */
  async peek<K extends keyof Descriptions>(key: K): Promise<Descriptions[K] | undefined> {
    if (!isLazy(this.source)) return (await this.model()).describe(key);
    const { summary = {}, summarize } = this.source;
    return readDescription(summarize ? await summarize() : summary, key, this.name);
  }
}

/** The name that a command has when no record key gives it one. */
export function ownName(model: Model): string {
  return model.describe("name") ?? nameFromIdentifier(model.commandInstance.identifier);
}
