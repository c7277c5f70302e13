import type { ValueType } from "../../api/value-type.js";
import { declarationOf } from "../fields/declaration.js";
import { isStringList } from "../fields/guards.js";
import { isStandIn } from "../fields/stand-in.js";

export function choiceType(values: unknown): ValueType {
  const choices = !declarationOf(values) && isStringList(values) ? [...values] : [];
  const expected = `one of ${choices.join(", ")}`;
  // A constructor dependency may supply the values, which are then unknown until it is built.
  const pending = isStandIn(values);
  return {
    name: "choice",
    choices,
    holds: { expected, fits: (value) => pending || choices.includes(value as string) },
    fault: choices.length > 0 || pending ? undefined : "needs a list of one or more strings",
    convert(text) {
      if (choices.includes(text)) return text;
      const lowered = text.toLowerCase();
      const matches = choices.filter((choice) => choice.toLowerCase() === lowered);
      if (matches.length !== 1) throw new Error(`expected ${expected}`);
      return matches[0];
    },
  };
}
