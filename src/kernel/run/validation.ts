import type { Validator } from "../../api/command.js";
import { DeclarationError, UsageError } from "../../api/errors.js";
import { FALSE_IS_IGNORED, throwIfError } from "../bind/validators.js";
import type { Model } from "../model/model.js";
import type { Run } from "./run.js";

/** Calls `validate` on a command's groups, inner ones first, and then on the command. */
export async function validate(run: Run, model: Model): Promise<void> {
  const depthOf = (field: string): number => field.split(".").length;
  const groups = model.groupsWith("validate").sort((a, b) => depthOf(b.field) - depthOf(a.field));
  for (const { field, nested } of groups) {
    await callValidator(nested as Validator, `${model.label}.${field}`, run);
  }
  if (model.hooks.validate) await callValidator(model.hooks as Validator, model.label, run);
}

async function callValidator(validator: Validator, label: string, run: Run): Promise<void> {
  const { ctx, interruption } = run;
  try {
    const returned = throwIfError(await validator.validate(ctx));
    if (returned === false) ctx.warn(`${label}: ${FALSE_IS_IGNORED}; throw an error instead`);
  } catch (cause) {
    if (interruption.stop || cause instanceof UsageError || cause instanceof DeclarationError)
      throw cause;
    throw (await run.features.errors()).toValidationError(cause, ctx.path);
  }
}
