import type { CommandInfo, Description, RenderOptions } from "../../../api/help.js";
import { type Row, rulesOf, sentence, summaryOf, type Table, tablesOf } from "../outline.js";
import { blocksOf, linesOf, oneLine } from "./blocks.js";

export function renderMarkdown({ command }: Description, options: RenderOptions): string {
  const { path, aliases } = command;
  const parent = path.slice(0, -1);
  const up = parent.length > 0 && target(parent, options);
  const blocks = [
    `# ${plain(oneLine(path.join(" ")))}`,
    ...prose(summaryOf(command)),
    fenced(linesOf(command.usage), "text"),
    ...prose(command.longDescription ?? ""),
    ...(aliases.length > 0 ? [`Aliases: ${aliases.map(code).join(", ")}`] : []),
    ...tablesOf(command).flatMap((table) => section(table.title, [tableOf(table, options)])),
    ...section("Flag rules", prose(rulesOf(command))),
    ...section("Examples", examples(command)),
    ...command.sections.flatMap(({ title, body }) => section(title, prose(body))),
    ...section("See also", up ? [`[${plain(oneLine(parent.join(" ")))}](${up})`] : []),
  ];
  return `${blocks.join("\n\n")}\n`;
}

function section(title: string, blocks: readonly string[]): string[] {
  return blocks.length > 0 ? [`## ${plain(oneLine(title))}`, ...blocks] : [];
}

function tableOf({ kind, rows }: Table, options: RenderOptions): string {
  const termOf = ({ names, value, path }: Row): string => {
    const [first, ...others] = names.map((name, at) =>
      code(at === names.length - 1 ? name + value : name),
    );
    const page = path && target(path, options);
    return [page ? `[${first}](${page})` : first, ...others].join(", ");
  };
  return [
    `| ${kind === "commands" ? "Command" : "Name"} | Description |`,
    "| --- | --- |",
    ...rows.map((row) => `| ${termOf(row)} | ${plain(oneLine(sentence(row)))} |`),
  ].join("\n");
}

function examples({ examples }: CommandInfo): string[] {
  return examples.flatMap(({ command, description = "" }) => [
    ...prose(description),
    fenced(linesOf(command), "sh"),
  ]);
}

function target(path: readonly string[], { pageOf }: RenderOptions): string | undefined {
  const page = pageOf?.(path);
  return page && `${encodeURIComponent(page).replaceAll("(", "%28").replaceAll(")", "%29")}.md`;
}

function prose(text: string): string[] {
  return blocksOf(text).map(({ lines, isVerbatim }) =>
    isVerbatim ? fenced(lines, "text") : lines.map((line) => unlisted(plain(line))).join("\\\n"),
  );
}

/** An underscore inside a word means nothing to Markdown, and `API_KEY` should stay searchable. */
function plain(text: string): string {
  return text.replace(/[\\`*[\]<>|&~#${}]|(?<![\p{L}\d])_|_(?![\p{L}\d])/gu, "\\$&");
}

/** At the start of a line these would make a list, a rule or a heading. */
function unlisted(line: string): string {
  return line.replace(/^[-+=:]/, "\\$&").replace(/^(\d+)([.)])/, "$1\\$2");
}

/** Some characters cannot stand in code within a table, and are shown as plain text. */
function code(text: string): string {
  const line = oneLine(text);
  return /[`|]/.test(line) ? plain(line) : `\`${line}\``;
}

function fenced(lines: readonly string[], language: string): string {
  const text = lines.join("\n");
  const longest = (text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 2);
  const fence = "`".repeat(longest + 1);
  return `${fence}${language}\n${text}\n${fence}`;
}
