// An object command is bound in place, so two runs would overwrite each other's fields. A call binds
// a proxy instead, which has fields of its own and shares all other state with the object.
//
// Code may also reach the object by its name, as a subcommand does with its parent. For that code,
// each field of the object becomes an accessor that finds the current call's value.

import { type Declaration, declare } from "../../kernel/fields/declaration.js";
import type { Fields } from "../../kernel/fields/fields.js";
import { isFunction, isObject } from "../../kernel/fields/guards.js";
import { fieldsOfObject } from "../../kernel/fields/holders.js";
import { Model } from "../../kernel/model/model.js";

const { AsyncLocalStorage } = process.getBuiltinModule("node:async_hooks");

interface CallFields {
  /** For each shared object, the object that holds the call's fields. */
  readonly stores: WeakMap<object, object>;
  isOver: boolean;
}

const current = new AsyncLocalStorage<CallFields>();

const forwarders = new WeakSet<object>();

export function withSeparateFields<T>(work: () => Promise<T>): Promise<T> {
  const call = { stores: new WeakMap(), isOver: false };
  return current.run(call, work).finally(() => {
    call.isOver = true;
  });
}

/** The same command, with fields that no other call shares. */
export function withOwnFields(model: Model): Model {
  const { commandInstance, instance, label } = model;
  // A throwaway is about to be replaced by an instance of the call's own.
  if (commandInstance.standIn) return model;
  const isShared = commandInstance.source === instance && commandInstance.fields.size > 0;
  if (!isShared && model.groups.length === 0) return model;
  const fields = withOwnGroups(commandInstance.fields, label);
  const own = isShared ? proxyOf(instance, fields) : instance;
  return new Model({ ...commandInstance, instance: own, fields });
}

/** The kernel copies a group that is a plain object, but not one that is an instance. */
function withOwnGroups(fields: Fields, label: string): Fields {
  const separate = (declaration: Declaration): Declaration => {
    if (declaration.role !== "group") return declaration;
    const { members } = declaration;
    if (!isObject(members) || isPlain(members)) return declaration;
    const inner = withOwnGroups(fieldsOfObject(members, label), label);
    return { ...declaration, members: proxyOf(members, inner) };
  };
  return new Map([...fields].map(([key, declaration]) => [key, separate(declaration)]));
}

function proxyOf(shared: object, fields: Fields): object {
  const store = Object.fromEntries([...fields].map(([key, one]) => [key, declare(one)]));
  const call = current.getStore();
  call?.stores.set(shared, store);
  for (const key of fields.keys()) forward(shared, key);
  const isField = (key: string | symbol): boolean => fields.has(key as string);
  // A closure that the object has kept from an earlier call still has that call's proxy as `this`.
  const holderOf = (key: string | symbol): object =>
    isField(key) ? (call?.isOver && currentStoreOf(shared)) || store : shared;
  // A class's methods may use #private members, which a proxy lacks, so they get the object itself.
  const needsItself = !isPlain(shared);
  return new Proxy(shared, {
    get(_, key, proxy) {
      if (isField(key)) return Reflect.get(holderOf(key), key);
      const value = Reflect.get(shared, key, needsItself ? shared : proxy);
      return needsItself && isFunction(value) && key !== "constructor"
        ? boundTo(shared, value)
        : value;
    },
    set: (_, key, value, proxy) =>
      Reflect.set(holderOf(key), key, value, isField(key) || needsItself ? holderOf(key) : proxy),
    defineProperty: (_, key, descriptor) => Reflect.defineProperty(holderOf(key), key, descriptor),
    getOwnPropertyDescriptor: (_, key) => Reflect.getOwnPropertyDescriptor(holderOf(key), key),
  });
}

/** Unlike `bind`, this keeps a function's properties, since the member may be a class. */
function boundTo(owner: object, method: (...values: unknown[]) => unknown): unknown {
  return new Proxy(method, { apply: (_, __, values) => Reflect.apply(method, owner, values) });
}

/** Outside any call, the field keeps what it had, which may be the value of the host's run. */
function forward(shared: object, key: string): void {
  const descriptor = Object.getOwnPropertyDescriptor(shared, key) ?? {};
  if (descriptor.get && forwarders.has(descriptor.get)) return;
  const outside = Object.defineProperty({}, key, descriptor);
  const holder = (): object => currentStoreOf(shared) ?? outside;
  const get = (): unknown => Reflect.get(holder(), key);
  const set = (value: unknown): void => void Reflect.set(holder(), key, value);
  forwarders.add(get);
  Reflect.defineProperty(shared, key, { get, set, configurable: true });
}

function currentStoreOf(shared: object): object | undefined {
  return current.getStore()?.stores.get(shared);
}

function isPlain(object: object): boolean {
  const prototype = Object.getPrototypeOf(object);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}
