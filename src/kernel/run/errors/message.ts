import { isObject, isString } from "../../fields/guards.js";

/** The message to show for anything that was thrown. */
export function messageOf(thrown: unknown): string {
  if (isString(thrown)) return thrown;
  if (isObject(thrown) && isString(thrown.message)) {
    if (thrown.syscall === "uv_cwd" && thrown.code === "ENOENT")
      return "the working directory no longer exists; change to another one";
    return thrown.message || (isString(thrown.name) ? thrown.name : "Error");
  }
  return process.getBuiltinModule("node:util").inspect(thrown, { breakLength: Infinity });
}
