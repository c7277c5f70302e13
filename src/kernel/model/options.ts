import type { CompleteOption } from "../../api/completions.js";
import type { Context } from "../../api/context.js";
import type { ValueType } from "../../api/value-type.js";
import { declarationOf, type ParameterDeclaration } from "../fields/declaration.js";
import { isBoolean, isFunction, isObject, isString, isStringList } from "../fields/guards.js";
import { isOneCharacter } from "../fields/names.js";
import { isStandIn } from "../fields/stand-in.js";

/** Every option of every maker, once checked. */
export interface ParameterOptions {
  readonly name?: string;
  readonly aliases?: readonly string[];
  readonly short?: string;
  readonly help?: string;
  readonly placeholder?: string;
  readonly category?: string;
  readonly hidden?: boolean;
  readonly deprecated?: boolean | string;
  readonly default?: unknown;
  readonly defaultText?: string | false;
  readonly implied?: unknown;
  readonly once?: boolean;
  readonly negatable?: boolean;
  readonly required?: boolean;
  readonly optional?: boolean;
  readonly env?: string | readonly string[] | false;
  readonly list?: boolean;
  readonly separator?: string;
  readonly arity?: number | "many";
  readonly min?: number | bigint;
  readonly max?: number | bigint;
  readonly onSet?: (value: unknown, ctx: Context) => unknown;
  readonly validate?: (value: unknown) => unknown;
  readonly accept?: (value: unknown) => unknown;
  readonly local?: boolean;
  readonly secret?: boolean;
  readonly complete?: CompleteOption;
  readonly exists?: "file" | "directory";
  readonly extensions?: readonly string[];
  readonly when?: "bound";
}

export type OptionName = keyof ParameterOptions;
export type ActionHandler = (ctx: Context) => unknown;
type Rule = readonly [expected: string, fits: (value: unknown) => boolean];

const isName = (value: unknown): boolean => isString(value) && /^[^-\s=][^\s=]*$/.test(value);
const isFilled = (value: unknown): boolean => isString(value) && value !== "";
const TEXT: Rule = ["a string", isString];
const SWITCH: Rule = ["a boolean", isBoolean];
const BOUND: Rule = ["a number", (v) => /number|bigint/.test(typeof v) && !Number.isNaN(v)];
const ANY: Rule = ["a value", () => true];
const CALLBACK: Rule = ["a function", isFunction];

const RULES: Record<OptionName, Rule> = {
  name: ["a name without a leading dash, white space or =", isName],
  aliases: ["a list of names without dashes", (v) => Array.isArray(v) && v.every(isName)],
  short: ["one character, without the dash", (v) => isName(v) && isOneCharacter(v as string)],
  help: TEXT,
  placeholder: TEXT,
  category: TEXT,
  hidden: SWITCH,
  deprecated: ["a boolean or a string", (v) => isBoolean(v) || isString(v)],
  default: ANY,
  defaultText: ["a string or false", (v) => isString(v) || v === false],
  implied: ANY,
  once: SWITCH,
  negatable: SWITCH,
  required: SWITCH,
  optional: SWITCH,
  env: ["a variable's name, several, or false", (v) => v === false || [v].flat().every(isFilled)],
  list: SWITCH,
  separator: ["a string that is not empty", isFilled],
  arity: ['1 or more, or "many"', (v) => v === "many" || (Number.isInteger(v) && Number(v) > 0)],
  min: BOUND,
  max: BOUND,
  validate: CALLBACK,
  accept: CALLBACK,
  onSet: CALLBACK,
  local: SWITCH,
  secret: SWITCH,
  complete: ["candidates, or a function that gives them", (v) => isObject(v) || isFunction(v)],
  exists: ['"file" or "directory"', (v) => v === "file" || v === "directory"],
  extensions: ["a list of strings", isStringList],
  when: ['"bound"', (v) => v === "bound"],
};

