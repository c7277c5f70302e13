import type { CommandInfo } from "../../api/help.js";
import { quoted } from "../../toolkit/text/quote.js";

/** A command's page. Its name has no extension. */
export interface Page {
  readonly name: string;
  readonly command: CommandInfo;
}

/** Returns the subcommands that get a page or a symlink. */
export function visibleSubcommands({ commands }: CommandInfo): CommandInfo[] {
  return commands.filter(({ hidden, builtIn }) => !hidden && !builtIn);
}

export function visibleCommands(command: CommandInfo): CommandInfo[] {
  return [command, ...visibleSubcommands(command).flatMap(visibleCommands)];
}

/**
 * Returns the tree as users see it through a multi-call program's symlinks, without the program's
 * name in front.
 */
export function asMultiCall(root: CommandInfo): CommandInfo {
  const shorten = (command: CommandInfo): CommandInfo => ({
    ...command,
    path: command.path.slice(1),
    usage: command.usage.slice(root.name.length + 1),
    commands: command.commands.map(shorten),
  });
  return { ...root, commands: root.commands.map((one) => (one.builtIn ? one : shorten(one))) };
}

/** Names each command's page. The map's keys are the commands' paths, as JSON. */
export function namePages(commands: readonly CommandInfo[]): Map<string, Page> {
  const pages = new Map<string, Page>();
  const owners = new Map<string, string>();
  for (const command of commands) {
    // Separators are replaced so that a name never becomes a path. The other characters are ones
    // that some systems refuse.
    const name = command.path.join("-").replace(/[\p{Cc}\s/\\:*?"<>|]|^\./gu, "_");
    const owner = owners.get(name.toLowerCase());
    const label = quoted(command.path.join(" "));
    if (owner) throw new Error(`${owner} and ${label} would share the page ${name}; --skip one`);
    owners.set(name.toLowerCase(), label);
    pages.set(JSON.stringify(command.path), { name, command });
  }
  return pages;
}
