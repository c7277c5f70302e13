// V8 searches its Unicode tables for a property in a regex literal as soon as it reads the file, even
// if the regex is never used. So these ask for a property only when a text is not plain ASCII.

import { isAscii } from "./cells.js";

// biome-ignore lint/suspicious/noControlCharactersInRegex: they are what it looks for
const CONTROLS = /[\0-\x1f\x7f-\x9f]+/g;
// biome-ignore lint/suspicious/noControlCharactersInRegex: they are what it looks for
const STYLES = /[\0-\x1f\x7f-\x9f]\[[\d;]*m/g;
const FORMAT_MARK = String.raw`\p{Cf}`;
const LAST_LETTER_OR_DIGIT = String.raw`[\p{L}\p{N}]$`;

export function hasControls(text: string): boolean {
  return text.search(CONTROLS) >= 0;
}

/** Replaces each run of control characters with one space. */
export function controlsAsSpaces(text: string): string {
  return text.replace(CONTROLS, " ");
}

/** Like `controlsAsSpaces`, but a sequence that sets a colour or a style leaves nothing. */
export function withoutStylesOrControls(text: string): string {
  return controlsAsSpaces(text.replace(STYLES, ""));
}

/** Whether a text has a control character, or a mark with no width such as a soft hyphen. */
export function hasInvisible(text: string): boolean {
  return hasControls(text) || (!isAscii(text) && new RegExp(FORMAT_MARK, "u").test(text));
}

export function endsWithLetterOrDigit(text: string): boolean {
  return (isAscii(text) ? /[a-z\d]$/i : new RegExp(LAST_LETTER_OR_DIGIT, "u")).test(text);
}
