import { hasChildren, looksLikeCommand } from "./command.js";
import { unreachableError } from "./fields.js";
import { isFunction } from "./guards.js";
import type { Holder } from "./members.js";
import { findNested, type Nested, withMembers } from "./nested.js";
import { codeOf } from "./source.js";

/** Whether a class, or one that it extends, has a static field. */
export function hasStatics(Class: unknown): boolean {
  if (!isFunction(Class)) return false;
  return Object.keys(Class).length > 0 || hasStatics(Object.getPrototypeOf(Class));
}

/** The placeholders inside a class's static fields, such as `static flags = { force: ... }`. */
export function findStatics(Class: unknown): Nested[] {
  if (!isFunction(Class) || Class === Function.prototype) return [];
  const own = findNested(Class).filter(({ holder }) => !looksLikeCommand(holder));
  return [...own, ...findStatics(Object.getPrototypeOf(Class))];
}

/**
 * A static table of declarations is fine if a field uses one. The table of a base class, or of a
 * command with children, may be meant for other commands, unless this class reads from it.
 */
export function requireStaticsUsed(
  Class: object,
  { instance, fields }: Holder,
  command: string,
): void {
  const statics = findStatics(Class);
  const used = withMembers(fields.values());
  const unused = statics.filter(({ declaration }) => !used.has(declaration));
  if (unused.length === 0) return;
  const reads = staticReadsOf(Class, instance);
  for (const { declaration, holder, path } of unused) {
    const field = path.join(".");
    const isInUse = statics.some((one) => one.holder === holder && used.has(one.declaration));
    const isOwn = Object.hasOwn(Class, path[0] as string) && !hasChildren(instance) && !isInUse;
    if (isOwn || reads.some((read) => `${read}.`.startsWith(`${field}.`)))
      throw unreachableError(declaration, command, field);
  }
}

/** Gives `flags.force` for a class's code `Base.flags.force`, apart from where it makes its subcommands. */
function staticReadsOf(Class: object, instance: object): string[] {
  const { subcommands } = instance as { subcommands?: unknown };
  const code = codeOf(Class).replace(isFunction(subcommands) ? codeOf(subcommands) : "", "");
  const reads = code.matchAll(/\b(?:_?[A-Z][\w$]*|constructor|default)(?=\.([\w$.]+))/g);
  return [...reads].map(([, path = ""]) => path);
}
