import { splitLine } from "../../toolkit/text/split-line.js";

const WORD = /(?:'[^']*'|"(?:[^"\\]|\\.)*"|\\.|\$\([^()]*\)|`[^`]*`|[^\s|&;<>()])+/s.source;
const PLACEHOLDER = /<[\w-]+>/.source;
const REDIRECTION = String.raw`(?:\d*|&)[<>]+&?[ \t]*${WORD}`;
const PIECE = new RegExp(
  String.raw`#[^\n]*|\\\n|(${PLACEHOLDER})|${REDIRECTION}|((?:${WORD})(?:${PLACEHOLDER})?)|([|&;()\n])`,
  "gs",
);

/** The simple commands of a line of shell, as words. Redirections and comments are left out. */
export function commandsIn(line: string): string[][] {
  const commands: string[][] = [[]];
  for (const [, placeholder, word = placeholder, operator] of line.matchAll(PIECE)) {
    if (operator) commands.push([]);
    else if (word) commands.at(-1)?.push(splitLine(word).join(" "));
  }
  return commands.filter(({ length }) => length > 0);
}

/** The shell, or the reader, will put something else in its place. */
export function isStandIn(word: string): boolean {
  return /\$[\w({]|`|^<[\w-]+>$/.test(word);
}
