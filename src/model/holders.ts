import { recordDeclarations } from "./declaration.js";
import { DeclarationError } from "./errors.js";
import { type Fields, findFields, requireNoneNested, requireReachable } from "./fields.js";

// Binding overwrites an object's placeholders, so its declarations are kept for its next run.
const objectFields = new WeakMap<object, Fields>();

/** The declarations of an object that the program made itself. */
export function fieldsOfObject(instance: object, command: string): Fields {
  const known = objectFields.get(instance);
  if (!known) requireNoneNested(instance, command);
  const found = findFields(instance, command);
  if (known && found.size === 0) return known;
  const fields = known ? new Map([...known, ...found]) : found;
  objectFields.set(instance, fields);
  return fields;
}

/** Calls a constructor, and finds the declarations that it made. */
export function construct(
  build: () => object,
  command: string,
): { instance: object; fields: Fields } {
  const [instance, made] = recordDeclarations(() => {
    try {
      return build();
    } catch (error) {
      // A placeholder does not know whose field it is.
      if (!(error instanceof DeclarationError) || error.command) throw error;
      throw Object.assign(new DeclarationError(error.message, { command }), { stack: error.stack });
    }
  });
  const fields = findFields(instance, command);
  const own = [...fields.values()];
  if (made.some((one) => !own.includes(one))) requireReachable(instance, made, command);
  return { instance, fields };
}
