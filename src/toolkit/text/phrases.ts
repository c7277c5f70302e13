/** Joins items as a sentence does: `a`, `a or b`, `a, b or c`. */
export function listed(items: readonly string[], conjunction: "and" | "or"): string {
  if (items.length < 2) return items.join("");
  return `${items.slice(0, -1).join(", ")} ${conjunction} ${items.at(-1)}`;
}

const MAX_LISTED = 10;

/** The first few of a long list, and how many more there are. */
export function someOf(items: readonly string[]): readonly string[] {
  if (items.length <= MAX_LISTED + 1) return items;
  return [...items.slice(0, MAX_LISTED), `${items.length - MAX_LISTED} more`];
}

/** A sentence to add to a message, if there is anything to suggest. */
export function didYouMean(suggestions: readonly string[]): string {
  return suggestions.length > 0 ? `. Did you mean ${listed(suggestions, "or")}?` : "";
}
