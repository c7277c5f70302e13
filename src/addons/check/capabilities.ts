import type { Hooks } from "../../api/command.js";
import type { Descriptions } from "../../api/descriptions.js";
import { declarationOf } from "../../kernel/fields/declaration.js";
import { isFunction, isString, kindOf } from "../../kernel/fields/guards.js";
import type { Holder } from "../../kernel/fields/members.js";
import type { CommandInstance } from "../../kernel/model/command-instance.js";
import { DESCRIPTIONS, isDescription, readDescription } from "../../kernel/model/descriptions.js";
import { HOOKS } from "../../kernel/model/hooks.js";
import { messageOf } from "../../kernel/run/errors/message.js";
import type { Report } from "./problem.js";
import { CAPABILITIES, intendedCapability } from "./spelling.js";

const GROUP_CAPABILITIES: readonly string[] = ["flagGroups", "validate"];

type Members = ReadonlyMap<string, PropertyDescriptor>;

/**
 * Reports the members that look like capabilities but are not. It returns the keys of those that
 * cannot be read.
 */
export function checkCapabilities(commandInstance: CommandInstance, report: Report): string[] {
  const { instance, source, fields, dependencies, label } = commandInstance;
  const inherited = membersOf(Object.getPrototypeOf(instance));
  const members = membersOf(instance);
  const isUsed = createUsageTest(label, members);
  const unreadable: string[] = [];
  for (const [key, member] of members) {
    const isFieldOrDependency = fields.has(key) || dependencies.has(key);
    const method = inherited.get(key);
    if (!CAPABILITIES.includes(key)) {
      if (!isFieldOrDependency && !isUsed(key)) {
        checkSpelling(key, member, members, `${label}.${key}`, report);
      }
    } else if (
      isFunction(method?.value ?? method?.get) &&
      Object.hasOwn(instance, key) &&
      (isFieldOrDependency || !fitsCapability(key, member))
    ) {
      const fix = fields.has(key)
        ? `rename the field, and give it { name: "${key}" }`
        : "rename the field";
      report("hidden-capability", `${label}.${key}: the field hides the method ${key}(); ${fix}`);
    } else if (!isFieldOrDependency) {
      const isReadable = checkKind(key, commandInstance, isUsed(key), report);
      if (!isReadable) unreadable.push(key);
    }
  }
  if (isFunction(source) && source.prototype && instance instanceof source) {
    checkStatics(source, members, isUsed, label, report);
  }
  return unreadable;
}

/**
 * Reports the capabilities of a `flag.group` that only a command can have, and misspellings of
 * those that a group can have.
 */
export function checkGroupCapabilities(
  { instance, fields }: Holder,
  command: object,
  label: string,
  report: Report,
): void {
  const members = membersOf(instance);
  const isUsedByGroup = createUsageTest(instance.constructor?.name, members);
  const usedByCommand = new Set(sourceTextOf(membersOf(command)).match(/(?<=\.)[\w$]+/g));
  const isUsed = (key: string): boolean =>
    isUsedByGroup(key) || (usedByCommand.has(key) && !GROUP_CAPABILITIES.includes(key));
  for (const [key, member] of members) {
    if (fields.has(key) || isUsed(key)) continue;
    const site = `${label}.${key}`;
    if (GROUP_CAPABILITIES.includes(intendedCapability(key) ?? "")) {
      checkSpelling(key, member, members, site, report);
    } else if (GROUP_CAPABILITIES.includes(key)) {
      if (!fitsCapability(key, member) && member.value !== undefined) {
        report("wrong-kind", `${site} is ${kindOf(member.value)}, so it is no capability`);
      }
    } else if (CAPABILITIES.includes(key) && fitsCapability(key, member)) {
      const problem = "a flag.group has only flagGroups and validate(); move it to the command";
      report("wrong-kind", `${site} is never read: ${problem}`);
    }
  }
}

function checkSpelling(
  key: string,
  member: PropertyDescriptor,
  members: Members,
  site: string,
  report: Report,
): void {
  const intended = intendedCapability(key);
  if (!intended || (members.has(intended) && !declarationOf(members.get(intended)?.value))) return;
  if (fitsCapability(intended, member) || (intended === "aliases" && isString(member.value))) {
    report("misspelt-capability", `${site} is never read; rename it to "${intended}"`);
  }
}

/** Reports a capability whose value has the wrong type, and returns whether it can be read. */
function checkKind(
  key: string,
  { instance, label }: CommandInstance,
  isUsed: boolean,
  report: Report,
): boolean {
  try {
    const value = (instance as Record<string, unknown>)[key];
    if (value === undefined || value === null) return true;
    if (fitsCapability(key, { value })) {
      if (isDescriptionKey(key)) readDescription(instance, key, label);
      return true;
    }
    // A member that the command's own code reads is its state, whatever it is called.
    if (isUsed && !HOOKS[key as keyof Hooks]?.refusesData) return true;
    const fix = isDescriptionKey(key)
      ? `make it ${DESCRIPTIONS[key].expected}`
      : `make it a method, ${key}() { ... }`;
    report("wrong-kind", `${label}.${key} is ${kindOf(value)}, so it is no capability; ${fix}`);
  } catch (error) {
    const message = messageOf(error);
    report(
      "wrong-kind",
      message.startsWith(`${label}.`) ? message : `${label}.${key} failed: ${message}`,
    );
  }
  return false;
}

function checkStatics(
  Class: object,
  members: Members,
  isUsed: (key: string) => boolean,
  label: string,
  report: Report,
): void {
  for (const [key, member] of Object.entries(Object.getOwnPropertyDescriptors(Class))) {
    // Every class has a read-only `name`, and compilers define one in the same way.
    const isClassName = key === "name" && !member.writable && !member.get;
    if (!CAPABILITIES.includes(key) || isClassName) continue;
    if (members.has(key) || isUsed(key) || !fitsCapability(key, member)) continue;
    report("wrong-kind", `${label}.${key} is static, so it is never read; remove "static"`);
  }
}

function fitsCapability(key: string, { value, get }: PropertyDescriptor): boolean {
  if (declarationOf(value)) return false;
  return isDescriptionKey(key) ? !!get || isDescription(key, value) : isFunction(value);
}

function isDescriptionKey(key: string): key is keyof Descriptions {
  return Object.hasOwn(DESCRIPTIONS, key);
}

/** Lists own and inherited members, keeping the nearest of each name. No getter is run. */
function membersOf(object: object | null): Members {
  if (object === null || object === Object.prototype) return new Map();
  const own = Object.entries(Object.getOwnPropertyDescriptors(object));
  return new Map([...membersOf(Object.getPrototypeOf(object)), ...own]);
}

/** Returns a test for whether the command's own code reads a member, which makes it a helper. */
function createUsageTest(label: string, members: Members): (key: string) => boolean {
  const code = sourceTextOf(members);
  const reads = [...code.matchAll(/([\w$]+)\??\.([\w$]+)(?![\w$]|\s*=[^=])/g)];
  const own = reads.filter(([, owner]) => owner === "this" || owner === "super" || owner === label);
  const destructured = [...code.matchAll(/\{([^{}]*)\}\s*=\s*this\b/g)].flatMap(
    ([, list = ""]) => list.match(/[\w$]+/g) ?? [],
  );
  const used = new Set([...own.map(([, , key]) => key), ...destructured]);
  return (key) => used.has(key);
}

function sourceTextOf(members: Members): string {
  return [...members.values()]
    .flatMap(({ value, get, set }) => [value, get, set].filter(isFunction))
    .filter((method) => method !== Object)
    .map((method) => Function.prototype.toString.call(method))
    .join("\n");
}
