import type { CompleteOption } from "./completions.js";
import type { Context } from "./context.js";
import { declarationOf, type ParameterDeclaration } from "./declaration.js";
import { isBoolean, isFunction, isObject, isString, isStringList } from "./guards.js";
import { isOneCharacter } from "./names.js";
import { isStandIn } from "./stand-in.js";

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
  readonly negatable?: boolean;
  readonly required?: boolean;
  readonly optional?: boolean;
  readonly env?: string | readonly string[] | false;
  readonly list?: boolean;
  readonly separator?: string;
  readonly min?: number;
  readonly max?: number;
  readonly validate?: (value: unknown) => unknown;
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
const BOUND: Rule = ["a number", (value) => typeof value === "number" && !Number.isNaN(value)];

const RULES: Record<OptionName, Rule> = {
  name: ["a name without a leading dash, white space or =", isName],
  aliases: ["a list of names without dashes", (v) => Array.isArray(v) && v.every(isName)],
  short: ["one character, without the dash", (v) => isName(v) && isOneCharacter(v as string)],
  help: TEXT,
  placeholder: TEXT,
  category: TEXT,
  hidden: SWITCH,
  deprecated: ["a boolean or a string", (v) => isBoolean(v) || isString(v)],
  default: ["a value", () => true],
  negatable: SWITCH,
  required: SWITCH,
  optional: SWITCH,
  env: ["a variable's name, several, or false", (v) => v === false || [v].flat().every(isFilled)],
  list: SWITCH,
  separator: ["a string that is not empty", isFilled],
  min: BOUND,
  max: BOUND,
  validate: ["a function", isFunction],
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
};

/** Gives the declaration's options, or calls `fail` with what is wrong and how to mend it. */
export function checkOptions(
  { role, maker, type, options = {} }: ParameterDeclaration,
  fail: (problem: string) => never,
): ParameterOptions {
  if (type.fault) fail(`${maker}() ${type.fault}`);
  if (isStandIn(options)) return {};
  if (!isObject(options)) fail(`${maker}() takes its options as an object`);
  const allowed = [...BY_ROLE[role], ...type.options];
  const checked: Record<string, unknown> = {};
  for (const [key, value] of Object.entries(options)) {
    if (value === undefined || isStandIn(value)) continue;
    if (!allowed.includes(key as OptionName)) {
      const fix =
        key === "description" ? 'call it "help"' : `it takes ${[...new Set(allowed)].join(", ")}`;
      fail(`${maker}() has no option "${key}"; ${fix}`);
    }
    if (declarationOf(value)) {
      const fix = key === "default" ? "write default: () => this.field" : "use validate()";
      fail(`"${key}" uses another field before that is bound; ${fix}`);
    }
    const [expected, fits] = RULES[key as OptionName];
    if (!fits(value)) fail(`"${key}" must be ${expected}`);
    checked[key] = value;
  }
  const contradiction = contradictionIn(checked) ?? faultOfDefault(checked, type);
  return contradiction ? fail(contradiction) : checked;
}

function contradictionIn(options: ParameterOptions): string | undefined {
  const { required, optional, list, separator, min = -Infinity, max = Infinity } = options;
  if (required && "default" in options) return '"required" contradicts "default"; remove one';
  if (required && optional) return '"required" contradicts "optional"; remove one';
  if (separator && !list) return '"separator" needs "list: true"';
  if (min > max) return '"min" is above "max"';
  return undefined;
}

export function faultOfDefault(
  { default: value, list }: ParameterOptions,
  { holds }: ParameterDeclaration["type"],
): string | undefined {
  if (value === undefined || isFunction(value)) return undefined;
  if (list && !Array.isArray(value)) return 'the "default" of a list must be an array';
  const items = list ? (value as unknown[]) : [value];
  if (!holds || items.every((item) => isStandIn(item) || holds.fits(item))) return undefined;
  return `"default" must be ${holds.expected}`;
}
