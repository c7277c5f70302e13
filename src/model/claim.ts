import { DeclarationError } from "./errors.js";
import type { Model } from "./model.js";

const holders = new WeakMap<object, object>();

/** Takes a command's declared fields for one run, and clears what an earlier run left in them. */
export function claim(model: Model, run: object): void {
  if (model.specimen.fields.size === 0) return;
  if ((holders.get(model.instance) ?? run) !== run) {
    throw new DeclarationError(
      "two runs of this object overlap, and would share its fields; make it a class, which is " +
        "constructed afresh for each run",
      { command: model.label },
    );
  }
  holders.set(model.instance, run);
  model.unbind();
}

export function release(model: Model): void {
  holders.delete(model.instance);
}
