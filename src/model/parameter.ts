import type { ValueType } from "../values/value-type.js";
import type { Environment } from "./context.js";
import type { ParameterDeclaration } from "./declaration.js";
import { DeclarationError } from "./errors.js";
import { isString } from "./guards.js";
import { isOneCharacter, kebabCase } from "./names.js";
import { checkOptions, type ParameterOptions } from "./options.js";

/** A flag or an argument, as the rest of the runtime sees it. */
export interface Parameter {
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
  readonly variables: readonly string[];
  readonly options: ParameterOptions;
  /** Added by the runtime, so it has no field. */
  readonly isBuiltIn?: boolean;
}

export function readParameter(
  declaration: ParameterDeclaration,
  field: string,
  command: string,
): Parameter {
  const options = checkOptions(declaration, (problem) => {
    throw new DeclarationError(problem, { command, field });
  });
  const { role, type } = declaration;
  // A one-letter field keeps its case, so that `C` and `c` are different flags.
  const name = options.name ?? (isOneCharacter(field) ? field : kebabCase(field));
  const variables = options.env ? [options.env].flat() : [];
  const shared = { field, role, type, name, variables, options };

  if (role === "flag") {
    const names = [name, ...(options.aliases ?? []), ...(options.short ?? "")];
    const spellings = [...new Set(names.map(spell))];
    return { ...shared, label: spell(name), spellings, required: !!options.required };
  }
  const label = options.placeholder ?? name.toUpperCase().replaceAll("-", "_");
  const required =
    role === "argument" && (options.required ?? !(options.optional || "default" in options));
  return { ...shared, label, spellings: [], required };
}

/** Throws if the parameters of one command cannot be told apart on a command line. */
export function requireDistinct(parameters: readonly Parameter[], command: string): void {
  const owners = new Map<string, string>();
  for (const { field, role, spellings, options } of parameters) {
    const claims =
      role === "rest"
        ? ["the words after --"]
        : role === "argument" && options.list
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
  return variables.find((name) => isString(env[name]) && env[name] !== "");
}

export function spell(name: string): string {
  return isOneCharacter(name) ? `-${name}` : `--${name}`;
}
