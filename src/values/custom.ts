import { isFunction } from "../model/guards.js";
import { type ValueType, WORD_OPTIONS } from "./value-type.js";

export function customType(parser: unknown): ValueType {
  return {
    name: "custom",
    options: WORD_OPTIONS,
    fault: isFunction(parser) ? undefined : "needs a function that parses the text",
    convert: (text) => (parser as (text: string) => unknown)(text),
  };
}
