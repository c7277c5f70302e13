import type { ParameterDetails } from "../../api/help.js";
import { isBoolean, isFunction, isObject, isString } from "../../kernel/fields/guards.js";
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
  const { default: value = options.optional ? undefined : type.empty } = options;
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
  if (name === "json" && !isJson(value)) return undefined;
  if (name === "json" || name === "map") return showValue(withSortedKeys(value), parameter);
  // The text of a list does not show where an inner list ends, nor that of a buffer all its bytes.
  const hasExactText = (item: unknown): boolean =>
    !Array.isArray(item) && !ArrayBuffer.isView(item) && showValue(item, parameter) !== undefined;
  return [value].flat().every(hasExactText) ? showValue(value, parameter) : undefined;
}

/** A schema's output may hold what JSON would drop, such as the items of a set. */
function isJson(value: unknown, parents: readonly unknown[] = []): boolean {
  if (isStandIn(value) || parents.includes(value)) return false;
  if (Array.isArray(value) || isPlainObject(value)) {
    return Object.values(value).every((member) => isJson(member, [...parents, value]));
  }
  return value === null || isString(value) || isBoolean(value) || Number.isFinite(value);
}

function withSortedKeys(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(withSortedKeys);
  if (!isPlainObject(value)) return value;
  const keys = Object.keys(value).sort();
  return Object.fromEntries(keys.map((key) => [key, withSortedKeys(value[key])]));
}

function isPlainObject(value: unknown): value is Record<string, unknown> {
  return isObject(value) && Object.getPrototypeOf(value) === Object.prototype;
}
