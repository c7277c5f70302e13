import type { CommandInfo, Description, SyntaxInfo } from "../../describe/index.js";
import { type Comparison, say } from "../change.js";
import { findCommand } from "./command-names.js";
import { compareCommand } from "./commands.js";
import { compareDeprecation, Pair, type Report, type Scope } from "./pair.js";

const SYNTAX_OPTIONS = [
  "abbreviations",
  "singleDashLong",
  "looseFlags",
  "multiCall",
  "topicSeparator",
] as const;

/** Finds what a script that works with the first program would notice in the second. */
export function compare(before: Description, after: Description): Comparison {
  // Help does not record the syntax, so it is taken to be the other side's. An option that was turned
  // off is reported once, and not again for each word that needed it.
  const oldSyntax = before.syntax ?? after.syntax ?? {};
  const scope: Scope = { oldSyntax, newSyntax: { ...oldSyntax, ...after.syntax }, changes: [] };
  const was = matching(before, after.command);
  const now = matching(after, before.command);
  const top = new Pair(was ?? before.command, now ?? after.command, scope);
  if (was && now) {
    if (before.syntax && after.syntax) compareSyntax(before.syntax, after.syntax, top.report);
    compareDeprecation(now.name, was, now, top.report);
    if (was.loaded && now.loaded) compareCommand(top);
    else top.report("unknown", "not-recorded", say`a help file only lists this command`);
  } else if (was) {
    top.report(
      top.kindOfLoss(was.hidden),
      "command-removed",
      top.isGone(say`the command ${wordsOf(was)}`),
    );
  } else top.report("added", "command-added", say`new command ${wordsOf(after.command)}`);
  return { changes: scope.changes, gaps: [...gapsOf("OLD", before), ...gapsOf("NEW", after)] };
}

/** A file may describe only a subcommand, as `app add --help=json` does. This finds it in the other. */
function matching(
  { command: top, syntax }: Description,
  other: CommandInfo,
): CommandInfo | undefined {
  // A multi-call program has the name of the link that started it.
  const applet =
    syntax?.multiCall &&
    !other.details &&
    other.path[0] !== top.name &&
    findCommand(top, other.path[0] as string);
  let command: CommandInfo | undefined = applet || top;
  for (const name of other.path.slice(top.path.length)) command &&= findCommand(command, name);
  // The help of a default command has its group's path, and only the inherited flags give it away.
  const isDefault =
    other.path.length === 1 && !applet && other.flags.some(({ inherited }) => inherited);
  return (isDefault && command?.defaultCommand) || command;
}

/** Says why two descriptions have nothing to compare, if they are of different subcommands. */
export function mismatchOf(
  { command: before }: Description,
  { command: after }: Description,
): string | undefined {
  const depth = Math.min(before.path.length, after.path.length);
  const isRenamed =
    after.path.length === depth &&
    [...after.aliases, ...(after.hiddenAliases ?? [])].includes(before.path[depth - 1] as string);
  const shared = isRenamed ? depth - 1 : depth;
  if (before.path.slice(1, shared).every((name, at) => name === after.path[at + 1]))
    return undefined;
  return `OLD describes "${before.path.join(" ")}" and NEW describes "${after.path.join(" ")}"; give the same command, or the whole program`;
}

function wordsOf({ path }: CommandInfo): string {
  return path.slice(1).join(" ");
}

function compareSyntax(before: SyntaxInfo, after: SyntaxInfo, report: Report): void {
  for (const option of SYNTAX_OPTIONS) {
    if (before[option] === after[option]) continue;
    if (!before[option]) report("added", "syntax", say`the option ${option} is now on`);
    else
      report(
        "breaking",
        "syntax",
        say`the option ${option} ${[after[option] ? "changed" : "is now off"]}`,
      );
  }
}

function gapsOf(side: string, { command, syntax }: Description): string[] {
  const gaps: string[] = [];
  if (!syntax) {
    gaps.push(
      `${side} is a help file, which leaves out hidden things, checks, hooks and the options of main. ` +
        "For a full comparison, use a file that pintail describe wrote",
    );
  }
  if (command.path.length > 1) gaps.push(`${side} describes only "${command.path.join(" ")}"`);
  return gaps;
}
