import { printable, printableLines } from "../text/printable.js";
import { wrap } from "../text/wrap.js";
import type { Section } from "./page.js";
import type { Row } from "./rows.js";

const INDENT = "  ";
const GAP = "  ";
/** A longer term has its text on the next line, so that it does not push every row right. */
const LONGEST_TERM = 30;
const NARROWEST_TEXT = 24;

export function layOut(sections: readonly Section[], width: number): string {
  const blocks = sections.map((section) => {
    const lines = "rows" in section ? table(section.rows, width) : paragraph(section, width);
    const title = section.title ? [`${printable(section.title)}:`] : [];
    return [...title, ...lines].map((line) => line.trimEnd()).join("\n");
  });
  return `${blocks.join("\n\n")}\n`;
}

function paragraph(section: Extract<Section, { text: string }>, width: number): string[] {
  const indent = section.title ? INDENT : "";
  const text = printableLines(section.text).replace(/^\n+/, "").trimEnd();
  const lines = section.isVerbatim ? text.split("\n") : wrap(text, width - indent.length);
  return lines.map((line) => indent + line);
}

function table(rows: readonly Row[], width: number): string[] {
  const room = Math.min(LONGEST_TERM, width - NARROWEST_TEXT - INDENT.length - GAP.length);
  const terms = rows.map(([term]) => printable(term));
  const column = terms.reduce(
    (most, { length }) => (length > room ? most : Math.max(most, length)),
    4,
  );
  const margin = INDENT + " ".repeat(column) + GAP;
  return rows.flatMap(([, text], at) => {
    const term = terms[at] as string;
    const lines = text ? wrap(printableLines(text), width - margin.length) : [];
    const beside = term.length > column ? "" : (lines.shift() ?? "");
    return [INDENT + term.padEnd(column) + GAP + beside, ...lines.map((line) => margin + line)];
  });
}
