import { printable } from "../../kernel/run/errors/printable.js";

const MAX_QUOTATION_LENGTH = 120;

/** A user's word, cut to a length that fits in a message. */
export function excerpt(text: string, longest: number = MAX_QUOTATION_LENGTH): string {
  const isLong = text.length > longest;
  const kept = text.slice(0, longest).replace(/[\ud800-\udbff]$/, "");
  return printable(kept) + (isLong ? "..." : "");
}

export function quoted(text: string): string {
  return `"${excerpt(text)}"`;
}
