/** What a change means for a script that works with the old program. */
export type Kind = "breaking" | "unknown" | "deprecated" | "added";

/** A sentence, in which the program's own words are marked so that each format can quote them. */
export type Sentence = readonly (string | { readonly code: string })[];

/** One difference between two programs. */
export interface Change {
  readonly kind: Kind;
  /** The name of the rule that found it, such as `flag-removed`. */
  readonly code: string;
  /** The names from the root. */
  readonly path: readonly string[];
  /** It is about what the `fallback` at that path gives. */
  readonly inDefaultCommand: boolean;
  readonly sentence: Sentence;
}

/** The outcome of a comparison. */
export interface Comparison {
  readonly changes: readonly Change[];
  /** What could not be compared at all, since a side does not record it. */
  readonly gaps: readonly string[];
}

/** Builds a sentence. A string that is put in is one of the program's words, and an array is prose. */
export function say(prose: TemplateStringsArray, ...values: (string | Sentence)[]): Sentence {
  return prose.flatMap((text, at): Sentence => {
    const value = values[at] ?? [];
    return [text, ...(typeof value === "string" ? [{ code: value }] : value)];
  });
}

/** Lists the program's words, as in `a, b and c`. */
export function wordList(words: readonly string[]): Sentence {
  return words.flatMap((code, at) => {
    const joint = at === words.length - 1 ? " and " : ", ";
    return at === 0 ? [{ code }] : [joint, { code }];
  });
}

export function plainText(sentence: Sentence): string {
  return sentence.map((part) => (typeof part === "string" ? part : part.code)).join("");
}
