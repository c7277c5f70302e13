import { declarationOf } from "../../kernel/fields/declaration.js";
import { inheritsFrom, isDate, isFunction, isObject } from "../../kernel/fields/guards.js";
import { isStandIn } from "../../kernel/fields/stand-in.js";

const { createHmac } = process.getBuiltinModule("node:crypto");

const LENGTH = 16;

/**
 * A short text that changes when a value does. A function counts by its own source, so a change in
 * what it calls is not seen. Nothing is given for `undefined`.
 */
export function fingerprint(value: unknown, key = ""): string | undefined {
  if (value === undefined) return undefined;
  const text = JSON.stringify([jsonSchemaOf(value), outline(value, new Set())]);
  return createHmac("sha256", key).update(text).digest("hex").slice(0, LENGTH);
}

function outline(value: unknown, seen: Set<unknown>): unknown {
  if (isStandIn(value) || declarationOf(value)) return "placeholder";
  if (!isFunction(value) && !isObject(value)) return `${typeof value} ${String(value)}`;
  if (seen.has(value)) return "seen";
  seen.add(value);
  if (isDate(value)) return value.getTime();
  if (inheritsFrom(value, "RegExp") || inheritsFrom(value, "URL")) return String(value);
  if (inheritsFrom(value, "Map") || inheritsFrom(value, "Set")) {
    return outline([...(value as unknown as Iterable<unknown>)], seen);
  }
  // Indentation and line endings differ between checkouts of the same code.
  const source = isFunction(value) && Function.prototype.toString.call(value).replace(/\s+/g, " ");
  return [source, membersOf(value).map(([name, member]) => [name, outline(member, seen)])];
}

/** Getters are left alone, since they run the program's code. */
function membersOf(value: object): [string, unknown][] {
  const members = Object.entries(Object.getOwnPropertyDescriptors(value))
    .filter(([, { enumerable }]) => enumerable)
    .map(([name, descriptor]): [string, unknown] => [name, descriptor.value]);
  // Zod keeps the rules of a check, such as the function of `refine`, in a member that is not listed.
  const zod: unknown = Object.getOwnPropertyDescriptor(value, "_zod")?.value;
  return isObject(zod) ? [["def", zod.def]] : members;
}

/** A schema may say what it accepts, which also covers the parts that it keeps behind getters. */
function jsonSchemaOf(value: unknown): unknown {
  type Convertible = { "~standard"?: { jsonSchema?: { input(options: object): unknown } } };
  if (isStandIn(value)) return undefined;
  try {
    return (value as Convertible)["~standard"]?.jsonSchema?.input({ target: "draft-2020-12" });
  } catch {
    // JSON Schema cannot express every schema.
    return undefined;
  }
}
