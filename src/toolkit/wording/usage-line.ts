import { capitals } from "../../kernel/fields/names.js";
import type { Parameter } from "../../kernel/model/parameter.js";
import type { ChainNode } from "../../kernel/route/chain-node.js";
import { programOf, separatorAfter } from "../text/titles.js";

/** Builds a line such as `myapp user ID delete [flags] --reason REASON [FILE...]`. */
export function usageLine(node: ChainNode): string {
  const { model } = node;
  const command = wordsUpTo(node);
  const grammar = model.describe("usage");
  const isOptional = model.hooks.run || model.hooks.fallback;
  let subcommand = isOptional ? "[COMMAND]" : "COMMAND";
  const separator = separatorAfter(node);
  if (node.catalog && separator !== " " && grammar === undefined) {
    command.push(command.pop() + subcommand.replace("COMMAND", `${separator}$&`));
    subcommand = "";
  }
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
  if (node.catalog && subcommand) words.push(subcommand);
  if (model.rest && shown.includes(model.rest)) {
    words.push(`[${model.describe("passthrough") ? "" : "-- "}${model.rest.label}...]`);
  }
  return words.join(" ");
}

/** What has to be typed to reach a command: the names, and its ancestors' required arguments. */
export function wordsUpTo(last: ChainNode): string[] {
  const words = [programOf(last)];
  if (last.isBuiltIn) return [...words, ...last.path.slice(1)];
  for (const node of last.lineage) {
    const { name, parent, model, allotter } = node;
    const separator = parent ? separatorAfter(parent) : " ";
    if (name && parent) words.push(separator === " " ? name : words.pop() + separator + name);
    const needed = node === last ? [] : model.positionals.filter((one) => allotter.isRequired(one));
    words.push(...needed.map((one) => argumentForm({ ...one, required: true })));
  }
  return words;
}

function argumentForm({ label, required, isPlural }: Parameter): string {
  const form = isPlural ? `${label}...` : label;
  return required ? form : `[${form}]`;
}

/** What follows a flag's name: ` PORT`, `[=WHEN]`, ` X X`, or nothing for a switch. */
export function valueForm({ name, type, options }: Parameter): string {
  if (type.isSwitch) return options.nextWord ? " [true|false]" : "";
  const { placeholder = type.name === "map" ? entryForm(options) : capitals(name), arity = 1 } =
    options;
  if (options.implied !== undefined)
    return options.nextWord ? ` [${placeholder}]` : `[=${placeholder}]`;
  if (arity === "many") return ` ${placeholder}...`;
  // A placeholder of several words names each value.
  return ` ${placeholder}`.repeat(placeholder.includes(" ") ? 1 : arity);
}

function entryForm({ assign = "=", bare }: Parameter["options"]): string {
  return bare === undefined ? `KEY${assign}VALUE` : `KEY[${assign}VALUE]`;
}
