// The answers are mow.cli's, with a line accepted where it accepts some placement of its flags.
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { commandFor, sharesOf } from "../../support/grammar.js";

const suites = JSON.parse(readFileSync(new URL("usage-cases.json", import.meta.url), "utf8"));

describe.each(suites)("$usage", ({ usage, cases }) => {
  test.each(cases)("$argv", async ({ argv, args }) => {
    expect(await sharesOf(commandFor(usage), argv)).toEqual(args);
  });
});
