import type { CommandClass, CommandObject } from "../../api/command.js";
import type { InstanceOf } from "../../api/context.js";
import { DeclarationError } from "../../api/errors.js";
import { asValue, declaredDefault, hasComputedDefault } from "../../kernel/bind/defaults.js";
import { setField, unbindField } from "../../kernel/fields/fields.js";
import { isObject, isPromiseLike } from "../../kernel/fields/guards.js";
import { isLazy } from "../../kernel/fields/lazy.js";
import type { Member } from "../../kernel/fields/members.js";
import { claim, release } from "../../kernel/model/claim.js";
import type { Model } from "../../kernel/model/model.js";
import type { Parameter } from "../../kernel/model/parameter.js";
import { readCommand } from "../../kernel/model/read.js";
import { PATH } from "../../kernel/values/path.js";

const FIX = "give it a value in create()";

type Whole = readonly unknown[] | Date | URL | ((...values: never) => unknown);

/** Any of the fields; and of a group, or a fake dependency, any of its members. */
type Some<T> = {
  [K in keyof T]?: T[K] extends Whole ? T[K] : T[K] extends object ? T[K] | Some<T[K]> : T[K];
};

/**
 * A command whose fields hold their defaults, then `values`, for calling its methods directly.
 * Nothing is converted, validated or resolved: give injected fields in `values` too.
 */
export function create<T extends CommandClass | CommandObject>(
  command: T,
  values: Some<NoInfer<InstanceOf<T>>> = {},
): InstanceOf<T> {
  if (isLazy(command)) throw new DeclarationError("create() cannot load a lazy command; import it");
  const model = readCommand(command);
  const { instance, label, injections, parameters, commandInstance } = model;
  claim(model, {});
  release(model);

  for (const field of commandInstance.dependencies) unbindField(instance, field, label, FIX);
  for (const [field, { optional }] of injections) {
    if (optional) setField(instance, field, undefined, false);
    else unbindField(instance, field, label, FIX);
  }
  const given = setValues(model, instance, values);
  const unset = parameters.filter(({ field }) => !given.includes(field));
  // Functions last, so that they can read the other fields.
  const ordered = unset.toSorted((a, b) => +hasComputedDefault(a) - +hasComputedDefault(b));
  for (const parameter of ordered) setDefault(model, parameter);
  return instance as InstanceOf<T>;
}

/** Gives the fields that it set. The members of a group that are left out keep their defaults. */
function setValues(model: Model, holder: object, values: object, lead = ""): string[] {
  return Object.entries(values).flatMap(([key, value]) => {
    const field = lead + key;
    const nested = model.members.get(field)?.nested;
    if (nested && isObject(value)) return setValues(model, nested, value, `${field}.`);
    if (!(key in holder)) {
      const site = { command: model.label, field };
      throw new DeclarationError("create() was given a value for no field", site);
    }
    setField(holder, key, value);
    return field;
  });
}

function setDefault(model: Model, parameter: Parameter): void {
  const { field, required, type } = parameter;
  const declared = declaredDefault(parameter, model);
  if (isPromiseLike(declared)) declared.then(undefined, () => undefined);
  if (required || isPromiseLike(declared)) {
    const { holder, key } = model.members.get(field) as Member;
    unbindField(holder, key, model.label, FIX, field);
    return;
  }
  const value = asValue(parameter, declared);
  model.write(parameter, type.name === "path" && value !== undefined ? locate(value) : value);
}

function locate(path: unknown): unknown {
  if (Array.isArray(path)) return path.map(locate);
  return PATH.convert(String(path), {}, { cwd: process.cwd(), env: process.env });
}
