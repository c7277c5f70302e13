import { escapeMarkdown } from "../../features/help/formats/markdown-text.js";
import { printable } from "../../kernel/run/errors/printable.js";
import { safeJson } from "../../toolkit/text/json.js";
import {
  type Change,
  type Comparison,
  type Kind,
  plainText,
  type Sentence,
  say,
} from "../diff/change.js";

const HEADINGS: Readonly<Record<Kind, string>> = {
  breaking: "Breaking changes",
  unknown: "Cannot tell",
  deprecated: "Deprecated",
  added: "Added",
};

const KINDS = Object.keys(HEADINGS) as Kind[];

/** Each way to write a comparison, without the last line break. */
export const FORMATS = { text: asText, markdown: asMarkdown, json: asJson };

function asText(comparison: Comparison): string {
  const sections = sectionsOf(comparison).map(([heading, items]) =>
    [`${heading}:`, ...items.map((item) => `  ${printable(plainText(item))}`)].join("\n"),
  );
  return [...sections, verdictOf(comparison)].join("\n\n");
}

function asMarkdown(comparison: Comparison): string {
  const sections = sectionsOf(comparison).map(([heading, items]) =>
    [`### ${heading}`, "", ...items.map((item) => `- ${inMarkdown(item)}`)].join("\n"),
  );
  return sections.join("\n\n") || verdictOf(comparison);
}

function asJson({ changes, gaps }: Comparison): string {
  const listOf = (wanted: Kind): object[] =>
    changes
      .filter(({ kind }) => kind === wanted)
      .map(({ code, path, inDefaultCommand, sentence }) => ({
        code,
        path,
        inDefaultCommand,
        message: plainText(sentence),
      }));
  const lists = Object.fromEntries(KINDS.map((kind) => [kind, listOf(kind)]));
  return safeJson(JSON.stringify({ schemaVersion: 1, ...lists, gaps }, null, 2));
}

function sectionsOf({ changes, gaps }: Comparison): [heading: string, items: Sentence[]][] {
  return KINDS.map((kind): [string, Sentence[]] => [
    HEADINGS[kind],
    [
      ...changes.filter((change) => change.kind === kind).map(withPlace),
      ...(kind === "unknown" ? gaps.map((gap) => [gap]) : []),
    ],
  ]).filter(([, items]) => items.length > 0);
}

function withPlace({ path, inDefaultCommand, sentence }: Change): Sentence {
  return say`${path.join(" ")}${[inDefaultCommand ? " (default command)" : ""]}: ${sentence}`;
}

function verdictOf({ changes, gaps }: Comparison): string {
  const { length } = changes.filter(({ kind }) => kind === "breaking");
  if (length > 0) return `${length} breaking change${length > 1 ? "s" : ""}.`;
  const isCertain = gaps.length === 0 && !changes.some(({ kind }) => kind === "unknown");
  return isCertain ? "No breaking changes." : "No breaking changes in what could be compared.";
}

function inMarkdown(sentence: Sentence): string {
  return sentence
    .map((part) =>
      typeof part === "string" ? escapeMarkdown(printable(part)) : codeSpan(printable(part.code)),
    )
    .join("");
}

/** The fence has to be longer than any run of backticks in the text. */
function codeSpan(text: string): string {
  const longest = Math.max(0, ...(text.match(/`+/g) ?? []).map(({ length }) => length));
  const fence = "`".repeat(longest + 1);
  const padding = longest > 0 || text === "" ? " " : "";
  return fence + padding + text + padding + fence;
}
