// `configSources` may read a field to choose a file, and config may then give that field another value.
// The run would have one profile's name and another's token.

import { setField } from "../../kernel/fields/fields.js";
import type { Member } from "../../kernel/fields/members.js";
import type { ChainNode, Slot } from "../../kernel/route/chain-node.js";
import { placeOf } from "../../toolkit/wording/origin.js";

/** A field that a hook read, and the value that it saw. */
export interface FieldRead {
  readonly slot: Slot;
  readonly value: unknown;
}

/** The parameters that config can still change. */
export function changeableSlots(chain: readonly ChainNode[]): Slot[] {
  return chain.flatMap((node) =>
    node.model.parameters
      .filter(({ field, options }) => options.merge || !node.origins.has(field))
      .map((parameter): Slot => [node, parameter]),
  );
}

/** Calls `hook`, and adds to `reads` each of the fields that it reads. */
export async function notingReads<T>(
  slots: readonly Slot[],
  reads: FieldRead[],
  hook: () => T,
): Promise<Awaited<T>> {
  const undo = slots.map((slot) => watchField(slot, (value) => reads.push({ slot, value })));
  try {
    return await hook();
  } finally {
    for (const step of undo) step();
  }
}

/** Gives the function that ends the watch. */
function watchField([{ model }, { field }]: Slot, onRead: (value: unknown) => void): () => void {
  const { holder, key } = model.members.get(field) as Member;
  const original = Object.getOwnPropertyDescriptor(holder, key) as PropertyDescriptor;
  const get = (): unknown => {
    const value = original.get ? original.get() : original.value;
    onRead(value);
    return value;
  };
  const set = (value: unknown): void => setField(holder, key, value);
  Object.defineProperty(holder, key, { get, set });
  return () => {
    const isUnassigned = Object.getOwnPropertyDescriptor(holder, key)?.get === get;
    if (isUnassigned) Object.defineProperty(holder, key, original);
  };
}

/** A warning for each field to which config has given another value than the one that was read. */
export function changedFieldWarnings(reads: readonly FieldRead[]): string[] {
  return reads.flatMap(({ slot: [{ model, origins }, parameter], value }) => {
    const best = origins.get(parameter.field);
    const origin = best && [best, ...(best.merged ?? [])].find(({ source }) => source === "config");
    const { isDeepStrictEqual } = process.getBuiltinModule("node:util");
    if (!origin || isDeepStrictEqual(value, model.read(parameter))) return [];
    const field = `${parameter.label} (${model.label}.${parameter.field})`;
    return `${placeOf(origin)} changes ${field} after configSources has read it, so the config was chosen by its earlier value; set it outside config`;
  });
}