const SHOWN: OptionName[] = ["name", "help", "hidden", "deprecated"];
const BY_ROLE: Record<ParameterDeclaration["role"], OptionName[]> = {
  flag: [...SHOWN, "aliases", "short", "category", "local"],
  argument: [...SHOWN, "placeholder"],
  rest: [...SHOWN, "placeholder"],
  setting: SHOWN,
};
const FOR_FLAGS: readonly OptionName[] = ["arity", "implied", "once", "negatable"];
const FOR_WORDS: readonly OptionName[] = ["placeholder", "complete"];

/** Gives the declaration's options, or calls `fail` with what is wrong and how to mend it. */
export function checkOptions(
  declaration: ParameterDeclaration,
  fail: (problem: string) => never,
): ParameterOptions {
  const { role, maker, type, options = {} } = declaration;
  if (type.fault) fail(`${maker}() ${type.fault}`);
  if (isStandIn(options)) return {};
  if (!isObject(options)) fail(`${maker}() takes its options as an object`);
  const checked: Record<string, unknown> = {};
  for (const key of Object.keys(options) as OptionName[]) {
    const value = options[key];
    if (value === undefined || isStandIn(value)) continue;
    if (!isAllowed(key, role, type) || declarationOf(value) || !RULES[key][1](value)) {
      fail(faultOfOption(key, value, declaration));
    }
    checked[key] = value;
  }
  if (checked.arity && !type.join) checked.list ??= true;
  const { required, separator, arity, min, implied } = checked;
  const mayClash = required || separator || arity || min !== undefined || implied !== undefined;
  const fault = (mayClash && contradictionIn(checked, type)) || faultOfDefault(checked, type);
  return fault ? fail(fault) : checked;
}

function isAllowed(key: OptionName, role: ParameterDeclaration["role"], type: ValueType): boolean {
  const isUnfit =
    role !== "flag" && (FOR_FLAGS.includes(key) || (role === "setting" && FOR_WORDS.includes(key)));
  return BY_ROLE[role].includes(key) || (type.options.includes(key) && !isUnfit);
}

function faultOfOption(
  key: OptionName,
  value: unknown,
  { role, type, maker }: ParameterDeclaration,
): string {
  if (!isAllowed(key, role, type)) {
    const allowed = (Object.keys(RULES) as OptionName[]).filter((one) =>
      isAllowed(one, role, type),
    );
    const fix = String(key) === "description" ? 'call it "help"' : `it takes ${allowed.join(", ")}`;
    return `${maker}() has no option "${key}"; ${fix}`;
  }
  if (!declarationOf(value)) return `"${key}" must be ${RULES[key][0]}`;
  const fix = key === "default" ? "write default: () => this.field" : "use validate()";
  return `"${key}" uses another field before that is bound; ${fix}`;
}

function contradictionIn(
  options: ParameterOptions,
  { join, holds }: ValueType,
): string | undefined {
  const { required, optional, list, separator, arity, implied } = options;
  const { min = -Infinity, max = Infinity } = options;
  if (required && "default" in options) return '"required" contradicts "default"; remove one';
  if (required && optional) return '"required" contradicts "optional"; remove one';
  if (arity && list === false) return '"arity" makes a list; remove "list: false"';
  if (separator && !list && !join) return '"separator" needs "list: true"';
  if (min > max) return '"min" is above "max"';
  if (implied === undefined) return undefined;
  if (arity) return '"implied" contradicts "arity"; remove one';
  return holds && !holds.fits(implied) ? `"implied" must be ${holds.expected}` : undefined;
}

export function faultOfDefault(
  { default: value, list }: ParameterOptions,
  { holds }: ValueType,
): string | undefined {
  if (value === undefined || isFunction(value)) return undefined;
  if (list && !Array.isArray(value)) return 'the "default" of a list must be an array';
  const items = list ? (value as unknown[]) : [value];
  if (!holds || items.every((item) => isStandIn(item) || holds.fits(item))) return undefined;
  return `"default" must be ${holds.expected}`;
}
