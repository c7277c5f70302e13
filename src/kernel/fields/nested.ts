import { type Declaration, declarationOf } from "./declaration.js";
import { ownValues } from "./fields.js";
import { isObject } from "./guards.js";

const MAX_DEPTH = 6;

/** Every run searches its commands, and a field may hold a large table. */
const MAX_VALUES = 1000;

/** A placeholder that is somewhere inside the value of a field. */
export interface Nested {
  readonly declaration: Declaration;
  /** The object, array, map or set that has it. */
  readonly holder: object;
  /** The keys that lead to it, starting with the field. */
  readonly path: readonly string[];
}

/** Searches the objects that `owner` holds, nearest first. It runs no getter and enters no proxy. */
export function findNested(owner: object, maxValues: number = MAX_VALUES): Nested[] {
  const found: Nested[] = [];
  const paths = new Map<object, readonly string[]>([[owner, []]]);
  let budget = maxValues;
  for (const [holder, above] of paths) {
    if (budget <= 0) break;
    const entries = holder === owner ? ownValues(owner) : entriesOf(holder, Math.ceil(budget / 2));
    budget -= holder === owner ? 0 : entries.length + 1;
    for (const [key, value] of entries) {
      if (!isObject(value) || paths.has(value)) continue;
      const path = [...above, key];
      const declaration = declarationOf(value);
      if (declaration && holder !== owner) found.push({ declaration, holder, path });
      if (!declaration && path.length < MAX_DEPTH) paths.set(value, path);
    }
  }
  return found;
}

function entriesOf(holder: object, limit: number): [string, unknown][] {
  const { isProxy, isModuleNamespaceObject, isMap, isSet } =
    process.getBuiltinModule("node:util/types");
  // A module that is still loading throws when its exports are listed.
  if (isProxy(holder) || isModuleNamespaceObject(holder) || ArrayBuffer.isView(holder)) return [];
  if (!(isMap(holder) || isSet(holder) || Array.isArray(holder))) return ownValues(holder, limit);
  const entries: [string, unknown][] = [];
  for (const [key, value] of holder.entries()) {
    const count = entries.push([typeof key === "string" ? key : String(entries.length), value]);
    if (count >= limit) break;
  }
  return entries;
}

/** The declarations, and the members of those that are groups. */
export function withMembers(declarations: Iterable<Declaration>): Set<Declaration> {
  const all = new Set(declarations);
  for (const one of all) {
    if (one.role !== "group" || !isObject(one.members)) continue;
    const values = declarationOf(one.members) ? [["", one.members]] : ownValues(one.members);
    for (const [, value] of values) {
      const member = declarationOf(value);
      if (member) all.add(member);
    }
  }
  return all;
}
