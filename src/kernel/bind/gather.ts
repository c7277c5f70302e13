import type { Environment } from "../../api/context.js";
import { isObject, isString } from "../fields/guards.js";
import type { Origin, RawValue, SourceValues } from "../model/origin.js";
import { type Parameter, variableSet, variableText } from "../model/parameter.js";
import { allocate, hasWords } from "../route/allocate.js";
import type { ChainNode, Slot } from "../route/chain-node.js";
import type { Flag } from "../route/flag-table.js";
import type { Route, Use } from "../route/route.js";
import { haveNoChoiceInCommon, twinsThatTake } from "./twins.js";

const TYPED: Origin = { source: "argv" };

/**
 * What one command's parameters were given, by field, best first. There is more than one choice
 * only where a shared value may turn out not to fit.
 */
export function gather(
  node: ChainNode,
  { uses, chain }: Route,
  env: Environment,
): Map<string, SourceValues[]> {
  const given = typedFlags(node, uses);
  if (node.grammar || hasWords(node)) {
    for (const [field, values] of node.grammar?.allocate(env) ?? allocate(node, env)) {
      given.set(field, [{ origin: TYPED, values }]);
    }
  }
  for (const parameter of node.model.parameters) {
    const variable = variableSet(parameter, env);
    const text = variable && variableText(variable, env);
    const readsItToo = (twin: Parameter): boolean => variableSet(twin, env) === variable;
    const lower: SourceValues | undefined =
      text && !twinsThatTake(text, [node, parameter], chain).some(readsItToo)
        ? { origin: { source: "env", variable }, values: [text] }
        : node.configured.get(parameter.field);
    if (lower) given.set(parameter.field, [...(given.get(parameter.field) ?? []), lower]);
  }
  return given;
}

function typedFlags(node: ChainNode, uses: readonly Use[]): Map<string, SourceValues[]> {
  const byLabel = new Map<string, Parameter>();
  for (const parameter of node.model.flags) byLabel.set(parameter.label, parameter);
  const placesOf = new Map<Parameter, number[]>();
  for (let place = 0; place < uses.length; place++) {
    const { flag, after } = uses[place] as Use;
    const own = byLabel.get(flag.parameter.label);
    if (!own || !reaches(flag, own, node)) continue;
    if (after.depth > node.depth && own.options.local) continue;
    if (!placesOf.has(own)) placesOf.set(own, []);
    placesOf.get(own)?.push(place);
  }
  const typed = new Map<string, SourceValues[]>();
  const ownerAt = (place: number): ChainNode => (uses[place] as Use).flag.owner;
  for (const [own, all] of placesOf) {
    // After all the uses come its own with those of one other command, and then its own alone.
    const others = new Set(all.map(ownerAt).filter((owner) => owner !== node));
    const partners = others.size > 0 ? [...[...others].reverse(), node] : [];
    const fewer = partners
      .map((partner) => all.filter((place) => [node, partner].includes(ownerAt(place))))
      .filter(({ length }) => length > 0 && length < all.length);
    typed.set(
      own.field,
      [all, ...fewer].map((places) => givenAt(places, uses, [node, own])),
    );
  }
  return typed;
}

function givenAt(places: number[], uses: readonly Use[], [node, own]: Slot): SourceValues {
  const taken = places.map((place) => uses[place] as Use);
  const values = taken.map(({ flag, value }) =>
    value === true && !own.type.isSwitch ? impliedBy(flag.parameter) : value,
  );
  let isShared = taken.some(({ flag }) => flag.owner !== node);
  let fault: string | undefined;
  if (own.options.once && taken.filter(({ isFurther }) => !isFurther).length > 1) {
    fault = "it may be given only once";
    isShared &&= taken.some(({ flag }) => !flag.parameter.options.once);
  }
  // An implied value is not converted, so nothing else would notice that it does not fit.
  const misfits = (raw: RawValue): boolean =>
    isObject(raw) && own.type.holds?.fits(raw.value) === false;
  if (isShared && values.some(misfits)) fault = "it does not fit";
  // `--env staging deploy` must not deploy to the default because `deploy` has no such choice.
  const isInherited = ({ flag }: Use): boolean =>
    flag.owner.depth < node.depth && !haveNoChoiceInCommon(own, flag.parameter);
  const mayBeDropped = isShared && !taken.every(isInherited);
  return { origin: TYPED, values, places, isShared, mayBeDropped, fault };
}

/** A value also reaches the flags on the chain that have the same long name and the same maker. */
function reaches({ parameter, owner }: Flag, own: Parameter, node: ChainNode): boolean {
  if (parameter.isBuiltIn) return false;
  if (owner === node) return true;
  return own.label.startsWith("--") && own.type.name === parameter.type.name && !own.type.handler;
}

/** A path still has to be made absolute. */
function impliedBy({ type, options: { implied } }: Parameter): RawValue {
  return type.name === "path" && isString(implied) ? implied : { value: implied };
}
