import type { HelpFormat } from "../../api/help.js";
import { isOneCharacter } from "../fields/names.js";
import type { Parameter } from "../model/parameter.js";
import { actionType } from "../values/action.js";
import { choiceType } from "../values/choice.js";
import type { ChainNode } from "./chain-node.js";

/** What one spelling means. */
export interface Flag {
  readonly parameter: Parameter;
  /** The command that declares it. */
  readonly owner: ChainNode;
  readonly negated?: boolean;
}

export const HELP_FORMATS: readonly HelpFormat[] = [
  "default",
  "compact",
  "tree",
  "man",
  "markdown",
  "json",
];

export const HELP_FLAG: Parameter = {
  ...builtInFlag("help", "-h", ""),
  options: { help: "Show help", complete: HELP_FORMATS },
};
export const VERSION_FLAG: Parameter = builtInFlag("version", "-V", "Show the version");

/** Not in any table: it counts only as the whole line. */
export const INFO_FLAG: Parameter = builtInFlag("cli-info", "", "");

/** What a root without subcommands has in place of the `completion` command. */
export const COMPLETION_FLAG: Parameter = {
  ...builtInFlag("completion", "", ""),
  type: choiceType(["install", "uninstall", "bash", "zsh", "fish", "powershell"]),
  spellings: ["--completion"],
  options: { help: "Set up Tab completion", placeholder: "ACTION" },
};

/** The flags that may be typed after one command's name: its own, its ancestors', the built-in. */
export class FlagTable {
  private readonly flags = new Map<string, Flag>();

  constructor(node: ChainNode) {
    let versioner: ChainNode | undefined;
    // Nearest first, so that a child shadows its parents, and any of them the built-in flags.
    for (let owner: ChainNode | undefined = node; owner; owner = owner.parent) {
      for (const parameter of owner.model.flags) {
        if (owner === node || !parameter.options.local) this.add({ parameter, owner });
      }
      if (owner.model.describes("version")) versioner ??= owner;
    }
    this.add({ parameter: HELP_FLAG, owner: node });
    if (versioner) this.add({ parameter: VERSION_FLAG, owner: versioner });
    if (node.isProgram && !node.catalog) this.add({ parameter: COMPLETION_FLAG, owner: node });
  }

  /** Every spelling but the negations, nearest command first. */
  get spellings(): ReadonlyMap<string, Flag> {
    return this.flags;
  }

  find(spelling: string): Flag | undefined {
    const flag = this.flags.get(spelling);
    if (flag || !spelling.startsWith("--no-")) return flag;
    const name = spelling.slice("--no-".length);
    const positive = this.flags.get(isOneCharacter(name) ? `-${name}` : `--${name}`);
    if (!positive || !isNegatable(positive.parameter)) return undefined;
    const isOnlyItsLetter = isOneCharacter(name) && positive.parameter.name !== name;
    return isOnlyItsLetter ? undefined : { ...positive, negated: true };
  }

  /** The long spellings that may be suggested or abbreviated. Negations only after `--no-`. */
  visibleFor(typed: string): string[] {
    const long = [...this.flags]
      .filter(([spelling, { parameter }]) => spelling.startsWith("--") && !parameter.options.hidden)
      .map(([spelling]) => spelling);
    const negations = typed.startsWith("--no-") ? long.map((one) => `--no-${one.slice(2)}`) : [];
    return [...long, ...negations.filter((spelling) => this.find(spelling)?.negated)];
  }

  private add(flag: Flag): void {
    for (const spelling of flag.parameter.spellings) {
      if (!this.flags.has(spelling)) this.flags.set(spelling, flag);
    }
  }
}

export function isNegatable({ type, options }: Parameter): boolean {
  return type.name === "boolean" && options.negatable !== false;
}

export function isRepeatable({ isPlural, type, options }: Parameter): boolean {
  return (!!isPlural || type.name === "count") && !options.once;
}

function builtInFlag(name: string, short: string, help: string): Parameter {
  const label = `--${name}`;
  return {
    field: name,
    role: "flag",
    type: actionType(() => undefined),
    name,
    label,
    spellings: [label, short],
    required: false,
    variables: [],
    options: { help },
    isBuiltIn: true,
  };
}
