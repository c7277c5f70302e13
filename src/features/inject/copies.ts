// A module plugin or the program may have a copy of tsyringe of its own, with another root container.

import { isFunction } from "../../kernel/fields/guards.js";
import { type Internals, isSingleton, type Registration } from "./internals.js";

const CONTAINER_FILE = /[\\/]dist[\\/]cjs[\\/]dependency-container\.js$/;

export interface Copy {
  readonly folder: string;
  readonly root: Internals;
  /** What that root has for the token. */
  readonly registration: Registration;
}

/** A copy, other than the container's own, whose root has the token. One inside a bundle is not found. */
export function otherCopyWith(token: unknown, container: Internals): Copy | undefined {
  const { cache } = process.getBuiltinModule("node:module").createRequire(process.execPath);
  for (const file of Object.keys(cache ?? {}).filter((one) => CONTAINER_FILE.test(one))) {
    const root: Internals | undefined = cache[file]?.exports?.instance;
    const isOther = root?.getAllRegistrations && root.constructor !== container.constructor;
    const registration = isOther && root.getAllRegistrations(token)?.at(-1);
    if (registration) return { folder: file.replace(CONTAINER_FILE, ""), root, registration };
  }
  return undefined;
}

/** The same for a class, which is the only kind of token that a run takes from another copy. */
export function otherCopyWithClass(token: unknown, container: Internals): Copy | undefined {
  return isFunction(token) ? otherCopyWith(token, container) : undefined;
}

export function hasSingleton(copy: Copy | undefined): boolean {
  return !!copy && isSingleton(copy.registration);
}
