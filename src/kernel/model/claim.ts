import { DeclarationError } from "../../api/errors.js";
import type { Model } from "./model.js";

const runs = new WeakMap<object, object>();

/** Reserves a command's declared fields for one run, and clears what an earlier run left in them. */
export function claim(model: Model, run: object): void {
  if (mayBeShared(model)) reserve(model, run);
  model.unbind();
}

export function release(model: Model): void {
  if (mayBeShared(model)) for (const holder of holdersOf(model)) runs.delete(holder);
}

/** A class's instance is the run's own, though one of its groups may not be. */
function mayBeShared({
  instance,
  commandInstance,
  members,
  parameters,
  injections,
}: Model): boolean {
  const isProgramsObject = commandInstance.source === instance;
  const hasGroups = members.size > parameters.length + injections.size;
  return isProgramsObject ? members.size > 0 : hasGroups;
}

function reserve(model: Model, run: object): void {
  const { groups } = model;
  if (new Set(groups.map(({ nested }) => nested)).size < groups.length) {
    const problem = "two of its groups are the same instance; give flag.group() the class";
    throw new DeclarationError(problem, { command: model.label });
  }
  const holders = holdersOf(model);
  if (holders.some((holder) => (runs.get(holder) ?? run) !== run)) {
    throw new DeclarationError(
      "two runs of this object overlap, and would share its fields; make it a class, which is " +
        "constructed afresh for each run",
      { command: model.label },
    );
  }
  for (const holder of holders) runs.set(holder, run);
}

function holdersOf({ members }: Model): object[] {
  return [...members.values()].map(({ holder }) => holder);
}
