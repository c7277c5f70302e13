import type { ParameterDetails } from "../../api/help.js";
import { isFunction, isObject } from "../../kernel/fields/guards.js";
import { isStandIn } from "../../kernel/fields/stand-in.js";
import type { Parameter } from "../../kernel/model/parameter.js";
import { showValue } from "../../toolkit/wording/values.js";
import { fingerprint } from "./fingerprint.js";

/** What is needed to write a parameter's values without giving a secret away. */
export interface Secrecy {
  readonly isSecret: boolean;
  readonly secretKey: string | undefined;
}

export function parameterDetails(parameter: Parameter, secrecy: Secrecy): ParameterDetails {
  const { type, options, isPlural } = parameter;
  const { validate, accept, implied, bare } = options;
  const conceal = (value: unknown): string | undefined => concealed(value, secrecy);
  return {
    plural: isPlural || undefined,
    once: options.once || undefined,
    local: options.local || undefined,
    arity: options.arity === 1 ? undefined : options.arity,
    exists: options.exists,
    assign: options.assign === "=" ? undefined : options.assign,
    bare: conceal(bare) ?? bare,
    implied: conceal(implied) ?? exactText(implied, parameter) ?? fingerprint(implied),
    nextWord: options.nextWord || undefined,
    ...defaultOf(parameter, secrecy),
    parser: fingerprint("parser" in type ? type.parser : options.schema),
    checks: validate || accept ? fingerprint([validate, accept]) : undefined,
  };
}

function defaultOf(
  parameter: Parameter,
  secrecy: Secrecy,
): Pick<ParameterDetails, "default" | "computedDefault"> {
  const { type, options } = parameter;
  const value = options.default ?? (options.optional ? undefined : type.empty);
  if (value === undefined || (options.list && Array.isArray(value) && value.length === 0))
    return {};
  const text = isFunction(value) ? undefined : exactText(value, parameter);
  const hidden = concealed(value, secrecy);
  return text === undefined
    ? { computedDefault: hidden ?? fingerprint(value) }
    : { default: hidden ?? text };
}

/** A plain fingerprint of a short secret could be found by trying every value. */
function concealed(value: unknown, { isSecret, secretKey }: Secrecy): string | undefined {
  if (!isSecret || value === undefined) return undefined;
  return secretKey ? fingerprint(value, secretKey) : "secret";
}

/** Gives a text only if it stands for the whole value. */
function exactText(value: unknown, parameter: Parameter): string | undefined {
  if (isStandIn(value)) return undefined;
  const { name } = parameter.type;
  if (name === "json" || name === "map") return showValue(withSortedKeys(value), parameter);
  const isWhole = [value].flat().every((item) => showValue(item, parameter) !== undefined);
  return isWhole ? showValue(value, parameter) : undefined;
}

function withSortedKeys(value: unknown): unknown {
  if (!isObject(value) || Object.getPrototypeOf(value) !== Object.prototype) return value;
  return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
}
