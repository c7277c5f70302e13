/** How many cells of a terminal a text takes. */
export type Measure = (text: string) => number;

const byLength: Measure = (text) => text.length;

/**
 * Chooses how to measure some texts. The width library is loaded only if one is not plain ASCII,
 * which most text is.
 */
export async function measureFor(texts: Iterable<string>): Promise<Measure> {
  for (const text of texts) {
    if (!isAscii(text)) return (await import("string-width")).default;
  }
  return byLength;
}

/** The spaces that bring a text up to a width. */
export function padding(text: string, width: number, measure: Measure): string {
  return " ".repeat(Math.max(0, width - measure(text)));
}

export function isAscii(text: string): boolean {
  return Buffer.byteLength(text) === text.length;
}
