import type { Environment } from "../../api/context.js";
import type { RawValue, SourceValues } from "../model/origin.js";
import { type Parameter, variableSet, variableText } from "../model/parameter.js";
import { hasWords } from "../route/arguments.js";
import type { ChainNode, Slot } from "../route/chain-node.js";
import type { Route } from "../route/route.js";
import type { Use } from "../route/use.js";
import { isFalse } from "../values/boolean.js";
import { negationOfTwin, reachesTwin, sharedChoices, twinsThatTake } from "./twins.js";
import { TYPED, typedValues } from "./typed.js";

/**
 * What one command's parameters were given, by field, best first. The line gives more than one
 * choice only where a shared value may turn out not to fit.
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
  if (node.named) for (const [field, values] of node.named) given.set(field, [values]);
  for (const parameter of node.model.parameters) {
    const fromVariable =
      parameter.variables.length > 0 && variableValue([node, parameter], chain, env);
    const lower = [fromVariable || [], node.configured.get(parameter.field) ?? []].flat();
    if (lower.length > 0)
      given.set(parameter.field, [...(given.get(parameter.field) ?? []), ...lower]);
  }
  return given;
}

function typedFlags(node: ChainNode, uses: readonly Use[]): Map<string, SourceValues[]> {
  const byLabel = new Map<string, Parameter>();
  for (const parameter of node.model.flags) byLabel.set(parameter.label, parameter);
  const placesOf = new Map<Parameter, number[]>();
  const shared = new Set<Parameter>();
  for (let place = 0; place < uses.length; place++) {
    const use = uses[place] as Use;
    const own = byLabel.get(use.flag.parameter.label);
    if (!own || use.flag.parameter.isBuiltIn) continue;
    if (use.flag.owner !== node) {
      if (!reachesTwin(use, [node, own])) continue;
      shared.add(own);
    }
    const places = placesOf.get(own);
    if (places) places.push(place);
    else placesOf.set(own, [place]);
  }
  const typed = new Map<string, SourceValues[]>();
  for (const [own, places] of placesOf) {
    typed.set(
      own.field,
      shared.has(own) ? sharedChoices([node, own], places, uses) : [typedValues(own, places, uses)],
    );
  }
  return typed;
}

function variableValue(
  slot: Slot,
  chain: readonly ChainNode[],
  env: Environment,
): SourceValues | undefined {
  const variable = variableSet(slot[1], env);
  if (!variable) return undefined;
  const text = variableText(variable, env);
  const isForTwin = twinsThatTake(text, slot, chain).some(
    (twin) => variableSet(twin, env) === variable,
  );
  if (isForTwin) return undefined;
  const readsSame = (twin: Parameter): boolean => variableSet(twin, env) === variable;
  return { origin: { source: "env", variable }, ...variableValues(text, slot, chain, readsSame) };
}

/** What a variable's text is for a parameter. `readsSame` says whether a twin has that variable too. */
export function variableValues(
  text: string,
  slot: Slot,
  chain: readonly ChainNode[],
  readsSame: (twin: Parameter) => boolean,
): Pick<SourceValues, "values" | "mayBeDropped"> {
  const negation = isFalse(text) ? negationOfTwin(slot, chain, readsSame) : undefined;
  return negation ?? { values: [variableAsRaw(text, slot[1])] };
}

/** A variable has no `--no-` form, so the word `false` stands for that, unless it is a choice. */
export function variableAsRaw(text: string, { type, options }: Parameter): RawValue {
  const isOff = options.negatable && isFalse(text) && !type.choices?.includes(text);
  return isOff ? false : text;
}
