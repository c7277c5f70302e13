import { isObject } from "./guards.js";

/**
 * Waits for one of Pintail's own files. Their names change with each release, so one that is missing
 * means that the package was replaced after the program started, as by a self-update.
 */
export async function loaded<T>(file: Promise<T>): Promise<T> {
  try {
    return await file;
  } catch (cause) {
    if (!isObject(cause) || cause.code !== "ERR_MODULE_NOT_FOUND") throw cause;
    const problem = "a part of this program is missing; if it was just updated, start it again";
    throw new Error(problem, { cause });
  }
}
