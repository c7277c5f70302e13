// The capabilities that decide where a command's words go, and the hooks that may refuse them.

import type { CommandDetails, CommandInfo } from "../../describe/index.js";
import { say } from "../change.js";
import { mayAccept } from "./accepts.js";
import { argumentsBesideCommands, successorOf } from "./command-names.js";
import { namesOf, ownArguments, requiredCount, restOf, standsAlone } from "./facts.js";
import type { Pair } from "./pair.js";

export function compareRouting(pair: Pair): void {
  const { before, after, report } = pair;
  if (standsAlone(before) && !standsAlone(after)) {
    report("breaking", "command-required", say`it no longer runs without a subcommand`);
  } else if (before.details && after.details) compareFallbacks(pair, before.details, after.details);
  if (before.details && after.details) compareHooks(pair, before.details, after.details);
  else reportUnseenHooks(pair);
  compareNamedDefaults(pair);
  if (before.commands.length > 0 || before.defaultCommand) compareWordsBeforeCommands(pair);
}

/** Compares which of the subcommands is also the default command. */
function compareNamedDefaults(pair: Pair): void {
  const { before, after, report } = pair;
  const was = before.commands.find(({ isDefault }) => isDefault);
  const now = after.commands.find(({ isDefault }) => isDefault);
  if (was && now) {
    if (successorOf(was, pair) === now) return;
    const sentence = say`the default command is now ${now.name}, not ${was.name}`;
    report("breaking", "default-command", sentence);
    return;
  }
  // A default command that is no subcommand has no name, and may be a copy of one or something else.
  if (!before.defaultCommand || !after.defaultCommand) return;
  if (was && successorOf(was, pair)) {
    report("unknown", "default-command", say`the default command may no longer be ${was.name}`);
  } else if (now && before.commands.some((command) => successorOf(command, pair) === now)) {
    const sentence = say`the default command is now ${now.name}, and may have been another`;
    report("unknown", "default-command", sentence);
  }
}

function compareFallbacks(
  { before, after, report }: Pair,
  was: CommandDetails,
  now: CommandDetails,
): void {
  if (was.hasFallback && !now.hasFallback) {
    report("breaking", "default-command", say`the default command is gone`);
  } else if (
    was.hasFallback &&
    (was.fallback !== now.fallback || !before.defaultCommand !== !after.defaultCommand)
  ) {
    report("unknown", "hook-changed", say`its ${"fallback"} changed`);
  } else if (!was.hasFallback && now.hasFallback) {
    report("added", "default-command", say`new default command`);
    if (before.commands.length > 0) {
      const sentence = say`a subcommand's name after ${"--"} or ${"-x=VALUE"} may now go to the default command`;
      report("unknown", "word-taken", sentence);
    }
  }
  if (was.runs !== now.runs && (was.runs || was.hasFallback) && now.hasFallback) {
    const runner = now.runs ? "itself, not its default command" : "its default command";
    report("breaking", "default-command", say`with no subcommand, it now runs ${[runner]}`);
  }
}

function compareHooks({ before, report }: Pair, was: CommandDetails, now: CommandDetails): void {
  if (was.passthrough !== now.passthrough) {
    const [from, to] = [was, now].map(({ passthrough = false }) => String(passthrough)) as [
      string,
      string,
    ];
    report(
      "breaking",
      "passthrough",
      say`${"passthrough"} changed from ${from} to ${to}, so flags are read differently`,
    );
  }
  if (was.discovers && !now.discovers)
    report("breaking", "hook-removed", say`it no longer finds plugins`);
  if (
    now.discovers &&
    !was.discovers &&
    (was.hasFallback || argumentsBesideCommands(before, false).length > 0)
  ) {
    report("unknown", "word-taken", say`it now finds plugins, whose names may have been values`);
  }
  if (was.readsConfig && !now.readsConfig)
    report("breaking", "hook-removed", say`it no longer reads config`);
  if (was.unknownFlag && !now.unknownFlag) {
    report("breaking", "hook-removed", say`it no longer takes flags that are not declared`);
  }
  for (const hook of ["unknownFlag", "validate", "defaults"] as const) {
    const isDifferent = was[hook] !== now[hook] && (now[hook] || hook === "defaults");
    const change = (!was[hook] && "is new") || (now[hook] ? "changed" : "is gone");
    if (isDifferent) report("unknown", "hook-changed", say`its ${hook} method ${[change]}`);
  }
}

function reportUnseenHooks({ before, after, report }: Pair): void {
  for (const hook of ["validate", "defaults", "passthrough"] as const) {
    if (!after.details?.[hook]) continue;
    report("unknown", "not-recorded", say`it has ${hook}, which a help file does not record`);
  }
  if (before.defaultCommand && !after.defaultCommand && standsAlone(after)) {
    const isSure = after.details && !after.details.hasFallback;
    const sentence = isSure
      ? say`the default command is gone`
      : say`the default command may be gone`;
    report(isSure ? "breaking" : "unknown", "default-command", sentence);
  }
}

/** A command's own arguments compete for words with its subcommands and its default command. */
function compareWordsBeforeCommands({ before, after, report, scope }: Pair): void {
  const [was, now] = [ownArguments(before), ownArguments(after)];
  const roomOf = (all: typeof was): number =>
    all.some(({ repeatable }) => repeatable) ? Infinity : all.length;
  const taker = roomOf(now) > roomOf(was) ? now.at(-1) : !restOf(before) && restOf(after);
  const loser = before.defaultCommand && takesAnyWord(before.defaultCommand);
  if (taker && (before.details || !taker.hidden)) {
    const sentence = loser
      ? say`${taker.label} now takes a word that went to the default command`
      : say`a subcommand's name after ${"--"} is now a value for ${taker.label}`;
    report(loser ? "breaking" : "unknown", "word-taken", sentence);
  }
  if (requiredCount(after) >= requiredCount(before)) return;
  const words = after.commands.filter(({ builtIn }) => !builtIn).flatMap(namesOf);
  for (const one of was) {
    const word = words.find(
      (name) =>
        mayAccept(one, name) ||
        (scope.newSyntax.abbreviations && one.choices?.some((choice) => name.startsWith(choice))),
    );
    if (word === undefined) continue;
    report(
      "breaking",
      "word-taken",
      say`${word} now names a command, and was a value for ${one.label}`,
    );
    return;
  }
}

function takesAnyWord(command: CommandInfo): boolean {
  return command.arguments.some(({ inherited }) => !inherited) || command.commands.length > 0;
}
