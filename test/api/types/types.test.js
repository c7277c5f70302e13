import { expect, test } from "vitest";
import { node, TSC } from "../../support/processes.js";

// Each `@ts-expect-error` in these files is an assertion: tsc fails if its line compiles.
test("the type tests compile against the built declarations", async () => {
  expect(await node([TSC, "-p", import.meta.dirname])).toMatchObject({ stdout: "", status: 0 });
});
