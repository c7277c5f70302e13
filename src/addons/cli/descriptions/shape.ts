// Checks that a file's JSON is a description, so that a damaged one is never compared in part.

import { isBoolean, isObject, isString, isStringList } from "../../../kernel/fields/guards.js";
import { GROUP_RULES } from "../../../kernel/model/descriptions.js";

/** Gives the path of the first member that is wrong, from the value that it is given. */
type Check = (value: unknown) => string | undefined;

const is =
  (fits: (value: unknown) => boolean): Check =>
  (value) =>
    fits(value) ? undefined : "";
const optional =
  (check: Check): Check =>
  (value) =>
    value === undefined ? undefined : check(value);

function firstFault(members: [place: string, check: Check, value: unknown][]): string | undefined {
  for (const [place, check, value] of members) {
    const fault = check(value);
    if (fault !== undefined) return place + fault;
  }
  return undefined;
}

function record(checks: Readonly<Record<string, Check>>): Check {
  return (value) =>
    isObject(value) && !Array.isArray(value)
      ? firstFault(Object.entries(checks).map(([key, check]) => [`.${key}`, check, value[key]]))
      : "";
}

function listOf(check: Check): Check {
  return (value) =>
    Array.isArray(value) ? firstFault(value.map((item, at) => [`[${at}]`, check, item])) : "";
}

function each(keys: readonly string[], check: Check): Record<string, Check> {
  return Object.fromEntries(keys.map((key) => [key, check]));
}

const TEXT = is(isString);
const TEXTS = is(isStringList);
const BOOLEAN = is(isBoolean);
const ADVICE = is((value) => isBoolean(value) || isString(value));

const PARAMETER = record({
  ...each(["name", "label", "type", "valueSyntax"], TEXT),
  ...each(["spellings", "variables"], TEXTS),
  ...each(
    ["required", "repeatable", "negatable", "hidden", "secret", "inherited", "builtIn"],
    BOOLEAN,
  ),
  ...each(["hiddenSpellings", "choices"], optional(TEXTS)),
  ...each(["default", "implied", "min", "max", "separator"], optional(TEXT)),
  ...each(["minItems", "maxItems"], optional(is(Number.isInteger))),
  deprecated: ADVICE,
  details: optional(
    record(each(["default", "implied", "assign", "bare", "exists"], optional(TEXT))),
  ),
});

const COMMAND: Check = record({
  ...each(["name", "usage"], TEXT),
  path: is((value) => isStringList(value) && value.length > 0),
  ...each(["loaded", "hidden", "builtIn"], BOOLEAN),
  ...each(["arguments", "flags", "settings"], listOf(PARAMETER)),
  aliases: TEXTS,
  hiddenAliases: optional(TEXTS),
  deprecated: ADVICE,
  flagGroups: listOf(
    record({ rule: is((value) => GROUP_RULES.some((rule) => rule === value)), flags: TEXTS }),
  ),
  flagRequirements: optional(listOf(record({ when: TEXT, requires: TEXTS }))),
  details: optional(record({ runs: BOOLEAN, grammar: optional(TEXT) })),
  commands: listOf((value) => COMMAND(value)),
  defaultCommand: optional((value) => COMMAND(value)),
});

const DESCRIPTION = record({ command: COMMAND, syntax: optional(record({})) });

/** Says why a value is no description, if it is none. */
export function faultIn(value: unknown): string | undefined {
  if (!isObject(value) || !("schemaVersion" in value)) {
    return "it is not what pintail describe or --help=json prints";
  }
  if (value.schemaVersion !== 1) {
    return `its schemaVersion is ${JSON.stringify(value.schemaVersion)}, and this Pintail reads only 1`;
  }
  const fault = DESCRIPTION(value);
  return fault === undefined ? undefined : `${fault.slice(1)} is missing or has the wrong type`;
}
