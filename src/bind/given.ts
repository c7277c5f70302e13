import type { Environment } from "../model/context.js";
import { isString } from "../model/guards.js";
import type { Given, Origin, Raw } from "../model/origin.js";
import { type Parameter, variableSet, variableText } from "../model/parameter.js";
import { allocate, hasWords } from "../parse/allocate.js";
import type { Flag } from "../parse/flag-table.js";
import type { Link } from "../parse/link.js";
import type { Use } from "../parse/route.js";

const TYPED: Origin = { source: "argv" };

interface Typed extends Given {
  readonly values: Raw[];
  readonly places: number[];
  fault?: string;
}

/** What one command's parameters were given, by field, from the highest source that has anything. */
export function gather(link: Link, uses: readonly Use[], env: Environment): Map<string, Given> {
  const given = typedFlags(link, uses) as Map<string, Given>;
  if (link.grammar || hasWords(link)) {
    for (const [field, values] of link.grammar?.allocate(env) ?? allocate(link, env)) {
      given.set(field, { origin: TYPED, values });
    }
  }
  for (const parameter of link.model.parameters) {
    if (given.has(parameter.field)) continue;
    const variable = variableSet(parameter, env);
    const lower: Given | undefined = variable
      ? { origin: { source: "env", variable }, values: [variableText(variable, env)] }
      : link.configured.get(parameter.field);
    if (lower) given.set(parameter.field, lower);
  }
  return given;
}

function typedFlags(link: Link, uses: readonly Use[]): Map<string, Typed> {
  const typed = new Map<string, Typed>();
  const byLabel = new Map<string, Parameter>();
  for (const parameter of link.model.flags) byLabel.set(parameter.label, parameter);
  for (let place = 0; place < uses.length; place++) {
    const { flag, value, after, isFurther } = uses[place] as Use;
    const own = byLabel.get(flag.parameter.label);
    if (!own || !reaches(flag, own, link)) continue;
    if (after.depth > link.depth && own.options.local) continue;
    let given = typed.get(own.field);
    if (!given) {
      given = { origin: TYPED, values: [], places: [] };
      typed.set(own.field, given);
    } else if (own.options.once && !isFurther) given.fault = "it may be given only once";
    given.values.push(value === true && !own.type.isSwitch ? impliedBy(flag.parameter) : value);
    given.places.push(place);
  }
  return typed;
}

/** A value also reaches the flags on the chain that have the same long name and the same maker. */
function reaches({ parameter, owner }: Flag, own: Parameter, link: Link): boolean {
  if (parameter.isBuiltIn) return false;
  if (owner === link) return true;
  return own.label.startsWith("--") && own.type.name === parameter.type.name && !own.type.handler;
}

/** A path still has to be made absolute. */
function impliedBy({ type, options: { implied } }: Parameter): Raw {
  return type.name === "path" && isString(implied) ? implied : { value: implied };
}
