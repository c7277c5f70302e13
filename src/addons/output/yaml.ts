import { stringify } from "yaml";
import { unicodeEscape } from "../../toolkit/text/json.js";
import { jsonOf } from "./json.js";

// With `compat`, `no` and `1:30` are quoted, which many readers still take for other things.
const OPTIONS = { compat: "yaml-1.1", lineWidth: 0, aliasDuplicateObjects: false } as const;

/** The same data as the JSON would hold. The library quotes these characters but leaves them raw. */
export function yamlOf(value: unknown): string {
  const text = stringify(JSON.parse(jsonOf(value)), OPTIONS);
  return text.slice(0, -1).replace(/[\x7f-\x9f]/g, unicodeEscape);
}
