import fc from "fast-check";
import { arg, flag, lazy, parse, UsageError } from "pintail";
import { invoke } from "pintail/testing";
import { expect, test } from "vitest";
import { commandWith } from "../../support/commands.js";

const Serve = commandWith(() => ({
  port: flag.int({ short: "p", min: 1, env: "PORT" }),
  ratio: flag.number(),
  format: flag.choice(["json", "text"]),
  tag: flag.string({ short: "t", list: true, separator: "," }),
  json: flag.custom(JSON.parse),
  verbose: flag.count(),
  root: arg.path({ default: "." }),
  rest: arg.rest(),
  aliases: ["s"],
  flagGroups: [{ exclusive: ["port", "ratio"] }],
}));

const Copy = commandWith(() => ({
  from: arg.string({ list: true }),
  to: arg.int(),
  passthrough: "after-argument",
}));

class User {
  id = arg.string();
  subcommands = () => ({ delete: Serve, "a b": Copy });
  fallback = () => Serve;
}

class App {
  verbose = flag.count({ short: "v" });
  force = flag.boolean({ short: "f", local: true });
  about = flag.action(() => "about");
  version = "1";
  subcommands = () => ({ serve: Serve, copy: lazy(() => Copy), user: User });
  unknownFlag = (word) => word.endsWith("!");
}

const NAMES = "serve s copy user delete a b help version completion constructor __proto__".split(
  " ",
);
const FLAGS = "port ratio format tag json verbose force no-force about help version po ver".split(
  " ",
);
const text = fc.oneof(
  fc.constantFrom("", "-", "--", "1", "-5", "1e999", "json", "~", "a,b", "\0", "\ud800"),
  fc.string({ unit: "binary", maxLength: 6 }),
);
const flagWord = fc
  .tuple(fc.constantFrom("--", "--", "-", "—"), fc.constantFrom(...FLAGS), fc.option(text))
  .map(([dashes, name, value]) => dashes + name + (value === null ? "" : `=${value}`));
const cluster = fc.stringMatching(/^-[vfpthV=1!]{1,4}$/);
const word = fc.oneof(fc.constantFrom(...NAMES), text, flagWord, cluster);
const line = fc
  .tuple(fc.constantFrom([], ["serve"], ["copy"], ["user", "7"]), fc.array(word, { maxLength: 5 }))
  .map((parts) => parts.flat());
const options = fc.record({
  abbreviations: fc.boolean(),
  singleDashLong: fc.boolean(),
  env: fc.record({ PORT: text }, { requiredKeys: [] }),
});

test("any argv gives a result or a UsageError", async () => {
  const seen = new Set();
  await fc.assert(
    fc.asyncProperty(line, options, async (argv, given) => {
      const { exitCode, error, stderr } = await invoke(App, argv, given);
      seen.add(error?.code ?? "success");
      if (error) expect(error).toBeInstanceOf(UsageError);
      expect(exitCode).toBe(error ? 2 : 0);
      expect(stderr.replaceAll("\n", "")).not.toMatch(/\p{Cc}/u);
      await parse(App, argv, given).catch((thrown) => expect(thrown).toBeInstanceOf(UsageError));
    }),
    { seed: 20_261_221, numRuns: 4000 },
  );
  // Proof that the lines reach past the first hurdle.
  expect([...seen].sort()).toEqual([
    "ambiguous",
    "extra-argument",
    "invalid-value",
    "missing-argument",
    "missing-command",
    "missing-value",
    "success",
    "unknown-command",
    "unknown-flag",
  ]);
});

test("any text reaches a string flag or argument unchanged", async () => {
  const Echo = commandWith(() => ({ value: flag.string(), words: arg.string({ list: true }) }));
  await fc.assert(
    fc.asyncProperty(word, fc.array(word, { minLength: 1 }), async (value, words) => {
      const bound = await parse(Echo, [`--value=${value}`, "--", ...words]);
      expect({ ...bound }).toEqual({ value, words });
    }),
    { seed: 7, numRuns: 500 },
  );
});
