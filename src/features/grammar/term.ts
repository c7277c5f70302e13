/** A flag or an argument, where a grammar names it. */
export interface Leaf {
  readonly kind: "flag" | "argument";
  /** A flag's label, or an argument's field. */
  readonly key: string;
  /** Its offset in the grammar's text. */
  readonly at: number;
}

/** A grammar, or a part of one. */
export type Term =
  | Leaf
  | { readonly kind: "dashes" }
  | { readonly kind: "sequence" | "choice"; readonly terms: readonly Term[] }
  | { readonly kind: "optional" | "repeat"; readonly term: Term };

export type Span = readonly [fewest: number, most: number];

/** The empty sequence, which fits without taking anything. */
export const NOTHING: Term = { kind: "sequence", terms: [] };

/** The empty choice, which never fits. */
export const IMPOSSIBLE: Term = { kind: "choice", terms: [] };

export function leavesOf(term: Term): Leaf[] {
  if ("terms" in term) return term.terms.flatMap(leavesOf);
  if ("term" in term) return leavesOf(term.term);
  return term.kind === "dashes" ? [] : [term];
}

/** How often one line can use the leaves that `isCounted` picks. */
export function spanOf(term: Term, isCounted: (leaf: Leaf) => boolean): Span {
  if ("term" in term) {
    const [fewest, most] = spanOf(term.term, isCounted);
    if (term.kind === "optional") return [0, most];
    return [fewest, most === 0 ? 0 : Infinity];
  }
  if ("terms" in term) {
    const spans = term.terms.map((one) => spanOf(one, isCounted));
    return term.kind === "sequence"
      ? spans.reduce<Span>((a, b) => [a[0] + b[0], a[1] + b[1]], [0, 0])
      : spans.reduce<Span>((a, b) => [Math.min(a[0], b[0]), Math.max(a[1], b[1])], [Infinity, 0]);
  }
  return term.kind !== "dashes" && isCounted(term) ? [1, 1] : [0, 0];
}
