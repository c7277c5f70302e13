import { arg, binding, inject } from "pintail";
import { complete } from "pintail/testing";
import { expect, test } from "vitest";

class Store {
  names = ["real"];
}

class Open {
  store = inject(Store);
  which = arg.string({ complete: () => this.store.names });
  run() {}
}

test.each([[[]], [[Store]]])(
  "an override reaches a completer, with the bindings %j",
  async (bindings) => {
    const overrides = [binding(Store, { useValue: { names: ["fake"] } })];
    expect((await complete(Open, "", { bindings, overrides })).candidates).toEqual([
      { value: "fake" },
    ]);
  },
);

test("a completer's error is shown only with PINTAIL_DEBUG", async () => {
  expect((await complete(Open, "")).hint).toBeUndefined();
  const { hint } = await complete(Open, "", { env: { PINTAIL_DEBUG: "1" } });
  expect(hint).toMatch(/^The completer failed: .*nothing supplies Store/);
});
