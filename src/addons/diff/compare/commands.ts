import type { CommandInfo, ParameterInfo } from "../../describe/index.js";
import { say } from "../change.js";
import { compareArguments } from "./arguments.js";
import { compareCommandNames, successorOf } from "./command-names.js";
import { compareEarlyFlags } from "./early-flags.js";
import { FlagPair } from "./flag-pair.js";
import { FlagReader, isMeaning } from "./flag-reader.js";
import { compareFlags } from "./flags.js";
import { compareNewFlags } from "./new-flags.js";
import { compareDeprecation, Pair } from "./pair.js";
import { compareRouting } from "./routing.js";
import { compareRules } from "./rules.js";
import { compareSettings } from "./settings.js";
import { compareSharedVariables } from "./shared-variables.js";

/** Compares a command, and then those below it. */
export function compareCommand(pair: Pair): void {
  compareCommandNames(pair);
  const { before, after } = pair;
  if (after.defaultCommand && hasMovedToDefault(pair, after.defaultCommand)) {
    compareOwn(
      new Pair(before, asOneCommand(after, after.defaultCommand), pair.scope, pair.parent),
    );
    return;
  }
  compareOwn(pair);
  let named: Pair | undefined;
  for (const command of before.commands) {
    const successor = successorOf(command, pair);
    if (!successor || command.builtIn) continue;
    const below = new Pair(command, successor, pair.scope, pair);
    compareDeprecation(command.name, command, successor, pair.report);
    if (successor.isDefault) named = below;
    if (command.loaded && successor.loaded) compareCommand(below);
    else below.report("unknown", "not-recorded", say`a help file only lists this command`);
  }
  if (before.defaultCommand && after.defaultCommand) {
    compareCommand(new Pair(before.defaultCommand, after.defaultCommand, pair.scope, pair, named));
  }
}

function compareOwn(pair: Pair): void {
  compareRouting(pair);
  compareFlags(pair);
  compareNewFlags(pair);
  compareEarlyFlags(pair);
  compareSharedVariables(pair);
  compareRules(pair, new Map([...compareArguments(pair), ...compareSettings(pair)]));
}

/** Whether a plain command has become a group, whose default command gets every word that it got. */
function hasMovedToDefault(pair: Pair, command: CommandInfo): boolean {
  const { before, after, scope, ancestors } = pair;
  const wasPlain =
    before.commands.length === 0 && !before.details?.hasFallback && !before.defaultCommand;
  const { runs, fallback, passthrough } = after.details ?? {};
  const hasArguments = after.arguments.some(({ inherited }) => !inherited);
  const keepsFlags = [pair, ...ancestors].some((one) => one.after.details?.unknownFlag);
  if (!wasPlain || runs || fallback || passthrough || hasArguments || keepsFlags) return false;
  const reader = new FlagReader(command, scope.newSyntax);
  return [...reader.exact.keys(), ...reader.otherWords].every((word) => {
    const reading = reader.read(word);
    const isOwn = isMeaning(reading) && !reading.flag.inherited && !reading.flag.builtIn;
    return !isOwn || !FlagPair.of(pair).after.read(word);
  });
}

/** A group and its default command, as they are for a line that names no subcommand. */
function asOneCommand(group: CommandInfo, command: CommandInfo): CommandInfo {
  const isOwn = ({ inherited, builtIn }: ParameterInfo): boolean => !inherited && !builtIn;
  const { details } = command;
  return {
    ...command,
    flags: [...command.flags.filter(isOwn), ...group.flags],
    settings: [...command.settings.filter(isOwn), ...group.settings],
    flagGroups: [...group.flagGroups, ...command.flagGroups],
    flagRequirements: [group, command].flatMap(({ flagRequirements = [] }) => flagRequirements),
    details: details && { ...group.details, hasFallback: false, ...details },
  };
}
