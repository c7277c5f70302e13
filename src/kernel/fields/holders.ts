import { DeclarationError } from "../../api/errors.js";
import { hasChildren, looksLikeCommand } from "./command.js";
import { type Declaration, declarationOf, recordDeclarations } from "./declaration.js";
import { type Fields, findFields, ownValues, unbindField, unreachableError } from "./fields.js";
import { isObject } from "./guards.js";
import { findLost, inheritedFields } from "./lost.js";
import { findNested, type Nested } from "./nested.js";

// Binding overwrites an object's placeholders, so its declarations are kept for its next run.
const objectFields = new WeakMap<object, Fields>();

/** The declarations of an object that the program made itself. */
export function fieldsOfObject(instance: object, command: string): Fields {
  const known = objectFields.get(instance);
  const found = findFields(instance, command);
  if (known && found.size === 0) return known;
  const fields = known ? new Map([...known, ...found]) : found;
  if (!known && holdsObjects(instance)) requireNoneNested(instance, fields, command);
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
  const own = new Set(fields.values());
  if (!made.every((one) => own.has(one))) requireNoneLost(instance, made, command);
  if (made.length > 0 && holdsObjects(instance)) requireNoCopies(instance, made, fields, command);
  return { instance, fields };
}

/** Only an object can have a placeholder hidden in it. */
function holdsObjects(instance: object): boolean {
  return ownValues(instance).some(([, value]) => isObject(value) && !declarationOf(value));
}

function requireNoneLost(instance: object, made: Declaration[], command: string): void {
  const [lost] = findLost([instance, made]).lost;
  if (lost) throw unreachableError(lost, command);
}

function requireNoneNested(instance: object, fields: Fields, command: string): void {
  for (const nested of findNested(instance)) {
    const { declaration, holder, path } = nested;
    requireNoCopy(nested, fields, command, true);
    const isPlainMember = path.length === 2 && Object.getPrototypeOf(holder) === Object.prototype;
    if (isPlainMember && !looksLikeCommand(holder))
      throw unreachableError(declaration, command, path[0]);
  }
}

function requireNoCopies(
  instance: object,
  made: Declaration[],
  fields: Fields,
  command: string,
): void {
  const own = [...fields.values()];
  const mayShare = hasChildren(instance);
  for (const nested of findNested(instance)) {
    // A declaration that was made elsewhere may well be shared with the object that holds it.
    if (!made.includes(nested.declaration)) continue;
    // A subclass may have replaced the field that its base class copied.
    const isOwn = own.includes(nested.declaration);
    const isOthers = mayShare && looksLikeCommand(nested.holder);
    const known = isOwn || isOthers ? fields : inheritedFields([instance, made]);
    requireNoCopy(nested, known, command, mayShare);
  }
}

/** Only the field is bound. A copy stays a placeholder, which would pass for `true`. */
function requireNoCopy(
  { declaration, holder, path }: Nested,
  fields: Iterable<readonly [field: string, Declaration | undefined]>,
  command: string,
  mayShare: boolean,
): void {
  const [field] = [...fields].find(([, one]) => one === declaration) ?? [];
  if (field === undefined) return;
  const fix = `use a getter, or read this.${field} in a method such as run()`;
  if (!mayShare || !looksLikeCommand(holder)) {
    const problem = `it copies the field ${field} before that is bound; ${fix}`;
    throw new DeclarationError(problem, { command, field: path.join(".") });
  }
  // Another command may share a declaration. Unless it is run, and so bound, reading that throws.
  objectFields.set(
    holder,
    new Map([...(objectFields.get(holder) ?? []), ...findFields(holder, command)]),
  );
  unbindField(holder, path.at(-1) as string, command, fix, path.join("."));
}
