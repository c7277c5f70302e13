import { DeclarationError } from "../../api/errors.js";
import { GROUP_RULES, readDescription } from "../../kernel/model/descriptions.js";
import type { Model } from "../../kernel/model/model.js";
import type { ChainNode, Slot } from "../../kernel/route/chain-node.js";

type Rule = (typeof GROUP_RULES)[number];

/** A rule as it was declared. */
export interface DeclaredRule {
  readonly rule: Rule;
  readonly names: readonly string[];
  /**
   * The path of the `flag.group` that declares it, with a final dot. It is empty for the command's
   * own rules.
   */
  readonly prefix: string;
}

export interface Group {
  readonly rule: Rule;
  readonly members: readonly Slot[];
}

/** The `flagGroups` of a command and of its `flag.group`s, with the field names looked up. */
export function groupsOf(node: ChainNode): Group[] {
  return declaredRules(node.model).map(({ rule, names, prefix }) => ({
    rule,
    members: names.map((name) => memberOf(node, prefix, name)),
  }));
}

export function declaredRules(model: Model): DeclaredRule[] {
  type Declared = readonly Partial<Record<Rule, readonly string[]>>[] | undefined;
  const lists: [prefix: string, Declared][] = [["", model.describe("flagGroups")]];
  for (const { field, nested } of model.groupsWith("flagGroups")) {
    const label = `${model.label}.${field}`;
    lists.push([`${field}.`, readDescription(nested as object, "flagGroups", label)]);
  }
  return lists.flatMap(([prefix, declared = []]) =>
    declared.flatMap((group) =>
      GROUP_RULES.filter((rule) => group[rule]?.length).map((rule) => ({
        rule,
        names: [...new Set(group[rule])],
        prefix,
      })),
    ),
  );
}

/**
 * The parameters that a rule may name, nearest first. A `flag.group` knows only its own members.
 */
export function parametersInScope(node: ChainNode, prefix: string): Slot[] {
  return (prefix ? [node] : node.lineage.reverse()).flatMap((owner) =>
    owner.model.parameters
      .filter(({ field, role }) => field.startsWith(prefix) && (owner === node || role === "flag"))
      .map((parameter): Slot => [owner, parameter]),
  );
}

function memberOf(node: ChainNode, prefix: string, name: string): Slot {
  const slots = parametersInScope(node, prefix);
  const member = slots.find(([, { field }]) => field === prefix + name);
  if (member) return member;
  const fields = slots.map(([, { field }]) => field.slice(prefix.length)).join(", ") || "none";
  const problem = `it names "${name}", which is no parameter's field (there are: ${fields})`;
  throw new DeclarationError(problem, { command: node.model.label, field: `${prefix}flagGroups` });
}

/** Whether a rule allows at most one of its flags. */
export function isExclusive(rule: Group["rule"]): boolean {
  return rule === "exclusive" || rule === "exactlyOne";
}
