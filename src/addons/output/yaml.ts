import { stringify } from "yaml";
import { unicodeEscape } from "../../toolkit/text/json.js";
import { jsonOf } from "./json.js";

// `compat` quotes `no` and `1:30`, which many readers still take for a boolean and a number.
const OPTIONS = { compat: "yaml-1.1", lineWidth: 0, aliasDuplicateObjects: false } as const;

/**
 * Writes the same data as the JSON would hold. The library quotes the characters 0x7f to 0x9f but
 * leaves them raw, so they are escaped here.
 */
export function yamlOf(value: unknown): string {
  const text = stringify(JSON.parse(jsonOf(value)), OPTIONS);
  return text.slice(0, -1).replace(/[\x7f-\x9f]/g, unicodeEscape);
}
