import { capitals } from "../../kernel/fields/names.js";
import type { Parameter } from "../../kernel/model/parameter.js";
import type { ChainNode } from "../../kernel/route/chain-node.js";

/** Builds a line such as `myapp user ID delete [flags] --reason REASON [FILE...]`. */
export function usageLine(node: ChainNode): string {
  const { model } = node;
  const command = wordsUpTo(node);
  const grammar = model.describe("usage");
  const subcommand = model.hooks.run || model.hooks.fallback ? "[COMMAND]" : "COMMAND";
  if (grammar !== undefined) {
    const last = node.catalog && !/\bCOMMAND\b/.test(grammar) ? subcommand : "";
    return [...command, grammar.trim(), last].filter(Boolean).join(" ");
  }

  const shown = model.parameters.filter(({ options, required }) => required || !options.hidden);
  const flags = shown.filter(({ role, required }) => role === "flag" && required);
  const words = [
    ...command,
    ...(model.describe("passthrough") === true ? [] : ["[flags]"]),
    ...flags.map((flag) => flag.label + valueForm(flag)),
    ...shown.filter(({ role }) => role === "argument").map(argumentForm),
  ];
  if (node.catalog) words.push(subcommand);
  if (model.rest && shown.includes(model.rest)) {
    words.push(`[${model.describe("passthrough") ? "" : "-- "}${model.rest.label}...]`);
  }
  return words.join(" ");
}

/** What has to be typed to reach a command: the names, and its ancestors' required arguments. */
export function wordsUpTo({ lineage, path, isBuiltIn }: ChainNode): string[] {
  if (isBuiltIn) return path;
  return lineage.flatMap((node, depth) => {
    const { name, model } = node;
    const needed =
      depth < lineage.length - 1
        ? model.positionals.filter((one) => node.allotter.isRequired(one))
        : [];
    return [
      ...(name ? [name] : []),
      ...needed.map((one) => argumentForm({ ...one, required: true })),
    ];
  });
}

function argumentForm({ label, required, isPlural }: Parameter): string {
  const form = isPlural ? `${label}...` : label;
  return required ? form : `[${form}]`;
}

/** What follows a flag's name: ` PORT`, `[=WHEN]`, ` X X`, or nothing for a switch. */
export function valueForm({ name, type, options }: Parameter): string {
  if (type.isSwitch) return "";
  const { placeholder = type.name === "map" ? "KEY=VALUE" : capitals(name), arity = 1 } = options;
  if (options.implied !== undefined) return `[=${placeholder}]`;
  if (arity === "many") return ` ${placeholder}...`;
  // A placeholder of several words names each value.
  return ` ${placeholder}`.repeat(placeholder.includes(" ") ? 1 : arity);
}
