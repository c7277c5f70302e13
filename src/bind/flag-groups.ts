import type { Source } from "../model/errors.js";
import { type Group, groupsOf } from "../model/flag-groups.js";
import type { Origin } from "../model/origin.js";
import type { Parameter } from "../model/parameter.js";
import type { Link } from "../parse/link.js";
import type { Problem } from "../parse/problem.js";
import { placeOf } from "../text/origin.js";
import { listed } from "../text/phrases.js";
import type { Binder } from "./binder.js";

const RANKS: readonly Source[] = ["argv", "prompt", "env", "config"];

/** Unbinds the members of an exclusive group that a member from a higher source outranks. */
export function silenceLowerSources(link: Link, binder: Binder): void {
  const rankOf = ({ field }: Parameter): number => {
    const { source, layer = 0 } = link.origins.get(field) as Origin;
    return RANKS.indexOf(source) + layer;
  };
  for (const { rule, members } of groupsOf(link.model)) {
    if (rule !== "exclusive" && rule !== "exactlyOne") continue;
    const set = members.filter((member) => isSet(link, member));
    const best = Math.min(...set.map(rankOf));
    for (const member of set) if (rankOf(member) > best) binder.withdraw([link, member]);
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
function isSet({ origins, model }: Link, member: Parameter): boolean {
  return origins.has(member.field) && (!member.type.isSwitch || !!model.read(member));
}

export function breachOf(
  { rule, members }: Group,
  set: Parameter[],
  link: Link,
): string | undefined {
  const names = (parameters: readonly Parameter[]): string[] =>
    parameters.map(({ label, field }) => {
      const origin = link.origins.get(field);
      const place = origin && placeOf(origin);
      return place && place !== label ? `${label} (from ${place})` : label;
    });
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
