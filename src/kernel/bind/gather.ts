import type { Environment } from "../../api/context.js";
import { isObject, isString } from "../fields/guards.js";
import type { Origin, RawValue, SourceValues } from "../model/origin.js";
import { type Parameter, variableSet, variableText } from "../model/parameter.js";
import { hasWords } from "../route/arguments.js";
import type { ChainNode, Flag, Slot } from "../route/chain-node.js";
import type { Route } from "../route/route.js";
import type { Use } from "../route/use.js";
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
    for (const [field, values] of node.allotter.allot(env)) {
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
    // The choices are all the uses, then its own with those of one other command, then its own alone.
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
  const isRepeated = !!own.options.once && taken.filter(({ isFurther }) => !isFurther).length > 1;
  // Where every declaration has `once`, a repeat is a mistake whichever command it was meant for.
  const isWrongForAll = isRepeated && taken.every(({ flag }) => flag.parameter.options.once);
  const isShared = !isWrongForAll && taken.some(({ flag }) => flag.owner !== node);
  // An implied value is not converted, so nothing else would notice that it does not fit.
  const misfits = (raw: RawValue): boolean =>
    isObject(raw) && own.type.holds?.fits(raw.value) === false;
  const hasMisfit = isShared && values.some(misfits);
  // `--env staging deploy` must not deploy to the default because `deploy` has no such choice.
  const isInherited = ({ flag }: Use): boolean =>
    flag.owner.depth < node.depth && !haveNoChoiceInCommon(own, flag.parameter);
  const mayBeDropped = isShared && !taken.every(isInherited);
  return { origin: TYPED, values, places, isShared, mayBeDropped, isRepeated, hasMisfit };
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
