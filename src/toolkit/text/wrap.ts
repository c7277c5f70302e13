import { isAscii, type Measure } from "./cells.js";
import { withStylesPerLine } from "./line-styles.js";

/**
 * Breaks a text at spaces, and between wide characters, since those scripts have none. Its own line
 * breaks stay, and an indented line keeps its indent. No style is left on from one line to the next.
 */
export function wrap(text: string, width: number, measure: Measure): string[] {
  const lines = text
    .split("\n")
    .flatMap((line) => wrapLine(line.replaceAll("\t", "    "), width, measure));
  return text.includes("\x1b") ? withStylesPerLine(lines) : lines;
}

function wrapLine(line: string, width: number, measure: Measure): string[] {
  if (measure(line) <= width) return [line];
  const indent = /^ */.exec(line)?.[0] ?? "";
  const lines: string[] = [];
  let current = "";
  for (const [, spaces = "", word = ""] of line.matchAll(/( *)([^ ]+)/g)) {
    for (const [index, piece] of piecesOf(word).entries()) {
      const longer = current + (index === 0 ? spaces : "") + piece;
      const isFull = current !== "" && measure(longer) > width;
      if (isFull) lines.push(current);
      current = isFull ? indent + piece : longer;
    }
  }
  return [...lines, current];
}

// The pattern is a string, since a regex literal would load these Unicode tables for every page.
const UNSPACED = String.raw`[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{Extended_Pictographic}]`;

/**
 * Splits a word where a line may break. Punctuation stays with the character before it, and a word
 * of narrow characters stays whole.
 */
function piecesOf(word: string): string[] {
  if (isAscii(word)) return [word];
  const unspaced = new RegExp(UNSPACED, "u");
  const pieces: string[] = [];
  for (const { segment } of new Intl.Segmenter().segment(word)) {
    if (pieces.length === 0 || unspaced.test(segment)) pieces.push(segment);
    else pieces[pieces.length - 1] += segment;
  }
  return pieces;
}
