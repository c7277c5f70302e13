import { BUILT_IN_DESCRIPTIONS, type Target } from "../model/catalog.js";
import { type Group, groupsOf } from "../model/flag-groups.js";
import { isString } from "../model/guards.js";
import { isRequired } from "../parse/allocate.js";
import type { Flag } from "../parse/flag-table.js";
import type { Link } from "../parse/link.js";
import { listed } from "../text/phrases.js";
import { argumentRow, deprecation, flagRow, type Row, settingRow, withNotes } from "./rows.js";
import { usageLine } from "./usage-line.js";

/** One part of a help page. */
export type Section =
  | { readonly title: string; readonly rows: readonly Row[] }
  | { readonly title?: string; readonly text: string; readonly isVerbatim?: boolean };

type Filed = readonly [heading: string, row: Row];

const RULES: Record<Group["rule"], (labels: string[]) => string> = {
  exclusive: (labels) => `At most one of ${listed(labels, "and")}`,
  together: (labels) => `All or none of ${listed(labels, "and")}`,
  exactlyOne: (labels) => `Exactly one of ${listed(labels, "and")}`,
  atLeastOne: (labels) => `At least one of ${listed(labels, "and")}`,
};

export async function pageOf(link: Link): Promise<Section[]> {
  const { model } = link;
  const aliases = model.describe("aliases") ?? [];
  const deprecated = deprecation(model.describe("deprecated"));
  const rules = groupsOf(model).map(({ rule, members }) =>
    RULES[rule](members.map(({ label }) => label)),
  );
  const sections: Section[] = [
    { text: `Usage: ${usageLine(link)}`, isVerbatim: true },
    { text: withNotes(model.describe("description"), [deprecated]) },
    { text: model.describe("longDescription") ?? "" },
    { text: link.parent && aliases.length > 0 ? `Aliases: ${aliases.join(", ")}` : "" },
    ...byHeading(await commandRows(link), "Commands"),
    ...byHeading(argumentRows(link), "Arguments"),
    ...byHeading(flagRows(link), "Flags", "Inherited flags"),
    ...byHeading(settingRows(link), "Environment"),
    { title: "Flag rules", text: rules.join("\n") },
    { title: "Examples", text: examples(link), isVerbatim: true },
    ...(model.describe("helpSections") ?? []).map(({ title, body }) => ({ title, text: body })),
  ];
  return sections.filter((section) => "rows" in section || section.text.trim() !== "");
}

async function commandRows({ catalog }: Link): Promise<Filed[]> {
  const rows = await Promise.all(((await catalog?.list()) ?? []).map(commandRow));
  return rows.filter((row) => !!row);
}

async function commandRow(target: Target): Promise<Filed | undefined> {
  if (isString(target)) return ["Commands", [target, BUILT_IN_DESCRIPTIONS[target]]];
  if (await target.describe("hidden")) return undefined;
  // Only the aliases that routing can see.
  const names = [target.name, ...((await target.peek("aliases")) ?? [])];
  const notes = [deprecation(await target.describe("deprecated"))];
  const text = withNotes(await target.describe("description"), notes);
  return [(await target.describe("category")) || "Commands", [names.join(", "), text]];
}

function argumentRows({ lineage }: Link): Filed[] {
  const leaf = lineage.at(-1);
  if (lineage.some(({ isBuiltIn }) => isBuiltIn)) return [];
  return lineage.flatMap((link) =>
    link.model.parameters
      .filter(({ role, options }) => (role === "argument" || role === "rest") && !options.hidden)
      .filter((parameter) => link === leaf || isRequired(link, parameter))
      .map((parameter): Filed => ["Arguments", argumentRow(parameter)]),
  );
}

function settingRows({ lineage, isBuiltIn }: Link): Filed[] {
  return (isBuiltIn ? [] : lineage.toReversed())
    .flatMap(({ model }) => model.parameters)
    .filter(({ role, options }) => role === "setting" && !options.hidden)
    .map((setting) => [
      setting.variables.length > 0 ? "Environment" : "Settings",
      settingRow(setting),
    ]);
}

/** From the parser's own table, so that a shadowed spelling is never shown. */
function flagRows(link: Link): Filed[] {
  const spellings = new Map<Flag, string[]>();
  for (const [spelling, flag] of link.flags.spellings) {
    spellings.set(flag, [...(spellings.get(flag) ?? []), spelling]);
  }
  return [...spellings]
    .filter(([{ parameter }]) => !parameter.options.hidden)
    .map(([{ parameter, owner }, own]) => {
      const isOwn = owner === link || parameter.isBuiltIn;
      const heading = isOwn ? parameter.options.category || "Flags" : "Inherited flags";
      return [heading, flagRow(parameter, own)];
    });
}

function examples({ model }: Link): string {
  const all = model.describe("examples") ?? [];
  const texts = all.map(({ command, description }) =>
    description ? `# ${description}\n${command}` : command,
  );
  return texts.join(all.some(({ description }) => description) ? "\n\n" : "\n");
}

/** Headings keep the order of their first use, apart from the one put first and the one put last. */
function byHeading(filed: readonly Filed[], first: string, last?: string): Section[] {
  const groups = new Map<string, Row[]>([[first, []]]);
  for (const [heading, row] of filed) {
    if (!groups.has(heading)) groups.set(heading, []);
    groups.get(heading)?.push(row);
  }
  return [...groups]
    .filter(([, rows]) => rows.length > 0)
    .sort(([a], [b]) => Number(a === last) - Number(b === last))
    .map(([title, rows]) => ({ title, rows }));
}
