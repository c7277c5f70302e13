/** How many cells of a terminal a text takes. */
export type Measure = (text: string) => number;

const byLength: Measure = (text) => text.length;

/** Plain ASCII, which most text is, is spared the loading of a width library. */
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
