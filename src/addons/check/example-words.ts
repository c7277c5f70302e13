import { splitLine } from "../../toolkit/text/split-line.js";

const WORD = /(?:'[^']*'|"(?:[^"\\]|\\.)*"|\\.|\$\([^()]*\)|`[^`]*`|[^\s|&;<>()])+/s.source;
const PLACEHOLDER = /<[\w-]+>/.source;
const REDIRECTION = String.raw`(?:\d*|&)[<>]+&?[ \t]*${WORD}`;
const TOKEN = new RegExp(
  String.raw`#[^\n]*|\\\n|(${PLACEHOLDER})|${REDIRECTION}|((?:${WORD})(?:${PLACEHOLDER})?)|([|&;()\n])`,
  "gs",
);

/** Splits a line of shell into simple commands, as words. It drops redirections and comments. */
export function commandsIn(line: string): string[][] {
  const commands: string[][] = [[]];
  for (const [, placeholder, word = placeholder, operator] of line.matchAll(TOKEN)) {
    if (operator) commands.push([]);
    else if (word) commands.at(-1)?.push(splitLine(word).join(" "));
  }
  return commands.filter(({ length }) => length > 0);
}

/** Whether the shell or the reader will replace this word, as with `$HOME` or `<file>`. */
export function isPlaceholder(word: string): boolean {
  return /\$[\w({]|`|^<[\w-]+>$/.test(word);
}
