import type { Hooks } from "../../api/command.js";
import type { Descriptions } from "../../api/descriptions.js";
import { declarationOf } from "../../kernel/fields/declaration.js";
import { isFunction, isString, kindOf } from "../../kernel/fields/guards.js";
import type { Holder } from "../../kernel/fields/members.js";
import type { CommandInstance } from "../../kernel/model/command-instance.js";
import { DESCRIPTIONS, isDescription, readDescription } from "../../kernel/model/descriptions.js";
import { HOOKS } from "../../kernel/model/hooks.js";
import { messageOf } from "../../toolkit/wording/message.js";
import type { Report } from "./problem.js";
import { CAPABILITIES, slipFor } from "./spelling.js";

const GROUP_CAPABILITIES: readonly string[] = ["flagGroups", "validate"];

type Members = ReadonlyMap<string, PropertyDescriptor>;

/** Reports the members that look like capabilities and are not. Gives those that cannot be read. */
export function checkCapabilities(commandInstance: CommandInstance, report: Report): string[] {
  const { instance, source, fields, dependencies, label } = commandInstance;
  const inherited = membersOf(Object.getPrototypeOf(instance));
  const members = membersOf(instance);
  const isUsed = usesIn(label, members);
  const unreadable: string[] = [];
  for (const [key, member] of members) {
    const isTaken = fields.has(key) || dependencies.has(key);
    const method = inherited.get(key);
    if (!CAPABILITIES.includes(key)) {
      if (!isTaken && !isUsed(key)) checkSpelling(key, member, members, `${label}.${key}`, report);
    } else if (
      isFunction(method?.value ?? method?.get) &&
      Object.hasOwn(instance, key) &&
      (isTaken || !fits(key, member))
    ) {
      const fix = fields.has(key)
        ? `rename the field, and give it { name: "${key}" }`
        : "rename the field";
      report("hidden-capability", `${label}.${key}: the field hides the method ${key}(); ${fix}`);
    } else if (!isTaken && !checkKind(key, commandInstance, isUsed(key), report))
      unreadable.push(key);
  }
  if (isFunction(source) && source.prototype && instance instanceof source) {
    checkStatics(source, members, isUsed, label, report);
  }
  return unreadable;
}

/** Reports the capabilities of a `flag.group` that only a command can have, and slips for its own. */
export function checkGroupCapabilities(
  { instance, fields }: Holder,
  command: object,
  label: string,
  report: Report,
): void {
  const members = membersOf(instance);
  const isUsedByGroup = usesIn(instance.constructor?.name, members);
  const usedByCommand = new Set(codeOf(membersOf(command)).match(/(?<=\.)[\w$]+/g));
  const isUsed = (key: string): boolean =>
    isUsedByGroup(key) || (usedByCommand.has(key) && !GROUP_CAPABILITIES.includes(key));
  for (const [key, member] of members) {
    if (fields.has(key) || isUsed(key)) continue;
    const site = `${label}.${key}`;
    if (GROUP_CAPABILITIES.includes(slipFor(key) ?? "")) {
      checkSpelling(key, member, members, site, report);
    } else if (GROUP_CAPABILITIES.includes(key)) {
      if (!fits(key, member) && member.value !== undefined) {
        report("wrong-kind", `${site} is ${kindOf(member.value)}, so it is no capability`);
      }
    } else if (CAPABILITIES.includes(key) && fits(key, member)) {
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
  const meant = slipFor(key);
  if (!meant || (members.has(meant) && !declarationOf(members.get(meant)?.value))) return;
  if (fits(meant, member) || (meant === "aliases" && isString(member.value))) {
    report("misspelt-capability", `${site} is never read; rename it to "${meant}"`);
  }
}

function checkKind(
  key: string,
  { instance, label }: CommandInstance,
  isUsed: boolean,
  report: Report,
): boolean {
  try {
    const value = (instance as Record<string, unknown>)[key];
    if (value === undefined || value === null) return true;
    if (fits(key, { value })) {
      if (isDescriptive(key)) readDescription(instance, key, label);
      return true;
    }
    // What the command's own code reads is its state, whatever it is called.
    if (isUsed && !HOOKS[key as keyof Hooks]?.refusesData) return true;
    const fix = isDescriptive(key)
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
    // Every class has a name, and compilers give it one the same way.
    if (!CAPABILITIES.includes(key) || (key === "name" && !member.writable && !member.get))
      continue;
    if (members.has(key) || isUsed(key) || !fits(key, member)) continue;
    report("wrong-kind", `${label}.${key} is static, so it is never read; remove "static"`);
  }
}

function fits(key: string, { value, get }: PropertyDescriptor): boolean {
  if (declarationOf(value)) return false;
  return isDescriptive(key) ? !!get || isDescription(key, value) : isFunction(value);
}

function isDescriptive(key: string): key is keyof Descriptions {
  return Object.hasOwn(DESCRIPTIONS, key);
}

/** Own and inherited, the nearest of each name. No getter is run. */
function membersOf(object: object | null): Members {
  if (object === null || object === Object.prototype) return new Map();
  const own = Object.entries(Object.getOwnPropertyDescriptors(object));
  return new Map([...membersOf(Object.getPrototypeOf(object)), ...own]);
}

/** Whether the command's own code reads a member, which makes that a helper. */
function usesIn(label: string, members: Members): (key: string) => boolean {
  const code = codeOf(members);
  const reads = [...code.matchAll(/([\w$]+)\??\.([\w$]+)(?![\w$]|\s*=[^=])/g)];
  const own = reads.filter(([, owner]) => owner === "this" || owner === "super" || owner === label);
  const unpacked = [...code.matchAll(/\{([^{}]*)\}\s*=\s*this\b/g)].flatMap(
    ([, list = ""]) => list.match(/[\w$]+/g) ?? [],
  );
  const used = new Set([...own.map(([, , key]) => key), ...unpacked]);
  return (key) => used.has(key);
}

function codeOf(members: Members): string {
  return [...members.values()]
    .flatMap(({ value, get, set }) => [value, get, set].filter(isFunction))
    .filter((method) => method !== Object)
    .map((method) => Function.prototype.toString.call(method))
    .join("\n");
}
