import { isFunction } from "../model/guards.js";
import { type ValueType, WORD_OPTIONS } from "./value-type.js";

export function customType(parser: unknown): ValueType {
  return {
    name: "custom",
    options: WORD_OPTIONS,
    fault: isFunction(parser) ? undefined : "needs a function that parses the text",
    async convert(text) {
      const value = await (parser as (text: string) => unknown)(text);
      if (Number.isNaN(value)) throw new Error("expected a number");
      if (value instanceof Date && Number.isNaN(value.getTime()))
        throw new Error("expected a date");
      return value;
    },
  };
}
