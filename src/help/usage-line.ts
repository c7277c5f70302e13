import type { Parameter } from "../model/parameter.js";
import type { Link } from "../parse/link.js";

/** `myapp user ID delete [flags] --reason REASON [FILE...]` */
export function usageLine(link: Link): string {
  const { model } = link;
  const command = wordsUpTo(link);
  const grammar = model.describe("usage");
  if (grammar !== undefined) return [...command, grammar].join(" ").trimEnd();

  const shown = model.parameters.filter(({ options, required }) => required || !options.hidden);
  const flags = shown.filter(({ role, required }) => role === "flag" && required);
  const words = [
    ...command,
    ...(model.describe("passthrough") === true ? [] : ["[flags]"]),
    ...flags.map((flag) => [flag.label, placeholderOf(flag)].join(" ").trimEnd()),
    ...shown.filter(({ role }) => role === "argument").map(argumentForm),
  ];
  if (link.catalog) words.push(model.hooks.run || model.hooks.fallback ? "[COMMAND]" : "COMMAND");
  if (model.rest && shown.includes(model.rest)) {
    words.push(`[${model.describe("passthrough") ? "" : "-- "}${model.rest.label}...]`);
  }
  return words.join(" ");
}

/** What has to be typed to reach a command: the names, and its ancestors' required arguments. */
export function wordsUpTo({ lineage, path }: Link): string[] {
  if (lineage.some(({ isBuiltIn }) => isBuiltIn)) return path;
  return lineage.flatMap(({ name, model }, depth) => {
    const needed =
      depth < lineage.length - 1 ? model.positionals.filter((one) => one.required) : [];
    return [...(name ? [name] : []), ...needed.map(argumentForm)];
  });
}

export function argumentForm({ label, required, options }: Parameter): string {
  const form = options.list ? `${label}...` : label;
  return required ? form : `[${form}]`;
}

/** What stands for a flag's value; empty for a switch. */
export function placeholderOf({ name, type, options }: Parameter): string {
  return type.isSwitch ? "" : (options.placeholder ?? name.toUpperCase().replaceAll("-", "_"));
}
