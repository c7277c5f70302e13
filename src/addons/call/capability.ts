import { isClass } from "../../kernel/fields/command.js";
import { isFunction } from "../../kernel/fields/guards.js";
import type { Model } from "../../kernel/model/model.js";

/** Reads a member that only an add-on knows. A program may have its own member of that name. */
export function readCapability({ instance, commandInstance }: Model, name: string): unknown {
  if (commandInstance.fields.has(name) || commandInstance.dependencies.has(name)) return undefined;
  try {
    const member: unknown = Reflect.get(instance, name);
    if (!isFunction(member)) return member;
    const isAsync = Object.prototype.toString.call(member) !== "[object Function]";
    // A helper may well do something, so it must not be called just to see what it gives.
    const isHelper = member.length > 0 || isAsync || isClass(member) || callsItself(instance, name);
    return isHelper ? undefined : member.call(instance);
  } catch {
    return undefined;
  }
}

/** Whether the source of any of a command's methods has `this.NAME(`. */
function callsItself(owner: object | null, name: string): boolean {
  if (owner === null || owner === Object.prototype) return false;
  const methods = Object.values(Object.getOwnPropertyDescriptors(owner))
    .flatMap(({ value, get }) => [value, get])
    .filter(isFunction);
  return (
    methods.some((method) => Function.prototype.toString.call(method).includes(`this.${name}(`)) ||
    callsItself(Object.getPrototypeOf(owner), name)
  );
}
