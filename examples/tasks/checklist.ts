import { visible } from "./task.js";

// `\s` takes in the no-break space, and `\p{Cf}` the characters that have no width.
const ITEM =
  /^[\s\p{Cf}]*(?:[-*+]|\d+[.)])\s*\[[\s\p{Cf}]*([xX]?)[\s\p{Cf}]*\](?!\(\S*\)|\[)\s*(\S.*)$/su;
/** Short brackets before any word, unless they are a link or a footnote. */
const LIKE_AN_ITEM = /^\P{L}*?\[[^\]\d]{0,3}\](?![([:])/u;
/** Within backticks, a backslash or an entity means nothing. */
const CODE_OR_ESCAPE = /(`+)[^`]+\1|\\[!-/:-@[-`{-~]|&(?:amp|lt|gt);/g;
const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;" };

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
  const text = visible(title).replace(/[&<>\\`*_~[\]]/g, (sign) => ENTITIES[sign] ?? `\\${sign}`);
  return `- [${done ? "x" : " "}] ${text}`;
}

function unescaped(text: string): string {
  return text.replace(CODE_OR_ESCAPE, (found) => {
    if (found.startsWith("\\")) return found.slice(1);
    return Object.keys(ENTITIES).find((sign) => ENTITIES[sign] === found) ?? found;
  });
}
