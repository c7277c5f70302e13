import type { OptionName, Rule, ValueType } from "../../api/value-type.js";
import type { ParameterDeclaration, Role } from "./declaration.js";
import { isFunction, isObject, isString } from "./guards.js";
import { isOneCharacter } from "./names.js";
import {
  A_BOOLEAN,
  A_BOOLEAN_OR_STRING,
  A_FUNCTION,
  A_STRING,
  A_STRING_LIST,
  isSchema,
  rule,
} from "./rules.js";

/** What an option's value must be, and which parameters may have the option. */
export interface OptionRow {
  readonly value: Rule;
  /** Without this, flags, arguments and settings all may. */
  readonly roles?: readonly Role[];
  /** Without this, parameters of every type may. */
  readonly types?: (type: ValueType) => boolean;
}

const FLAGS: readonly Role[] = ["flag"];
const TYPED: readonly Role[] = ["flag", "argument", "rest"];

const hasValue = ({ name }: ValueType): boolean => name !== "action" && name !== "rest";
const takesWord = ({ isSwitch }: ValueType): boolean => !isSwitch;
const convertsWord = (type: ValueType): boolean => hasValue(type) && takesWord(type);
const canBeItem = (type: ValueType): boolean => convertsWord(type) && !type.join;
const isWordOrBoolean = (type: ValueType): boolean => convertsWord(type) || type.name === "boolean";
const isMap = ({ name }: ValueType): boolean => name === "map";
const isJson = ({ name }: ValueType): boolean => name === "json";
const isNumeric = ({ name }: ValueType): boolean =>
  ["int", "bigint", "number", "count", "duration"].includes(name);

const isName = (value: unknown): boolean => isString(value) && /^[^-\s=][^\s=]*$/.test(value);
const isFilled = (value: unknown): boolean => isString(value) && value !== "";

const FILLED = rule("a string that is not empty", isFilled);
const NAMES = rule(
  "a list of names without dashes",
  (list) => Array.isArray(list) && list.every(isName),
);
const A_BOUND = rule(
  "a number",
  (value) => /number|bigint/.test(typeof value) && !Number.isNaN(value),
);
const A_COUNT = rule(
  "a whole number, 0 or more",
  (count) => Number.isInteger(count) && Number(count) >= 0,
);
const ANYTHING = rule("a value", () => true);

/** Every option of a parameter. A new one needs a row here, and its types in `api`. */
export const PARAMETER_OPTIONS: Readonly<Record<OptionName, OptionRow>> = {
  name: { value: rule("a name without a leading dash, white space or =", isName) },
  aliases: { value: NAMES, roles: FLAGS },
  hiddenAliases: { value: NAMES, roles: FLAGS },
  short: {
    value: rule(
      "one character, without the dash",
      (text) => isName(text) && isOneCharacter(text as string),
    ),
    roles: FLAGS,
  },
  help: { value: A_STRING },
  placeholder: { value: A_STRING, roles: TYPED, types: takesWord },
  category: { value: A_STRING, roles: FLAGS },
  hidden: { value: A_BOOLEAN },
  deprecated: { value: A_BOOLEAN_OR_STRING },
  default: { value: ANYTHING, types: hasValue },
  defaultText: {
    value: rule("a string or false", (text) => isString(text) || text === false),
    types: hasValue,
  },
  implied: { value: ANYTHING, roles: FLAGS, types: canBeItem },
  nextWord: {
    value: A_BOOLEAN,
    roles: FLAGS,
    types: (type) => isWordOrBoolean(type) && !type.join,
  },
  once: { value: A_BOOLEAN, roles: FLAGS, types: hasValue },
  negatable: { value: A_BOOLEAN, roles: FLAGS, types: isWordOrBoolean },
  required: { value: A_BOOLEAN, types: hasValue },
  optional: { value: A_BOOLEAN, types: isWordOrBoolean },
  env: {
    value: rule(
      "a variable's name, several, or false",
      (names) => names === false || [names].flat().every(isFilled),
    ),
    types: hasValue,
  },
  list: { value: A_BOOLEAN, types: canBeItem },
  separator: { value: FILLED, types: (type) => convertsWord(type) && !isJson(type) },
  arity: {
    value: rule(
      '1 or more, or "many"',
      (count) => count === "many" || (Number.isInteger(count) && Number(count) > 0),
    ),
    roles: FLAGS,
    types: convertsWord,
  },
  merge: { value: A_BOOLEAN, types: convertsWord },
  minItems: { value: A_COUNT, types: canBeItem },
  maxItems: { value: A_COUNT, types: canBeItem },
  assign: { value: FILLED, types: isMap },
  bare: { value: A_STRING, types: isMap },
  min: { value: A_BOUND, types: isNumeric },
  max: { value: A_BOUND, types: isNumeric },
  validate: { value: A_FUNCTION, types: hasValue },
  accept: { value: A_FUNCTION, types: hasValue },
  onSet: { value: A_FUNCTION, types: hasValue },
  local: { value: A_BOOLEAN, roles: FLAGS },
  secret: { value: A_BOOLEAN, types: convertsWord },
  complete: {
    value: rule(
      "candidates, or a function that gives them",
      (given) => isObject(given) || isFunction(given),
    ),
    roles: TYPED,
    types: takesWord,
  },
  exists: {
    value: rule('"file" or "directory"', (kind) => kind === "file" || kind === "directory"),
    types: ({ name }) => name === "path",
  },
  extensions: { value: A_STRING_LIST, types: ({ name }) => name === "path" },
  schema: { value: rule("a Standard Schema", isSchema), types: isJson },
  when: {
    value: rule('"bound"', (when) => when === "bound"),
    types: ({ name }) => name === "action",
  },
};

export const OPTION_NAMES = Object.keys(PARAMETER_OPTIONS) as readonly OptionName[];

/** Whether a parameter may have the option. */
export function takesOption(
  { role, type }: ParameterDeclaration,
  name: string,
): name is OptionName {
  if (!Object.hasOwn(PARAMETER_OPTIONS, name)) return false;
  const { roles, types } = PARAMETER_OPTIONS[name as OptionName];
  return (roles?.includes(role) ?? true) && (types?.(type) ?? true);
}
