import type { ValueType } from "../../api/value-type.js";
import { isDate, isFunction } from "../fields/guards.js";
import { isSchema } from "../fields/rules.js";
import type { ValueFeatures } from "./rare-types.js";

export function customType(parser: unknown, features: ValueFeatures): ValueType {
  const isUsable = isFunction(parser) || isSchema(parser);
  return {
    name: "custom",
    parser,
    fault: isUsable ? undefined : "needs a function that parses the text, or a Standard Schema",
    async convert(text) {
      // A schema may be callable too, and then does not throw to refuse.
      const value = await (isSchema(parser)
        ? (await features.converters()).bySchema(parser, text)
        : (parser as (text: string) => unknown)(text));
      if (Number.isNaN(value)) throw new Error("expected a number");
      if (isDate(value) && Number.isNaN(value.getTime())) throw new Error("expected a date");
      return value;
    },
  };
}
