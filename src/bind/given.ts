import type { Environment } from "../model/context.js";
import { type Parameter, variableSet } from "../model/parameter.js";
import { allocate } from "../parse/allocate.js";
import type { Flag } from "../parse/flag-table.js";
import type { Link } from "../parse/link.js";
import type { Use } from "../parse/route.js";

/** What the user gave one parameter, from the highest source that has anything. */
export interface Given {
  readonly source: "argv" | "env";
  /** Text, or a boolean for a switch that stood alone. */
  readonly values: readonly (string | boolean)[];
  readonly variable?: string;
}

/** What one command's parameters were given, by field. */
export function gather(link: Link, uses: readonly Use[], env: Environment): Map<string, Given> {
  const given = new Map<string, Given>();
  for (const typed of [typedFlags(link, uses), allocate(link, env)]) {
    for (const [field, values] of typed) given.set(field, { source: "argv", values });
  }
  for (const parameter of link.model.parameters) {
    const variable = given.has(parameter.field) ? undefined : variableSet(parameter, env);
    if (variable === undefined) continue;
    given.set(parameter.field, { source: "env", values: [env[variable] as string], variable });
  }
  return given;
}

function typedFlags(link: Link, uses: readonly Use[]): Map<string, (string | boolean)[]> {
  const typed = new Map<string, (string | boolean)[]>();
  if (link.model.flags.length === 0) return typed;
  const byLabel = new Map(link.model.flags.map((parameter) => [parameter.label, parameter]));
  for (const { flag, value, after } of uses) {
    const own = byLabel.get(flag.parameter.label);
    if (!own || !reaches(flag, own, link)) continue;
    if (own.options.local && after.depth > link.depth) continue;
    const values = typed.get(own.field);
    if (values) values.push(value);
    else typed.set(own.field, [value]);
  }
  return typed;
}

/** A value also reaches the flags on the chain that have the same long name and the same maker. */
function reaches({ parameter, owner }: Flag, own: Parameter, link: Link): boolean {
  if (parameter.isBuiltIn) return false;
  if (owner === link) return true;
  return own.label.startsWith("--") && own.type.name === parameter.type.name && !own.type.handler;
}
