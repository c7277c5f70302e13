import { type Group, groupsOf } from "../model/flag-groups.js";
import type { Parameter } from "../model/parameter.js";
import type { Link } from "../parse/link.js";
import type { Problem } from "../parse/problem.js";
import { listed } from "../text/phrases.js";

/** Unbinds the members of an exclusive group that a typed member outranks. */
export function silenceLowerSources(link: Link): void {
  for (const { rule, members } of groupsOf(link.model)) {
    if (rule !== "exclusive" && rule !== "exactlyOne") continue;
    const set = members.filter((member) => isSet(link, member));
    const lower = set.filter(({ field }) => link.sources.get(field) !== "argv");
    if (lower.length < set.length) for (const { field } of lower) link.sources.delete(field);
  }
}

export function findBreach(link: Link): Problem | undefined {
  for (const group of groupsOf(link.model)) {
    const set = group.members.filter((member) => isSet(link, member));
    const message = breachOf(group, set, link);
    const parameter = set[0] ?? group.members[0];
    if (message && parameter) return { code: "flag-group", link, message, parameter };
  }
  return undefined;
}

/** Asked before defaults are bound, so they never count. Nor does a switch that was turned off. */
function isSet({ sources, model }: Link, member: Parameter): boolean {
  return sources.has(member.field) && (!member.type.isSwitch || !!model.read(member));
}

function breachOf({ rule, members }: Group, set: Parameter[], link: Link): string | undefined {
  const names = (parameters: readonly Parameter[]): string[] =>
    parameters.map(({ label, field }) =>
      link.sources.get(field) === "env" ? `${label} (from the environment)` : label,
    );
  if (set.length > 1 && (rule === "exclusive" || rule === "exactlyOne")) {
    return `${listed(names(set), "and")} cannot be used together`;
  }
  if (set.length === 0 && (rule === "exactlyOne" || rule === "atLeastOne")) {
    return `${rule === "exactlyOne" ? "one" : "at least one"} of ${listed(names(members), "or")} is required`;
  }
  if (rule === "together" && set.length > 0 && set.length < members.length) {
    const absent = members.filter((member) => !set.includes(member));
    return `${listed(names(set), "and")} must be used with ${listed(names(absent), "and")}`;
  }
  return undefined;
}
