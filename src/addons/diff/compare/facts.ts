// Questions about one command. Where help wrote the description, some have no sure answer.

import type { CommandInfo, ParameterInfo } from "../../describe/index.js";

export function ownArguments(command: CommandInfo): ParameterInfo[] {
  return command.arguments.filter(({ inherited, type }) => !inherited && type !== "rest");
}

/** How many words a command takes for its arguments before it looks for a subcommand. */
export function requiredCount(command: CommandInfo): number {
  return ownArguments(command).filter(({ required }) => required).length;
}

export function restOf(command: CommandInfo): ParameterInfo | undefined {
  return command.arguments.find(({ inherited, type }) => !inherited && type === "rest");
}

export function spellingsOf({ spellings, hiddenSpellings = [] }: ParameterInfo): string[] {
  return [...spellings, ...hiddenSpellings];
}

export function namesOf({ name, aliases, hiddenAliases = [] }: CommandInfo): string[] {
  return [name, ...aliases, ...hiddenAliases];
}

export function isFlag(parameter: ParameterInfo): boolean {
  return spellingsOf(parameter).length > 0;
}

/** A switch is a flag that needs no word after it. */
export function isSwitch(parameter: ParameterInfo): boolean {
  return isFlag(parameter) && (parameter.valueSyntax === "" || parameter.type === "boolean");
}

export function isPlural({ details, repeatable, type }: ParameterInfo): boolean {
  return details ? !!details.plural : repeatable && type !== "count";
}

/** Twins are flags of different commands that both get what is typed for either. */
export function areTwins(one: ParameterInfo, other: ParameterInfo): boolean {
  const isShareable = one.label.startsWith("--") && one.type !== "action";
  return isShareable && one.label === other.label && one.type === other.type;
}

/** Whether a plain word may follow the command's flags. */
export function takesWords(command: CommandInfo): boolean {
  const { commands, details } = command;
  return !!(
    commands.length ||
    details?.hasFallback ||
    ownArguments(command).length ||
    restOf(command)
  );
}

/** Whether a line may end at the command. Help shows that by putting `COMMAND` in brackets. */
export function standsAlone({ details, commands, usage }: CommandInfo): boolean {
  if (details) return details.runs || !!details.hasFallback;
  return commands.length === 0 || !/[ :]COMMAND\b(?!\])/.test(usage);
}

/** The command and all those below it. */
export function subtree(command: CommandInfo): CommandInfo[] {
  const { commands, defaultCommand } = command;
  return [command, ...[...commands, ...(defaultCommand ? [defaultCommand] : [])].flatMap(subtree)];
}

/** The command, its default command, and so on. */
export function withDefaults(command: CommandInfo): CommandInfo[] {
  return [command, ...(command.defaultCommand ? withDefaults(command.defaultCommand) : [])];
}

/** Every start of a word that has at least `shortest` characters, longest first. */
export function prefixesOf(word: string, shortest: number): string[] {
  const count = Math.max(0, word.length - shortest);
  return Array.from({ length: count }, (_, at) => word.slice(0, word.length - 1 - at));
}
