import { readFileSync } from "node:fs";
import { arg, flag } from "pintail";
import { describe, expect, test } from "vitest";
import { commandWith, outcome } from "../../support/commands.js";

const suites = JSON.parse(readFileSync(new URL("argv-cases.json", import.meta.url), "utf8"));

function declare([maker, ...values]) {
  const [family, type] = maker.split(".");
  return { arg, flag }[family][type](...values);
}

const mapValues = (record, change) =>
  Object.fromEntries(Object.entries(record).map(([key, value]) => [key, change(value)]));

describe.each(suites)("$name", ({ fields, cases }) => {
  const Command = commandWith(() => mapValues(fields, declare));

  test.each(cases)("$argv with $env", async ({ argv, env = {}, values, error }) => {
    const expected = error ? { error } : mapValues(values, (value) => value ?? undefined);
    const actual = await outcome(Command, argv, { env });
    for (const [field, value] of Object.entries(expected))
      expect(actual).toHaveProperty([field], value);
  });
});
