import type { ValueType } from "../../api/value-type.js";
import { isString } from "../fields/guards.js";

export const STRING: ValueType = {
  name: "string",
  holds: { expected: "a string", fits: isString },
  convert: (text) => text,
};

export const REST: ValueType = { ...STRING, name: "rest" };
