import type { Descriptions } from "../../api/capabilities.js";
import { DeclarationError } from "../../api/errors.js";
import {
  isBoolean,
  isFunction,
  isObject,
  isString,
  isStringList,
  kindOf,
} from "../fields/guards.js";

export const GROUP_RULES = ["exclusive", "together", "exactlyOne", "atLeastOne"] as const;

type Shape = readonly [expected: string, fits: (value: unknown) => boolean];

const TEXT: Shape = ["a string", isString];

function listOf(fits: (item: Record<string, unknown>) => boolean): Shape[1] {
  return (value) => Array.isArray(value) && value.every((item) => isObject(item) && fits(item));
}

export const SHAPES: Record<keyof Descriptions, Shape> = {
  name: TEXT,
  description: TEXT,
  longDescription: TEXT,
  category: TEXT,
  usage: TEXT,
  aliases: ["a list of strings", isStringList],
  hidden: ["a boolean", isBoolean],
  deprecated: ["a boolean or a string", (value) => isBoolean(value) || isString(value)],
  examples: ["a list of { command, description? }", listOf((one) => isString(one.command))],
  helpSections: [
    "a list of { title, body }",
    listOf((one) => isString(one.title) && isString(one.body)),
  ],
  version: [
    "a string or { version }",
    (value) => isString(isObject(value) ? value.version : value),
  ],
  flagGroups: [
    `a list of { ${GROUP_RULES.join(" | ")}: field names }`,
    listOf((one) => GROUP_RULES.some((rule) => isStringList(one[rule]))),
  ],
  passthrough: [
    'a boolean or "after-argument"',
    (value) => isBoolean(value) || value === "after-argument",
  ],
};

/** A plain value of another type is the command's own state, and no capability. */
export function isDescription(key: keyof Descriptions, member: unknown): boolean {
  return isFunction(member) || SHAPES[key][1](member);
}

export function readDescription<K extends keyof Descriptions>(
  owner: object,
  key: K,
  command: string,
): Descriptions[K] | undefined {
  const member = (owner as Record<string, unknown>)[key];
  const value = isFunction(member) ? member.call(owner) : member;
  const [expected, fits] = SHAPES[key];
  if (value === undefined || value === null) return undefined;
  if (fits(value)) return value as Descriptions[K];
  const problem = `it gave ${kindOf(value)}; it must give ${expected}`;
  throw new DeclarationError(problem, { command, field: key });
}
