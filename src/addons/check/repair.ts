import { DeclarationError } from "../../api/errors.js";
import type { Declaration } from "../../kernel/fields/declaration.js";
import { isObject } from "../../kernel/fields/guards.js";
import { codeOfMistake } from "../../kernel/fields/mistakes.js";
import type { CommandInstance } from "../../kernel/model/command-instance.js";
import { Model } from "../../kernel/model/model.js";
import type { Report } from "./problem.js";

/** A model, and whether it lacks a field that could not be mended. */
export interface Repaired {
  readonly model: Model;
  readonly isPartial: boolean;
}

/** Reading stops at the first mistake. So each is reported and taken out, and the rest read again. */
export function readDespiteMistakes(first: CommandInstance, report: Report): Repaired {
  let commandInstance = first;
  for (let read = attempt(commandInstance); ; read = attempt(commandInstance)) {
    if (read instanceof Model)
      return { model: read, isPartial: commandInstance.fields.size < first.fields.size };
    const [field = ""] = read.field?.split(".") ?? [];
    const declaration = commandInstance.fields.get(field);
    if (!declaration) throw read;
    report(codeOfMistake(read) ?? "invalid-declaration", read.message);
    const { message } = read;
    const candidates = plainerForms(declaration).map((plainer) => ({
      ...commandInstance,
      fields: new Map(commandInstance.fields).set(field, plainer),
    }));
    const isMended = (candidate: CommandInstance): boolean =>
      (attempt(candidate) as Error).message !== message;
    commandInstance = candidates.find(isMended) ?? without(commandInstance, [field]);
  }
}

/** As if the command had no such members. */
export function without(
  commandInstance: CommandInstance,
  keys: readonly string[],
): CommandInstance {
  return {
    ...commandInstance,
    fields: new Map([...commandInstance.fields].filter(([key]) => !keys.includes(key))),
    dependencies: new Set([...commandInstance.dependencies, ...keys]),
  };
}

function attempt(commandInstance: CommandInstance): Model | DeclarationError {
  try {
    return new Model(commandInstance);
  } catch (error) {
    if (error instanceof DeclarationError) return error;
    throw error;
  }
}

/** The declaration less one option, each in turn. */
function plainerForms(declaration: Declaration): Declaration[] {
  if (!("type" in declaration) || !isObject(declaration.options)) return [];
  const { options, role } = declaration;
  return Object.keys(options).map((dropped) => {
    const { [dropped]: _, ...kept } = options;
    // An argument without its default would turn into a required one.
    const isLeftOpen = dropped === "default" && role === "argument" && !kept.required;
    return { ...declaration, options: isLeftOpen ? { ...kept, optional: true } : kept };
  });
}
