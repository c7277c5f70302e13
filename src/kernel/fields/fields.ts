import { DeclarationError } from "../../api/errors.js";
import { type Declaration, declarationOf, isMaker } from "./declaration.js";

export type Fields = ReadonlyMap<string, Declaration>;

/** The declarations among an object's own properties, in order. It runs no getter. */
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

export function unreachableError(declaration: Declaration, command: string, field?: string): Error {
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
  const throwUnbound = (): never => {
    throw new DeclarationError(`it was used before it was bound; ${fix}`, { command, field });
  };
  const accessor = { get: throwUnbound, set: throwUnbound, enumerable: false, configurable: true };
  if (!Reflect.defineProperty(owner, key, accessor)) {
    const problem = "it cannot be bound, because the object is frozen or sealed; use a class";
    throw new DeclarationError(problem, { command, field });
  }
}

export function setField(owner: object, field: string, value: unknown, enumerable = true): void {
  Object.defineProperty(owner, field, { value, enumerable, writable: true, configurable: true });
}

export function ownValues(owner: object, limit?: number): [string, unknown][] {
  const keys = Object.keys(owner).slice(0, limit);
  return keys.map((key) => [key, Object.getOwnPropertyDescriptor(owner, key)?.value]);
}
