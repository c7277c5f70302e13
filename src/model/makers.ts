import { actionType } from "../values/action.js";
import { BOOLEAN, BOOLEAN_WORD } from "../values/boolean.js";
import { choiceType } from "../values/choice.js";
import { customType } from "../values/custom.js";
import { COUNT, INT, NUMBER } from "../values/numbers.js";
import { PATH } from "../values/path.js";
import { REST, STRING } from "../values/string.js";
import type { ValueType } from "../values/value-type.js";
import { declare, markMaker, type ParameterDeclaration } from "./declaration.js";
import type { Arguments, Flags } from "./maker-types.js";

type Role = ParameterDeclaration["role"];
type Maker = (options?: unknown) => never;
type TypeMaker = (definition: unknown, options?: unknown) => never;

function maker(role: Role, type: ValueType): Maker {
  const name = `${role === "flag" ? "flag" : "arg"}.${type.name}`;
  return markMaker((options) => declare({ role, maker: name, type, options }));
}

function typeMaker(role: Role, typeOf: (definition: unknown) => ValueType): TypeMaker {
  return markMaker((definition, options) => maker(role, typeOf(definition))(options));
}

/** Declares a flag: `port = flag.int({ short: "p", default: 8080 })`. */
export const flag: Flags = {
  string: maker("flag", STRING),
  int: maker("flag", INT),
  number: maker("flag", NUMBER),
  path: maker("flag", PATH),
  boolean: maker("flag", BOOLEAN),
  count: maker("flag", COUNT),
  choice: typeMaker("flag", choiceType),
  custom: typeMaker("flag", customType),
  action: typeMaker("flag", actionType),
};

/** Declares a positional argument, in field order: `file = arg.path()`. */
export const arg: Arguments = {
  string: maker("argument", STRING),
  int: maker("argument", INT),
  number: maker("argument", NUMBER),
  path: maker("argument", PATH),
  boolean: maker("argument", BOOLEAN_WORD),
  choice: typeMaker("argument", choiceType),
  custom: typeMaker("argument", customType),
  rest: maker("rest", REST),
};
