import type { Environment } from "../../api/context.js";
import { DeclarationError } from "../../api/errors.js";
import type { ValueType } from "../../api/value-type.js";
import type { ParameterDeclaration } from "../fields/declaration.js";
import { isString } from "../fields/guards.js";
import type { Member } from "../fields/members.js";
import { capitals, isOneCharacter, kebabCase } from "../fields/names.js";
import type { CommandInstance } from "./model.js";
import { checkOptions, type ParameterOptions } from "./options.js";

/** A flag, an argument or a setting, as the rest of the runtime sees it. */
export interface Parameter {
  /** From the command, through any groups: `db.host`. */
  readonly field: string;
  readonly role: ParameterDeclaration["role"];
  readonly type: ValueType;
  /** Without dashes: `dry-run`. */
  readonly name: string;
  /** As messages show it: `--dry-run` or `FILE`. */
  readonly label: string;
  /** Every way to type a flag, with its dashes, apart from negations. */
  readonly spellings: readonly string[];
  readonly required: boolean;
  /** Takes several values, as a list or a map does. */
  readonly isPlural?: boolean;
  /** Those of the groups around it. `name` includes them. */
  readonly prefixes?: readonly string[];
  readonly variables: readonly string[];
  readonly options: ParameterOptions;
  /** Added by the runtime, so it has no field. */
  readonly isBuiltIn?: boolean;
}

export function readParameter(
  declaration: ParameterDeclaration,
  { field, key, prefixes }: Member,
  { label: command, envPrefix }: CommandInstance,
): Parameter {
  const options = checkOptions(declaration, (problem) => {
    throw new DeclarationError(problem, { command, field });
  });
  const { role, type } = declaration;
  const lead = prefixes.length > 0 ? `${prefixes.join("-")}-` : "";
  // A one-letter field keeps its case, so that `C` and `c` are different flags.
  const name = lead + (options.name ?? (isOneCharacter(key) ? key : kebabCase(key)));
  const isFlag = role === "flag";
  const hasVariable = role === "setting" || (isFlag && envPrefix && !type.handler);
  const variable = options.env ?? (hasVariable && variableFor(name, envPrefix));
  const variables = variable ? [variable].flat() : [];
  const label = isFlag
    ? spell(name)
    : role === "setting"
      ? (variables[0] ?? name)
      : (options.placeholder ?? capitals(name));
  const spellings = isFlag ? [label] : [];
  for (const alias of options.aliases ?? []) addNew(spellings, spell(lead + alias));
  if (options.short) addNew(spellings, `-${options.short}`);
  const isPlural = !!(options.list || type.join || role === "rest");
  const required =
    options.required ?? (role === "argument" && !(options.optional || "default" in options));
  return {
    field,
    role,
    type,
    name,
    label,
    spellings,
    required,
    isPlural,
    prefixes,
    variables,
    options,
  };
}

function addNew(spellings: string[], spelling: string): void {
  if (!spellings.includes(spelling)) spellings.push(spelling);
}

function variableFor(name: string, prefix: string | undefined): string {
  return (prefix ? prefix.replace(/_?$/, "_") : "") + capitals(name).replaceAll(".", "_");
}

/** Throws if the parameters of one command cannot be told apart on a command line. */
export function requireDistinct(
  parameters: readonly Parameter[],
  command: string,
  hasGrammar: boolean,
): void {
  const owners = new Map<string, string>();
  for (const { field, role, spellings, isPlural } of parameters) {
    const claims =
      role === "rest"
        ? ["the words after --"]
        : role === "argument" && isPlural && !hasGrammar
          ? ["the one list argument"]
          : spellings;
    for (const claim of claims) {
      if (owners.has(claim)) {
        const problem = `the field ${owners.get(claim)} already has ${claim}; change one of them`;
        throw new DeclarationError(problem, { command, field });
      }
      owners.set(claim, field);
    }
  }
}

/** The first of a parameter's variables that is set. An empty one counts as unset. */
export function variableSet({ variables }: Parameter, env: Environment): string | undefined {
  return variables.find((name) => variableText(name, env) !== "");
}

/** A script or a file of variables that was saved with CRLF leaves a carriage return at the end. */
export function variableText(name: string, env: Environment): string {
  let text = env[name];
  if (!isString(text)) return "";
  while (text.endsWith("\r")) text = text.slice(0, -1);
  return text;
}

export function spell(name: string): string {
  return isOneCharacter(name) ? `-${name}` : `--${name}`;
}
