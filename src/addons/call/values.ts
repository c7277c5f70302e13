import { UsageError } from "../../api/errors.js";
import { reachesTwin } from "../../kernel/bind/twins.js";
import { TYPED } from "../../kernel/bind/typed.js";
import { isObject, isString } from "../../kernel/fields/guards.js";
import type { RawValue, SourceValues } from "../../kernel/model/origin.js";
import type { Parameter } from "../../kernel/model/parameter.js";
import type { ChainNode } from "../../kernel/route/chain-node.js";
import type { Route } from "../../kernel/route/route.js";
import type { Use } from "../../kernel/route/use.js";
import type { Routable } from "../../kernel/run/routing.js";
import { nearest } from "../../toolkit/text/nearest.js";
import { didYouMean } from "../../toolkit/text/phrases.js";
import { excerpt, quoted } from "../../toolkit/text/quote.js";
import { canBeOff, formOf, isList, isRecord } from "./forms.js";
import { fixedArguments, type Host } from "./host.js";
import { type Input, inputsOf } from "./inputs.js";

/** Gives a chain its values, without making words of them. Throws if one is unknown or misshapen. */
export function giveValues(run: Routable, host: Host, values: unknown): void {
  if (!isRecord(values)) throw new UsageError("the values must be an object");
  const { route } = run;
  const inputs = inputsOf(run, host);
  for (const node of route.chain) {
    for (const [field, words] of fixedArguments(node, host)) {
      name(node, field, { origin: TYPED, values: words });
    }
  }
  for (const [key, value] of Object.entries(values)) {
    const input = inputs.get(key);
    if (!input) throw unknownKey(key, inputs);
    if (value === undefined) continue;
    const { owner, parameter, isRequired } = input;
    const raw = rawValuesOf(value, parameter);
    // No line can give a required list nothing, so that counts as leaving it out.
    if (raw.length === 0 && (isRequired || owner.allotter.isRequired(parameter))) continue;
    if (parameter.role === "flag") giveFlag(route, input, raw);
    else name(owner, parameter.field, { origin: TYPED, values: raw, isSplit: true });
  }
}

function name(node: ChainNode, field: string, values: SourceValues): void {
  node.named ??= new Map();
  node.named.set(field, values);
}

/** The uses are for `ctx.occurrences`, `onSet`, a grammar, and other commands' flags of this name. */
function giveFlag(route: Route, { owner, parameter }: Input, values: readonly RawValue[]): void {
  const { arity = 1, separator, once } = parameter.options;
  const perUse = arity === "many" || separator ? Infinity : arity;
  const at = (route.uses.at(-1)?.at ?? 0) + 1;
  const first: Use = { flag: { parameter, owner }, value: true, at, after: route.leaf };
  const places = values.map((raw, index) => {
    const use = { ...first, value: textOf(raw, parameter), isFurther: index % perUse !== 0 };
    return route.uses.push(use) - 1;
  });
  const isRepeated = !!once && values.length > perUse;
  // `isShared` has the binder count the values of a flag with `arity`, as the router has not.
  const given = { origin: TYPED, values, places, isSplit: true, isShared: true, isRepeated };
  name(owner, parameter.field, given);
  if (!parameter.isPlural) return;
  for (const node of route.chain.slice(0, owner.depth)) {
    const twin = node.model.flags.find((one) => one.isPlural && reachesTwin(first, [node, one]));
    if (twin) name(node, twin.field, { ...given, mayBeDropped: true });
  }
}

/** A value as it would be typed. Only an entry of a map is not text already. */
function textOf(raw: RawValue, { options }: Parameter): string | boolean {
  if (!isObject(raw)) return raw;
  return Object.entries(raw.value as object)
    .flat()
    .join(options.assign ?? "=");
}

function rawValuesOf(value: unknown, parameter: Parameter): RawValue[] {
  if (value === false && canBeOff(parameter)) return [false];
  if (!isList(parameter)) return rawValuesOfItem(value, parameter);
  if (!Array.isArray(value)) throw misshapen(value, parameter, "an array");
  return value.flatMap((item) => rawValuesOfItem(item, parameter));
}

function rawValuesOfItem(item: unknown, parameter: Parameter): RawValue[] {
  const { fits, expected } = formOf(parameter);
  if (!fits(item)) throw misshapen(item, parameter, expected);
  const { type } = parameter;
  if (type.name === "json") return [JSON.stringify(item)];
  // An entry is not made into text, where an `=` in its key would move the rest into its value.
  if (type.name === "map") {
    return Object.entries(item as object).map((entry) => ({ value: Object.fromEntries([entry]) }));
  }
  return [type.isSwitch && typeof item === "boolean" ? item : String(item)];
}

function misshapen(given: unknown, { label, field }: Parameter, expected: string): UsageError {
  const value = isString(given) ? given : String(JSON.stringify(given));
  const shown = isString(given) ? quoted(value) : excerpt(value);
  return new UsageError(`invalid value ${shown} for ${label}: expected ${expected}`, {
    code: "invalid-value",
    parameter: label,
    field,
    value,
    source: "argv",
  });
}

/** A hidden, secret or fixed parameter gets the same answer as one that does not exist. */
function unknownKey(key: string, inputs: ReadonlyMap<string, Input>): UsageError {
  const suggestions = nearest(key.replace(/^-+/, ""), inputs.keys());
  const message = `unknown parameter ${quoted(key)}${didYouMean(suggestions.map(quoted))}`;
  return new UsageError(message, { code: "unknown-flag", word: key, suggestions });
}
