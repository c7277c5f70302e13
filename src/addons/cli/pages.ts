import type { CommandInfo } from "../../api/help.js";
import { quoted } from "../../toolkit/text/printable.js";

/** A command's page. Its name has no extension. */
export interface Page {
  readonly name: string;
  readonly command: CommandInfo;
}

/** The subcommands that get a page or a link. */
export function listedIn({ commands }: CommandInfo): CommandInfo[] {
  return commands.filter(({ hidden, builtIn }) => !hidden && !builtIn);
}

export function pagesOf(command: CommandInfo): CommandInfo[] {
  return [command, ...listedIn(command).flatMap(pagesOf)];
}

/** The tree as the users of a multi-call program's links see it. */
export function withApplets(root: CommandInfo): CommandInfo {
  const shorten = (command: CommandInfo): CommandInfo => ({
    ...command,
    path: command.path.slice(1),
    usage: command.usage.slice(root.name.length + 1),
    commands: command.commands.map(shorten),
  });
  return { ...root, commands: root.commands.map((one) => (one.builtIn ? one : shorten(one))) };
}

/** By each command's path, as JSON. */
export function namePages(commands: readonly CommandInfo[]): Map<string, Page> {
  const pages = new Map<string, Page>();
  const owners = new Map<string, string>();
  for (const command of commands) {
    // A name never becomes a path, and some systems refuse the others.
    const name = command.path.join("-").replace(/[\p{Cc}\s/\\:*?"<>|]|^\./gu, "_");
    const [owner, own] = [owners.get(name.toLowerCase()), quoted(command.path.join(" "))];
    if (owner) throw new Error(`${owner} and ${own} would share the page ${name}; --skip one`);
    owners.set(name.toLowerCase(), own);
    pages.set(JSON.stringify(command.path), { name, command });
  }
  return pages;
}
