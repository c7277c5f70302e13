import type { Arguments, Flags, Makers, Settings } from "../../api/maker-types.js";
import type { ValueType } from "../../api/value-type.js";
import { declare, markMaker, type ParameterDeclaration } from "../fields/declaration.js";
import { actionType } from "./action.js";
import { BOOLEAN, BOOLEAN_WORD } from "./boolean.js";
import { choiceType } from "./choice.js";
import { customType } from "./custom.js";
import { BIGINT, COUNT, INT, NUMBER } from "./numbers.js";
import { ADDRESS, DATE, DURATION, IP, MAP, RANGE } from "./on-demand.js";
import { PATH } from "./path.js";
import { REST, STRING } from "./string.js";

type Role = ParameterDeclaration["role"];
type Maker = (options?: unknown) => never;
type TypeMaker = (definition: unknown, options?: unknown) => never;

const FAMILIES: Record<Role, string> = {
  flag: "flag",
  argument: "arg",
  rest: "arg",
  setting: "env",
};

function maker(role: Role, type: ValueType): Maker {
  const name = `${FAMILIES[role]}.${type.name}`;
  return markMaker((options) => declare({ role, maker: name, type, options }));
}

function typeMaker(role: Role, typeOf: (definition: unknown) => ValueType): TypeMaker {
  return markMaker((definition, options) => maker(role, typeOf(definition))(options));
}

function sharedMakers(role: Role): Record<keyof Makers<"flag"> | "map", Maker> {
  return {
    string: maker(role, STRING),
    int: maker(role, INT),
    bigint: maker(role, BIGINT),
    number: maker(role, NUMBER),
    duration: maker(role, DURATION),
    date: maker(role, DATE),
    url: maker(role, ADDRESS),
    ip: maker(role, IP),
    path: maker(role, PATH),
    map: maker(role, MAP),
    range: maker(role, RANGE),
    choice: typeMaker(role, choiceType),
    custom: typeMaker(role, customType),
  };
}

/** Declares a flag: `port = flag.int({ short: "p", default: 8080 })`. */
export const flag: Flags = {
  ...sharedMakers("flag"),
  boolean: maker("flag", BOOLEAN),
  count: maker("flag", COUNT),
  action: typeMaker("flag", actionType),
  group: markMaker((members, options) =>
    declare({ role: "group", maker: "flag.group", members, options }),
  ),
};

/** Declares a positional argument, in field order: `file = arg.path()`. */
export const arg: Arguments = {
  ...sharedMakers("argument"),
  boolean: maker("argument", BOOLEAN_WORD),
  rest: maker("rest", REST),
};

/** Declares a setting, which has no flag: `apiToken = env.string()` reads `API_TOKEN`, or config. */
export const env: Settings = {
  ...sharedMakers("setting"),
  boolean: maker("setting", BOOLEAN),
  count: maker("setting", COUNT),
};
