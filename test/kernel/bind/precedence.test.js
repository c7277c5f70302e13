import { flag } from "pintail";
import { invoke } from "pintail/testing";
import { describe, expect, test } from "vitest";

const SOURCES = ["argv", "env", "config", "default"];

/** For each kind: its declaration, and two values with the form that each source gives them. */
const KINDS = {
  scalar: [
    (options) => flag.int(options),
    { value: 0, argv: "--it 0", env: "0" },
    { value: 2, argv: "--it 2", env: "2" },
  ],
  boolean: [
    (options) => flag.boolean(options),
    { value: false, argv: "--no-it", env: "no" },
    { value: true, argv: "--it", env: "yes" },
  ],
  list: [
    (options) => flag.string({ ...options, list: true }),
    { value: ["a"], argv: "--it a", env: "a" },
    { value: ["b", "c"], argv: "--it b --it c", env: "b,c" },
  ],
};

const pairs = SOURCES.flatMap((high, at) => SOURCES.slice(at + 1).map((low) => [high, low]));

describe.each(Object.entries(KINDS))("%s", (_, [declare, one, other]) => {
  test.each(pairs)("%s wins over %s, whichever holds which value", async (high, low) => {
    for (const [winner, loser] of [
      [one, other],
      [other, one],
    ]) {
      const given = { [high]: winner, [low]: loser };
      class Command {
        it = declare({ env: "IT", default: given.default?.value });
        configSources = () => [{ it: given.config?.value }];
        run = (ctx) => [this.it, ctx.source(this, "it")];
      }
      const { value } = await invoke(Command, given.argv?.argv ?? "", {
        env: { IT: given.env?.env },
      });
      expect(value).toEqual([winner.value, high]);
    }
  });
});

test("within an exclusive group a higher source, or an earlier one, silences the other", async () => {
  const commandFor = (...sources) =>
    class {
      json = flag.boolean();
      yaml = flag.boolean();
      flagGroups = [{ exclusive: ["json", "yaml"] }];
      configSources = () => sources;
      run = () => [this.json, this.yaml];
    };
  expect((await invoke(commandFor({ json: true }), "--yaml")).value).toEqual([false, true]);
  expect((await invoke(commandFor({ yaml: true }, { json: true }), "")).value).toEqual([
    false,
    true,
  ]);
  const { error } = await invoke(commandFor({ json: true, yaml: true }), "");
  expect(error.message).toMatch(/^--json \(from json in the config\) and --yaml .* together$/);
});

test("a silenced flag stays so for onError", async () => {
  class Export {
    json = flag.boolean({ env: "JSON" });
    yaml = flag.boolean();
    flagGroups = [{ exclusive: ["json", "yaml"] }];
    run = () => Promise.reject(new Error("failed"));
    onError = (_, ctx) => ctx.print(this.json, this.yaml);
  }
  expect((await invoke(Export, "--yaml", { env: { JSON: "1" } })).stdout).toBe("false true\n");
});
