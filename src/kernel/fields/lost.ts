// A declaration that a constructor makes and no field holds would be ignored, so it is an error.
// The exception is one that a subclass has replaced. JavaScript gives no notice when that happens,
// so the base class is constructed alone to see which declarations are its own.
import { looksLikeCommand } from "./command.js";
import { type Declaration, recordDeclarations } from "./declaration.js";
import { findFields } from "./fields.js";
import { isFunction, isObject } from "./guards.js";
import { findNested, withMembers } from "./nested.js";
import { createStandIn } from "./stand-in.js";

const MAX_STAND_INS = 16;

/** What one call of a constructor gave. */
type Built = readonly [instance: object, made: readonly Declaration[]];

/** The declarations that are lost by mistake, and how many more were replaced on purpose. */
export function findLost(
  [instance, made]: Built,
  Class: unknown = instance.constructor,
): { lost: Declaration[]; replaced: number } {
  const nested = findNested(instance, Infinity).filter(({ holder }) => looksLikeCommand(holder));
  const held = withMembers([
    ...findFields(instance, "").values(),
    ...nested.map(({ declaration }) => declaration),
  ]);
  const missing = made.filter((one) => !held.has(one));
  if (missing.length === 0) return { lost: [], replaced: 0 };

  const Base: unknown = isFunction(Class) && Object.getPrototypeOf(Class);
  const base = tryConstruct(Base, Class);
  const inherited = base && findLost(base, Base).lost.length === 0 ? base[1].length : 0;
  const lost = missing.filter((one) => made.indexOf(one) >= inherited);

  // The constructor may also have built a subcommand or a group whose class replaces fields.
  const parts = new Set<object>();
  for (const one of nested) if (made.includes(one.declaration)) parts.add(one.holder);
  for (const one of made) if (one.role === "group" && isObject(one.members)) parts.add(one.members);
  let replacedInParts = 0;
  for (const part of lost.length > 0 ? parts : []) {
    const { constructor: Part } = Object.getPrototypeOf(part) ?? {};
    const again = Part !== instance.constructor && tryConstruct(Part, Part);
    if (again) replacedInParts += findLost(again).replaced;
  }
  return lost.length > replacedInParts
    ? { lost, replaced: 0 }
    : { lost: [], replaced: missing.length };
}

/** The fields that the base classes declared, as they were before a subclass replaced any. */
export function inheritedFields(
  [instance, made]: Built,
  Class: unknown = instance.constructor,
): [field: string, Declaration | undefined][] {
  const Base: unknown = isFunction(Class) && Object.getPrototypeOf(Class);
  const base = tryConstruct(Base, Class);
  if (!base) return [];
  const own = [...findFields(base[0], "")].map(
    ([field, one]): [string, Declaration | undefined] => [field, made[base[1].indexOf(one)]],
  );
  return [...own, ...inheritedFields([instance, made], Base)];
}

/** Constructs a throwaway with the methods of `Target`. Its real arguments are not known. */
function tryConstruct(Class: unknown, Target: unknown): Built | undefined {
  if (!isFunction(Class) || !isFunction(Target)) return undefined;
  for (const values of [[], new Array(MAX_STAND_INS).fill(createStandIn("").value)]) {
    try {
      return recordDeclarations(() => Reflect.construct(Class, values, Target));
    } catch {
      // It needs arguments, or it is no constructor.
    }
  }
  return undefined;
}
