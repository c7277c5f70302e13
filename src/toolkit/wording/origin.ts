import type { Origin } from "../../kernel/model/origin.js";
import { excerpt, printable } from "../text/printable.js";

/** The variable, or the file and key, that held a value. Nothing for any other source. */
export function placeOf({ source, variable, file, key }: Origin): string | undefined {
  if (source !== "config") return variable;
  return `${excerpt(key ?? "")} in ${file ? printable(file) : "the config"}`;
}
