import type { Candidate } from "../../api/completions.js";
import { withoutColor } from "../../kernel/run/color.js";
import { controlsAsSpaces, hasControls } from "../../toolkit/text/characters.js";
import { isFrameLine } from "./frame.js";

/** The bits of the protocol's last line. */
export const DIRECTIVE = {
  error: 1,
  noSpace: 2,
  noFiles: 4,
  extensions: 8,
  directories: 16,
  keepOrder: 32,
} as const;

export const HINT_MARK = "_activeHelp_ ";

/** A candidate that may be a second name, such as an alias. */
export interface Offered extends Candidate {
  /** A second name is offered only for a word that starts so, which the first name does not. */
  readonly from?: string;
}

/** What one source has for the word at the cursor. */
export interface Offer {
  readonly candidates?: readonly Offered[];
  readonly noSpace?: boolean | undefined;
  readonly keepOrder?: boolean | undefined;
  readonly hint?: string | undefined;
  /** The paths that the shell should offer. An empty list of extensions means any file. */
  readonly paths?: "directories" | readonly string[];
}

/** What the shell is told. With the `extensions` bit, the candidates are file extensions. */
export interface Answer {
  readonly candidates: readonly Offered[];
  readonly directive: number;
  readonly hint?: string;
}

/** The names of one thing, of which a word is offered only the first that fits it. */
export function firstThatFits(
  names: readonly string[],
  description: string | undefined,
): Offered[] {
  return names.flatMap((value, at): Offered | [] => {
    if (at === 0) return { value, description };
    for (let length = 1; length <= value.length; length++) {
      const from = value.slice(0, length);
      if (!names.slice(0, at).some((one) => one.startsWith(from)))
        return { value, description, from };
    }
    return [];
  });
}

/** Joins offers of whole words into the answer for `word`. `isWanted` chooses among the candidates. */
export function combine(
  offers: readonly Offer[],
  word: string,
  isWanted: (candidate: Offered) => boolean,
): Answer {
  const lead = flagPrefixOf(word);
  const byValue = new Map<string, Offered>();
  let directive = 0;
  let hasMatch = false;
  for (const { candidates = [], noSpace, keepOrder } of offers) {
    for (const { value: whole, description, from } of candidates.filter(isWanted)) {
      const value = whole.slice(lead.length);
      if (!whole.startsWith(lead) || byValue.has(value) || !fitsOnLine(value)) continue;
      const text = firstLine(description);
      byValue.set(value, { value, ...(text && { description: text }), ...(from && { from }) });
      hasMatch ||= whole.startsWith(word);
      if (noSpace) directive |= DIRECTIVE.noSpace;
      if (keepOrder) directive |= DIRECTIVE.keepOrder;
    }
  }
  const hint = firstLine(offers.find((offer) => offer.hint)?.hint);
  const paths = offers.flatMap((offer) => (offer.paths ? [offer.paths] : []));
  if (paths.length === 0) directive |= DIRECTIVE.noFiles;
  const answer =
    !hasMatch && paths.length > 0
      ? pathAnswer(paths)
      : { candidates: [...byValue.values()], directive };
  return hint ? { ...answer, hint } : answer;
}

/** The answer for one word. With `wantsAll`, it also has the candidates that start otherwise. */
export function answerFor(offers: readonly Offer[], word: string, wantsAll: boolean): Answer {
  const isWanted = ({ value, from = "" }: Offered): boolean =>
    word.startsWith(from) && (wantsAll || value.startsWith(word));
  const answer = combine(offers, word, isWanted);
  return { ...answer, candidates: answer.candidates.map(({ from, ...candidate }) => candidate) };
}

/**
 * The `--flag=` prefix of a word, which candidates leave out. A shell script cannot know whether
 * `-x=` is a flag, so the form of the word alone decides.
 */
export function flagPrefixOf(word: string): string {
  return /^-[^=]*=/.exec(word)?.[0] ?? "";
}

function pathAnswer(paths: readonly NonNullable<Offer["paths"]>[]): Answer {
  const lists = paths.filter((one) => one !== "directories");
  if (lists.length === 0) return { candidates: [], directive: DIRECTIVE.directories };
  const extensions = new Set(lists.flat().map((extension) => extension.replace(/^\*?\./, "")));
  // Shells put an extension into a pattern, so nothing is filtered if one has an unusual character.
  const canFilter =
    lists.every(({ length }) => length > 0) &&
    [...extensions].every((one) => /^[\w.-]+$/.test(one));
  if (!canFilter) return { candidates: [], directive: 0 };
  return {
    candidates: [...extensions].map((value) => ({ value })),
    directive: DIRECTIVE.extensions,
  };
}

function fitsOnLine(value: string): boolean {
  return value !== "" && !hasControls(value) && !value.startsWith(HINT_MARK) && !isFrameLine(value);
}

function firstLine(text: string | undefined): string {
  const [line = ""] = withoutColor(text ?? "")
    .trim()
    .split(/[\r\n]/, 1);
  return controlsAsSpaces(line).trim();
}
