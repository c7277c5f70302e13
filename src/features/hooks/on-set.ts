import type { Binder } from "../../kernel/bind/binder.js";
import { throwIfError } from "../../kernel/bind/validators.js";

/**
 * Calls each `onSet`: first for the values that were not typed, then for the flags in the order in
 * which they were typed, and then for the arguments.
 */
export async function callOnSet({ route, onSetValues, ctx }: Binder): Promise<void> {
  const calls = route.chain.flatMap(({ model, origins }) =>
    model.parameters.flatMap((parameter) => {
      const defaultPosition =
        origins.get(parameter.field)?.source === "argv" ? route.uses.length : -1;
      return (onSetValues.get(parameter) ?? []).map(([value, position = defaultPosition]) => ({
        position,
        call: () => parameter.options.onSet?.call(model.holderOf(parameter), value, ctx),
      }));
    }),
  );
  for (const { call } of calls.sort((a, b) => a.position - b.position)) throwIfError(await call());
}
