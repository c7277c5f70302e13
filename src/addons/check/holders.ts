import type { Declaration } from "../../kernel/fields/declaration.js";
import { unreachableError } from "../../kernel/fields/fields.js";
import type { Holder } from "../../kernel/fields/members.js";
import { withMembers } from "../../kernel/fields/nested.js";
import { findStatics } from "../../kernel/fields/statics.js";
import type { Model } from "../../kernel/model/model.js";
import { checkGroupCapabilities } from "./capabilities.js";
import { checkInitializers } from "./initializers.js";
import type { Report } from "./problem.js";

/** Checks the objects that hold a command's fields: the command itself, and each `flag.group`. */
export async function checkHolders(model: Model, report: Report): Promise<void> {
  await checkInitializers(model.commandInstance, model.label, report);
  for (const { field, nested } of model.groups) {
    const groupMembers = [...model.members.values()].filter(({ holder }) => holder === nested);
    const fields = new Map(groupMembers.map(({ key, declaration }) => [key, declaration]));
    const group: Holder = { instance: nested as object, fields };
    await checkInitializers(group, `${model.label}.${field}`, report);
    checkGroupCapabilities(group, model.instance, `${model.label}.${field}`, report);
  }
}

/** Reports the declarations in static fields that no command of the tree uses. */
export function checkStaticDeclarations(commands: readonly (readonly [Model, Report])[]): void {
  const used: Set<Declaration> = withMembers(
    commands.flatMap(([{ commandInstance }]) => [...commandInstance.fields.values()]),
  );
  for (const [{ commandInstance, label }, report] of commands) {
    for (const { declaration, path } of findStatics(commandInstance.source)) {
      if (used.has(declaration)) continue;
      report("invalid-declaration", unreachableError(declaration, label, path.join(".")).message);
      used.add(declaration);
    }
  }
}
