import { isString } from "../model/guards.js";
import { type ValueType, WORD_OPTIONS } from "./value-type.js";

export const STRING: ValueType = {
  name: "string",
  options: WORD_OPTIONS,
  holds: { expected: "a string", fits: isString },
  convert: (text) => text,
};

export const REST: ValueType = { ...STRING, name: "rest", options: ["complete"] };
