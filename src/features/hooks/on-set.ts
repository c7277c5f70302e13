import type { Binder } from "../../kernel/bind/binder.js";
import { throwIfError } from "../../kernel/bind/validators.js";

/** Calls each `onSet`: for what was not typed, then for the flags as typed, then for the arguments. */
export async function callOnSet({ route, items, ctx }: Binder): Promise<void> {
  const calls = route.chain.flatMap(({ model, origins }) =>
    model.parameters.flatMap((parameter) => {
      const unplaced = origins.get(parameter.field)?.source === "argv" ? route.uses.length : -1;
      return (items.get(parameter) ?? []).map(([value, place = unplaced]) => ({
        place,
        call: () => parameter.options.onSet?.call(model.holderOf(parameter), value, ctx),
      }));
    }),
  );
  for (const { call } of calls.sort((a, b) => a.place - b.place)) throwIfError(await call());
}
