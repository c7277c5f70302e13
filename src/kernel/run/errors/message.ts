import { isObject, isString } from "../../fields/guards.js";

/** The message to show for anything that was thrown. */
export function messageOf(thrown: unknown): string {
  if (isString(thrown)) return thrown;
  if (isObject(thrown) && isString(thrown.message)) {
    return thrown.message || (isString(thrown.name) ? thrown.name : "Error");
  }
  return process.getBuiltinModule("node:util").inspect(thrown, { breakLength: Infinity });
}
