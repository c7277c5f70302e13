import { GROUP_RULES } from "./descriptions.js";
import { DeclarationError } from "./errors.js";
import type { Model } from "./model.js";
import type { Parameter } from "./parameter.js";

export interface Group {
  readonly rule: (typeof GROUP_RULES)[number];
  readonly members: readonly Parameter[];
}

/** A command's `flagGroups`, with the field names looked up. */
export function groupsOf(model: Model): Group[] {
  const declared: readonly Partial<Record<Group["rule"], readonly string[]>>[] =
    model.describe("flagGroups") ?? [];
  return declared.flatMap((group) =>
    GROUP_RULES.filter((rule) => group[rule]?.length).map((rule) => ({
      rule,
      members: [...new Set(group[rule])].map((field) => memberOf(model, field)),
    })),
  );
}

function memberOf({ parameters, label }: Model, field: string): Parameter {
  const member = parameters.find((parameter) => parameter.field === field);
  if (member) return member;
  const fields = parameters.map((parameter) => parameter.field).join(", ") || "none";
  const problem = `it names "${field}", which is no parameter's field (there are: ${fields})`;
  throw new DeclarationError(problem, { command: label, field: "flagGroups" });
}
