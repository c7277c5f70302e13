import { type ValueType, WORD_OPTIONS } from "../../api/value-type.js";
import { isString } from "../fields/guards.js";

export const STRING: ValueType = {
  name: "string",
  options: WORD_OPTIONS,
  holds: { expected: "a string", fits: isString },
  convert: (text) => text,
};

export const REST: ValueType = { ...STRING, name: "rest", options: ["complete"] };
