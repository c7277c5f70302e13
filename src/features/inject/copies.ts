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

/** Every copy that Node has loaded. One inside a bundle is not found. */
export function loadedCopies(): Pick<Copy, "folder" | "root">[] {
  const { cache } = process.getBuiltinModule("node:module").createRequire(process.execPath);
  return Object.keys(cache ?? {})
    .filter((file) => CONTAINER_FILE.test(file))
    .map((file) => ({
      folder: file.replace(CONTAINER_FILE, ""),
      root: cache[file]?.exports?.instance,
    }))
    .filter(({ root }) => root?.getAllRegistrations);
}

/** A copy, other than the container's own, whose root has the token. */
export function otherCopyWith(token: unknown, container: Internals): Copy | undefined {
  for (const { folder, root } of loadedCopies()) {
    const isOther = root.constructor !== container.constructor;
    const registration = isOther && root.getAllRegistrations(token)?.at(-1);
    if (registration) return { folder, root, registration };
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
