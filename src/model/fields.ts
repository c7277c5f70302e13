import { looksLikeCommand } from "./command.js";
import { type Declaration, declarationOf, isMaker } from "./declaration.js";
import { DeclarationError } from "./errors.js";
import { isObject } from "./guards.js";

export type Fields = ReadonlyMap<string, Declaration>;

const NESTING_SEARCHED = 6;

/** The declarations among an object's own properties, in order. Runs no getter. */
export function findFields(owner: object, command: string): Fields {
  const fields = new Map<string, Declaration>();
  const taken = new Map<Declaration, string>();
  for (const [field, value] of ownValues(owner)) {
    if (isMaker(value)) {
      throw new DeclarationError("its maker is never called; add ()", { command, field });
    }
    const declaration = declarationOf(value);
    if (!declaration) continue;
    if (taken.has(declaration)) {
      const problem = `it copies the field ${taken.get(declaration)} before that is bound`;
      throw new DeclarationError(`${problem}; use a getter`, { command, field });
    }
    taken.set(declaration, field);
    fields.set(field, declaration);
  }
  return fields;
}

/** Throws if a declaration made with `owner` is neither its field nor that of a command it holds. */
export function requireReachable(owner: object, made: Declaration[], command: string): void {
  const astray = new Set(made);
  const reach = (declaration: Declaration | undefined): void => {
    if (declaration) astray.delete(declaration);
    if (declaration?.role !== "group" || !isObject(declaration.members)) return;
    if (declarationOf(declaration.members)) reach(declarationOf(declaration.members));
    else for (const [, member] of ownValues(declaration.members)) reach(declarationOf(member));
  };
  let level = isObject(owner) ? [owner] : [];
  for (let depth = 0; depth < NESTING_SEARCHED && astray.size > 0; depth++) {
    const below = new Set<Record<PropertyKey, unknown>>();
    for (const holder of level) {
      const values = holder instanceof Map ? holder : ownValues(holder);
      for (const [, value] of values) {
        const declaration = declarationOf(value);
        if (!declaration && isObject(value)) below.add(value);
        else if (declaration && (depth === 0 || looksLikeCommand(holder))) reach(declaration);
      }
    }
    level = [...below];
  }
  for (const declaration of astray) throw unreachable(declaration, command);
}

/** The same for an object that was made out of sight, where only its plain members can be seen. */
export function requireNoneNested(owner: object, command: string): void {
  for (const [field, holder] of ownValues(owner)) {
    if (!isObject(holder) || declarationOf(holder)) continue;
    if (Object.getPrototypeOf(holder) !== Object.prototype || looksLikeCommand(holder)) continue;
    for (const [, value] of ownValues(holder)) {
      const declaration = declarationOf(value);
      if (declaration) throw unreachable(declaration, command, field);
    }
  }
}

export function unreachable(declaration: Declaration, command: string, field?: string): Error {
  return new DeclarationError(
    `${declaration.maker}() is where the runtime cannot reach it, such as a #private field, a ` +
      "static field or a nested object; assign it to a public field of its own, or use flag.group()",
    { command, field },
  );
}

/** Makes a field throw until `setField`, since a placeholder alone would pass for `true`. */
export function unbindField(
  owner: object,
  key: string,
  command: string,
  fix: string,
  field: string = key,
): void {
  const refuse = (): never => {
    throw new DeclarationError(`it was used before it was bound; ${fix}`, { command, field });
  };
  const accessor = { get: refuse, set: refuse, enumerable: false, configurable: true };
  if (!Reflect.defineProperty(owner, key, accessor)) {
    const problem = "it cannot be bound, because the object is frozen or sealed; use a class";
    throw new DeclarationError(problem, { command, field });
  }
}

export function setField(owner: object, field: string, value: unknown, enumerable = true): void {
  Object.defineProperty(owner, field, { value, enumerable, writable: true, configurable: true });
}

export function ownValues(owner: object): [string, unknown][] {
  return Object.keys(owner).map((key) => [key, Object.getOwnPropertyDescriptor(owner, key)?.value]);
}
