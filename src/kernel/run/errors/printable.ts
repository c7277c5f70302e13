const NAMED: Readonly<Record<string, string>> = { "\n": "\\n", "\r": "\\r", "\t": "\\t" };

// These are the control characters, the line separators, and the marks that reorder text. They are
// spelt out, since a Unicode property takes a while to load.
// biome-ignore lint/suspicious/noControlCharactersInRegex: they are what it looks for
const UNSAFE = /[\0-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069]/g;

/** Escapes a text into one line that a terminal shows as it is and cannot take for a command. */
export function printable(text: string): string {
  return text.replace(UNSAFE, (character) => NAMED[character] ?? codeOf(character));
}

/** Like `printable`, but keeps the text's own line breaks and tabs. */
export function printableLines(text: string): string {
  return text.replace(/[^\n\t]+/g, (piece) => printable(piece.replace(/\r$/, "")));
}

function codeOf(character: string): string {
  const code = character.charCodeAt(0).toString(16);
  return code.length > 2 ? `\\u${code}` : `\\x${code.padStart(2, "0")}`;
}
