// The words that name a command's subcommands: those that are lost, and those that are newly taken.

import type { CommandInfo, ParameterInfo, SyntaxInfo } from "../../describe/index.js";
import { type Sentence, say } from "../change.js";
import { mayAccept } from "./accepts.js";
import { namesOf, ownArguments, prefixesOf, requiredCount, restOf, standsAlone } from "./facts.js";
import type { Pair } from "./pair.js";

type Reading = CommandInfo | "ambiguous" | undefined;

/** The subcommand that has this name or alias. A name wins, and then an alias that is shown. */
export function findCommand({ commands }: CommandInfo, word: string): CommandInfo | undefined {
  return (
    commands.find(({ name }) => name === word) ??
    commands.find(({ aliases }) => aliases.includes(word)) ??
    commands.find(({ hiddenAliases }) => hiddenAliases?.includes(word))
  );
}

/** What an old subcommand has become. */
export function successorOf(command: CommandInfo, { after }: Pair): CommandInfo | undefined {
  const found = findCommand(after, command.name);
  return found?.builtIn === command.builtIn ? found : undefined;
}

export function compareCommandNames(pair: Pair): void {
  for (const command of pair.before.commands) compareOldNames(pair, command);
  for (const command of pair.after.commands) compareNewNames(pair, command);
}

function read(parent: CommandInfo, word: string, { abbreviations }: SyntaxInfo): Reading {
  const named = findCommand(parent, word);
  if (named || !abbreviations) return named;
  const matches = parent.commands.filter((one) =>
    visibleNames(one).some((name) => name.startsWith(word)),
  );
  return matches.length > 1 ? "ambiguous" : matches[0];
}

function visibleNames({ hidden, name, aliases }: CommandInfo): string[] {
  return hidden ? [] : [name, ...aliases];
}

function abbreviationsOf(command: CommandInfo, { abbreviations }: SyntaxInfo): string[] {
  return abbreviations ? visibleNames(command).flatMap((name) => prefixesOf(name, 1)) : [];
}

function compareOldNames(pair: Pair, command: CommandInfo): void {
  const { before, after, scope, report } = pair;
  const { name } = command;
  const successor = successorOf(command, pair);
  if (!successor) {
    reportLostCommand(pair, command);
    return;
  }
  for (const alias of namesOf(command).filter((word) => findCommand(before, word) === command)) {
    const now = findCommand(after, alias);
    if (!now)
      report(
        pair.kindOfLoss(!visibleNames(command).includes(alias)),
        "alias-removed",
        pair.isGone(say`the alias ${alias} of ${name}`),
      );
    else if (now !== successor) {
      report("breaking", "command-reassigned", say`${alias} stood for ${name}, and ${fateOf(now)}`);
    }
  }
  const lost = abbreviationsOf(command, scope.oldSyntax).find(
    (word) =>
      !findCommand(before, word) &&
      read(before, word, scope.oldSyntax) === command &&
      read(after, word, scope.newSyntax) !== successor,
  );
  if (lost === undefined) return;
  const sentence = say`${lost} stood for ${name}, and ${fateOf(read(after, lost, scope.newSyntax))}`;
  report(pair.isDetailed ? "breaking" : "unknown", "command-abbreviation", sentence);
}

function reportLostCommand(pair: Pair, { name, builtIn, loaded, hidden }: CommandInfo): void {
  const { after, report } = pair;
  if (findCommand(after, name)) {
    const fate = builtIn
      ? "now names a command of the program's own"
      : "now names the built-in command";
    report("breaking", "command-reassigned", say`${name} ${[fate]}`);
  } else if (builtIn) report("breaking", "command-removed", say`the command ${name} is gone`);
  else if (!loaded && after.details?.discovers) {
    report("unknown", "command-removed", say`the command ${name} is gone, unless it is a plugin`);
  } else report(pair.kindOfLoss(hidden), "command-removed", pair.isGone(say`the command ${name}`));
}

function fateOf(now: Reading): Sentence {
  if (now === "ambiguous") return say`is now ambiguous`;
  return now ? say`now names the command ${now.name}` : say`no longer does`;
}

function compareNewNames(pair: Pair, command: CommandInfo): void {
  const { before, scope, report } = pair;
  const { name, hidden, builtIn, loaded } = command;
  // Help leaves out what is hidden, and lists the plugins of the machine that it ran on.
  const names = before.details ? namesOf(command) : visibleNames(command);
  if (!loaded && !builtIn && before.details?.discovers) return;
  const fresh = names.filter((word) => !findCommand(before, word));
  const isNew = !before.commands.some((one) => successorOf(one, pair) === command);
  if (!isNew) {
    const [oldName = name] = namesOf(command).filter((word) => !fresh.includes(word));
    for (const word of fresh) report("added", "alias-added", say`${word} now works for ${oldName}`);
  } else if (fresh.length > 0 && !builtIn) {
    report("added", "command-added", say`new ${[hidden ? "hidden " : ""]}command ${name}`);
  }
  const prefixes = abbreviationsOf(command, scope.newSyntax);
  const unused = [...fresh, ...prefixes].filter((word) => !read(before, word, scope.oldSyntax));
  for (const word of unused) {
    const comesFirst =
      (builtIn && word === name) || requiredCount(pair.after) < requiredCount(before);
    const taker = takerOf(before, word, comesFirst);
    if (!taker) continue;
    // In a help file, the word may have been the name of a hidden command.
    const isSure = taker.isSure && !!before.details;
    const sentence = say`${word} now names the command ${name}, and ${[isSure ? "was" : "may have been"]} ${taker.role}`;
    report(isSure ? "breaking" : "unknown", "word-taken", sentence);
    return;
  }
}

/** What took a word that named no subcommand. */
function takerOf(
  command: CommandInfo,
  word: string,
  comesFirst: boolean,
): { role: Sentence; isSure: boolean } | undefined {
  const argument = argumentsBesideCommands(command, comesFirst).find((one) => mayAccept(one, word));
  if (argument)
    return { role: say`a value for ${argument.label}`, isSure: argument.type !== "custom" };
  const { defaultCommand, details, commands } = command;
  if (defaultCommand) {
    if (findCommand(defaultCommand, word))
      return { role: say`a command of the default command`, isSure: true };
    // Its required arguments come first, whatever the word is.
    const taker = takerOf(defaultCommand, word, true);
    if (taker) return { ...taker, role: say`${taker.role} in the default command` };
  }
  const mayHaveFallback = details
    ? details.fallback
    : !defaultCommand && commands.length > 0 && standsAlone(command);
  if (mayHaveFallback) return { role: say`a word for a ${"fallback"}`, isSure: false };
  return details?.discovers ? { role: say`the name of a plugin`, isSure: false } : undefined;
}

/**
 * The arguments that could get a word which would now name a subcommand. Until the required
 * arguments have their words, only a built-in command is looked for, and so `comesFirst`.
 */
export function argumentsBesideCommands(
  command: CommandInfo,
  comesFirst: boolean,
): ParameterInfo[] {
  const own = ownArguments(command);
  const rest = command.details?.passthrough && restOf(command);
  const isFixed = own.every(
    ({ required, repeatable, variables }) => required && !repeatable && variables.length === 0,
  );
  return [...(isFixed && !comesFirst ? [] : own), ...(rest ? [rest] : [])];
}
