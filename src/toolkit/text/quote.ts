import { printable } from "../../kernel/run/errors/printable.js";
import { withoutPasswords } from "../../kernel/run/errors/secrets.js";

const MAX_QUOTATION_LENGTH = 120;

/** A user's word, cut to a length that fits in a message. */
export function excerpt(word: string, longest: number = MAX_QUOTATION_LENGTH): string {
  // This comes first, since a URL that is cut short may no longer show where its password ends.
  const text = withoutPasswords(word);
  const isLong = text.length > longest;
  const kept = text.slice(0, longest).replace(/[\ud800-\udbff]$/, "");
  return printable(kept) + (isLong ? "..." : "");
}

export function quoted(text: string): string {
  return `"${excerpt(text)}"`;
}
