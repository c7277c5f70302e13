import { DeclarationError } from "../../api/errors.js";
import { escapePaths } from "./windows-paths.js";

// This matches one piece of a line: blanks, single quotes, double quotes, an escape, or plain
// characters.
const PIECE = /([ \t\r\n]+)|'([^']*)'|"((?:[^"\\]|\\.)*)"|\\(.)|([^ \t\r\n'"\\]+)/sy;

/** Splits a line as a POSIX shell does, with quotes and backslashes. Nothing is expanded. */
export function splitLine(line: string): string[] {
  const words: string[] = [];
  let word: string | undefined;
  PIECE.lastIndex = 0;
  while (PIECE.lastIndex < line.length) {
    const start = PIECE.lastIndex;
    const piece = PIECE.exec(line);
    if (!piece) {
      const what = line[start] === "\\" ? "ends in a backslash" : `has an unclosed ${line[start]}`;
      throw new DeclarationError(`the command line ${what} at column ${start + 1}`);
    }
    const [, blanks, single, double, escaped, plain] = piece;
    if (blanks) {
      if (word !== undefined) words.push(word);
      word = undefined;
    } else if (escaped !== "\n") {
      const unescaped = double?.replace(/\\(?:\n|([$`"\\]))/g, "$1");
      word = (word ?? "") + (single ?? unescaped ?? escaped ?? plain);
    }
  }
  if (word !== undefined) words.push(word);
  return words;
}

/** Splits a line that a test or a host wrote, in which a Windows path keeps its backslashes. */
export function splitArgv(line: string): string[] {
  return splitLine(escapePaths(line));
}

/** Splits a line that is still being typed. Its last word, perhaps empty, is the one at the cursor. */
export function splitUnfinishedLine(line: string): string[] {
  // A letter is appended and then removed, since it always lands in the word at the cursor, even
  // when that word is empty.
  const attempt = (closing: string): string[] => {
    const words = splitLine(`${line}x${closing}`);
    return words.with(-1, (words.at(-1) as string).slice(0, -1));
  };
  for (const closing of ["", "'"]) {
    try {
      return attempt(closing);
    } catch {
      // Another quote is open.
    }
  }
  return attempt('"');
}
