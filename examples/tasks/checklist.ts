import { visible } from "./task.js";

// `\s` takes in the no-break space, and `\p{Cf}` the characters that have no width.
const ITEM =
  /^[\s\p{Cf}]*(?:[-*+]|\d+[.)])\s*\[[\s\p{Cf}]*([xX]?)[\s\p{Cf}]*\](?!\(\S*\)|\[)\s*(\S.*)$/su;
/** A box, or brackets that are no link or footnote, before any word. */
const LIKE_AN_ITEM = /^\P{L}*?([☐☑☒]|\[[^\]\d]{0,12}\](?![([:]))/u;
/** Inside a word, an underscore is no markup. */
const MARKUP = /[&<>\\`*~[\]]|(?<![\p{L}\d])_|_(?![\p{L}\d])/gu;
/** Backslashes would do for most of these, but import must leave those of `C:\dir\*` alone. */
const ENTITIES = new Map([
  ["&", "&amp;"],
  ["<", "&lt;"],
  [">", "&gt;"],
  ...[..."\\`*~[]_"].map((sign) => [sign, `&#${sign.charCodeAt(0)};`] as const),
]);

export interface Item {
  title: string;
  done: boolean;
}

export interface Checklist {
  items: Item[];
  /** The numbers of the lines that look like items, but are not. */
  doubtful: number[];
}

export function parseChecklist(text: string): Checklist {
  const checklist: Checklist = { items: [], doubtful: [] };
  for (const [index, line] of text.split(/\r\n?|\n/).entries()) {
    const [, mark, rest = ""] = ITEM.exec(line) ?? [];
    const title = unescaped(rest.replace(/[\p{Cc}\p{Zl}\p{Zp}]/gu, " ")).trim();
    if (title) checklist.items.push({ title, done: mark !== "" });
    else if (LIKE_AN_ITEM.test(line)) checklist.doubtful.push(index + 1);
  }
  return checklist;
}

/** The title stays text, whatever HTML or Markdown it holds. */
export function formatItem({ title, done }: Item): string {
  const text = visible(title).replace(MARKUP, (sign) => ENTITIES.get(sign) ?? sign);
  return `- [${done ? "x" : " "}] ${text}`;
}

function unescaped(text: string): string {
  const signOf = (found: string): string =>
    [...ENTITIES].find(([, entity]) => entity === found)?.[0] ?? found;
  return text.replace(/&#?\w+;/g, signOf);
}
