import { arg, env, flag } from "pintail";
import { describe as describeTree, renderers } from "pintail/help";
import { describe, expect, test } from "vitest";
import { z } from "zod";
import { plainText } from "../../../src/addons/diff/change.ts";
import { compare } from "../../../src/addons/diff/compare/index.ts";

const run = () => {};
const leaf = (members = {}) => ({ run, ...members });
const group = (commands, members = {}) => ({ subcommands: () => commands, ...members });
const withDefault = (command, commands, members) =>
  group(commands, { fallback: () => command, ...members });
const one = (declaration) => leaf({ it: declaration });
const text = (options) => flag.string(options);
const on = (options) => flag.boolean(options);
const word = (options) => arg.string(options);
const ruled = (...flagGroups) => leaf({ aa: on(), bb: on(), cc: on(), flagGroups });
const PREFIXES = { abbreviations: true };

const described = (root, options) => describeTree(root, { ...options, name: "app", details: true });
const asHelp = async (root) =>
  JSON.parse(renderers.json(await describeTree(root, { name: "app" })));

function linesOf(before, after, kinds) {
  return compare(before, after)
    .changes.filter(({ kind }) => kinds.includes(kind))
    .map(({ kind, path, sentence }) => `${kind} ${path.join(" ")}: ${plainText(sentence)}`);
}

async function objections(before, after, oldOptions, newOptions = oldOptions) {
  return linesOf(await described(before, oldOptions), await described(after, newOptions), [
    "breaking",
    "unknown",
  ]);
}

test.each([
  ["the command b is gone", group({ a: run, b: leaf({ hidden: true }) }), group({ a: run })],
  ["the alias x of a is gone", group({ a: leaf({ hiddenAliases: ["x"] }) }), group({ a: run })],
  [
    "x stood for a, and now names the command x",
    group({ a: leaf({ aliases: ["x"] }) }),
    group({ a: run, x: run }),
  ],
  ["app: --it is gone", group({ a: run }, { it: on({ hidden: true }) }), group({ a: run })],
  ["-i (for --it) is gone", one(on({ short: "i" })), one(on())],
  ["--no-it is gone", one(on()), one(on({ negatable: false }))],
  ["--no-it is now a flag of its own", one(on()), leaf({ it: on(), noIt: text() })],
  ["--it no longer accepts b", one(flag.choice(["a", "b"])), one(flag.choice(["a"]))],
  [
    "the variable A_IT (for --it) is gone",
    one(on()),
    one(on()),
    { envPrefix: "A" },
    { envPrefix: "B" },
  ],
  ["the variable IT is gone", one(env.string()), leaf()],
  [
    "the variable B now wins over A",
    one(text({ env: ["A", "B"] })),
    one(text({ env: ["B", "A"] })),
  ],
  ["--it is now required", one(text()), one(text({ required: true }))],
  ["the new argument IT is required", leaf(), one(word())],
  ["from number to int", one(flag.number()), one(flag.int())],
  [
    "at most 1m, not 1h",
    one(flag.duration({ max: 3_600_000 })),
    one(flag.duration({ max: 60_000 })),
  ],
  [
    "at least 9007199254740993",
    one(flag.bigint({ min: 2n ** 53n })),
    one(flag.bigint({ min: 2n ** 53n + 1n })),
  ],
  ["at most 2 values", one(word({ list: true })), one(word({ list: true, maxItems: 2 }))],
  ["can no longer be repeated", one(text()), one(text({ once: true }))],
  ["an existing file", one(flag.path()), one(flag.path({ exists: "file" }))],
  ["at most one of --aa and --bb", ruled(), ruled({ exclusive: ["aa", "bb"] })],
  ["--aa now requires --bb", ruled(), ruled({ when: "aa", requires: ["bb"] })],
  [
    "word 1 of 2 now goes to B, not A",
    leaf({ a: word(), b: word() }),
    leaf({ b: word(), a: word() }),
  ],
  [
    "now goes to MODE, not IT",
    one(word({ list: true })),
    leaf({ mode: word({ optional: true }), it: word({ list: true }) }),
  ],
  [
    "app a: --it is no longer inherited",
    group({ a: run }, { it: on() }),
    group({ a: run }, { it: on({ local: true }) }),
  ],
  [
    "from 1 to 2",
    one(flag.int({ default: 1, defaultText: "few" })),
    one(flag.int({ default: 2, defaultText: "few" })),
  ],
  ["--it now needs a value", one(on({ negatable: false })), one(text())],
  [
    "now takes the next word",
    leaf({ a: word(), it: text({ implied: "x" }) }),
    leaf({ a: word(), it: text({ implied: "x", nextWord: true }) }),
  ],
  [
    "was a value for IT in the default command",
    withDefault(one(word()), { a: run }),
    withDefault(one(word()), { a: run, b: run }),
  ],
  [
    "x now names the command a, and was a value for IT",
    group({ a: run }, one(word({ optional: true }))),
    group({ a: leaf({ aliases: ["x"] }) }, one(word({ optional: true }))),
  ],
  [
    "shadows the inherited one",
    group({ a: run }, { it: on({ name: "x" }) }),
    group({ a: one(on({ name: "x" })) }, { it: on({ name: "x" }) }),
  ],
  ["-h now means --it", leaf(), one(text({ short: "h" }))],
  [
    "--po stood for --port, and is now ambiguous",
    leaf({ port: on() }),
    leaf({ port: on(), pool: on() }),
    PREFIXES,
  ],
  [
    "l stood for list, and is now ambiguous",
    group({ list: run }),
    group({ list: run, load: run }),
    PREFIXES,
  ],
  ["abbreviations is now off", one(on()), one(on()), PREFIXES, {}],
  [
    "-all was read letter by letter",
    leaf({ a: on(), l: on() }),
    leaf({ a: on(), l: on(), all: on() }),
  ],
  [
    "starts with -1 is now a flag",
    one(arg.int()),
    leaf({ it: arg.int(), once: on({ short: "1" }) }),
  ],
  ["the words after -- now go to MORE", one(word()), leaf({ it: word(), more: arg.rest() })],
  [
    "is now read by app instead",
    group({ a: one(text()) }),
    group({ a: one(text()) }, { it: on() }),
  ],
  [
    "-x is now read by app instead",
    withDefault(leaf({ it: on(), x: on() }), { a: run }, { it: text() }),
    withDefault(one(on()), { a: run }, { it: text(), x: on() }),
  ],
  [
    "-x=VALUE no longer starts",
    withDefault(leaf({ it: word(), x: text() }), { a: run }),
    withDefault(leaf({ it: word(), x: text() }), { a: run }),
    {},
    { singleDashLong: true },
  ],
  ["no longer runs without a subcommand", group({ a: run }, leaf()), group({ a: run })],
])("breaking: %s", async (message, ...sides) => {
  const found = await objections(...sides);
  expect(found).toEqual([expect.stringContaining(message)]);
  expect(found[0]).toMatch(/^breaking /);
});

test.each([
  [
    "the custom parser of --it changed",
    one(flag.custom((x) => x)),
    one(flag.custom((x) => x.trim())),
  ],
  [
    "the custom parser of --it changed",
    one(flag.custom(z.string().min(1))),
    one(flag.custom(z.string().min(2))),
  ],
  [
    "the schema of --it changed",
    one(flag.json({ schema: z.object({ a: z.int() }) })),
    one(flag.json({ schema: z.object({ b: z.int() }) })),
  ],
  ["the check on --it is new", one(text()), one(text({ accept: (x) => x !== "" }))],
  [
    "grammar changed",
    leaf({ a: on(), b: on(), usage: "[-a] [-b]" }),
    leaf({ a: on(), b: on(), usage: "[-a | -b]" }),
  ],
  ["is computed", one(text({ default: () => "a" })), one(text({ default: () => "b" }))],
  [
    "is a secret",
    one(text({ secret: true, default: "a" })),
    one(text({ secret: true, default: "b" })),
  ],
  ["its validate method is new", leaf(), leaf({ validate() {} })],
  [
    "the name of a plugin",
    group({ a: run }, { discover: () => [] }),
    group({ a: run, b: run }, { discover: () => [] }),
  ],
  [
    "no longer goes to unknownFlag",
    leaf({ unknownFlag: run }),
    leaf({ unknownFlag: run, it: on() }),
  ],
])("cannot tell: %s", async (message, ...sides) => {
  const found = await objections(...sides);
  expect(found).toEqual([expect.stringContaining(message)]);
  expect(found[0]).toMatch(/^unknown /);
});

test.each([
  [
    "a command renamed with an alias",
    group({ a: one(on()) }),
    group({ b: leaf({ it: on(), hiddenAliases: ["a"] }) }),
  ],
  [
    "a flag renamed with an alias",
    leaf({ old: on(), bb: on(), flagGroups: [{ exclusive: ["old", "bb"] }] }),
    leaf({ it: on({ aliases: ["old"] }), bb: on(), flagGroups: [{ exclusive: ["it", "bb"] }] }),
  ],
  ["a renamed argument", leaf({ a: word() }), leaf({ b: word() })],
  [
    "an optional argument at the end",
    leaf({ a: word() }),
    leaf({ a: word(), b: word({ optional: true }) }),
  ],
  ["a flag that moves up", group({ a: one(text()) }), group({ a: run }, { it: text() })],
  ["a setting that becomes a flag", one(env.string()), one(text({ env: "IT" }))],
  ["a choice that becomes a string", one(flag.choice(["a"])), one(text())],
  ["a wider bound", one(flag.int({ min: 5, max: 9 })), one(flag.int({ min: 1, max: 10 }))],
  [
    "a required flag that gets a default",
    one(text({ required: true })),
    one(text({ default: "a" })),
  ],
  ["a looser rule", ruled({ exactlyOne: ["aa", "bb", "cc"] }), ruled({ exclusive: ["aa", "bb"] })],
  [
    "a rule about a new flag",
    one(on()),
    leaf({ it: on(), bb: on(), flagGroups: [{ exclusive: ["it", "bb"] }] }),
  ],
  [
    "a command whose name was no value",
    withDefault(one(arg.int()), { a: run }),
    withDefault(one(arg.int()), { a: run, b: run }),
  ],
  [
    "a command that becomes a default command",
    group({ a: one(text()) }),
    group({ a: withDefault(one(text()), { b: run }) }),
  ],
  ["an equal schema", one(flag.custom(z.string().min(1))), one(flag.custom(z.string().min(1)))],
  [
    "other help",
    one(text({ help: "a", placeholder: "A" })),
    one(text({ help: "b", hidden: true })),
  ],
])("safe: %s", async (_, ...sides) => {
  expect(await objections(...sides)).toEqual([]);
});

test("additions and deprecations are listed once, where they are declared", async () => {
  const before = group({ a: one(flag.choice(["x"])) }, { old: on() });
  const after = group(
    { a: leaf({ it: flag.choice(["x", "y"]), deprecated: true }), b: run },
    { old: on({ deprecated: "use --new" }), new: on() },
  );
  expect(linesOf(await described(before), await described(after), ["added", "deprecated"])).toEqual(
    [
      "added app: new command b",
      "deprecated app: --old is deprecated: use --new",
      "added app: new flag --new",
      "deprecated app: a is deprecated",
      "added app a: --it now accepts y",
    ],
  );
});

describe("a help file", () => {
  const ALL = ["breaking", "unknown", "added"];

  test("does not make hidden things new, or gone", async () => {
    const root = group({ a: leaf({ hidden: true }) }, { it: on({ hidden: true }) });
    expect(linesOf(await asHelp(root), await described(root), ALL)).toEqual([]);
    expect(linesOf(await described(root), await asHelp(root), ["breaking", "added"])).toEqual([]);
  });

  test("takes a flag that help no longer shows for a break", async () => {
    expect(linesOf(await described(one(on())), await asHelp(leaf()), ALL)).toEqual([
      "breaking app: --it is gone, or is now hidden",
    ]);
    expect(linesOf(await described(one(on({ hidden: true }))), await asHelp(leaf()), ALL)).toEqual([
      "unknown app: --it is gone, or is now hidden",
    ]);
  });

  test.each([
    ["an argument", arg],
    ["a setting", env],
  ])("shows that %s is no longer a list", async (_, maker) => {
    const list = one(maker.string({ list: true }));
    for (const before of [await asHelp(list), await described(list)]) {
      expect(linesOf(before, await asHelp(one(maker.string())), ["breaking"])).toEqual([
        "breaking app: IT no longer takes several values",
      ]);
    }
  });

  test("shows a changed default, unless its text may be prose", async () => {
    const after = await described(one(flag.int({ default: 2 })));
    const verdict = async (options) => linesOf(await asHelp(one(flag.int(options))), after, ALL)[0];
    expect(await verdict({ default: 1 })).toMatch(/^breaking .*from 1 to 2/);
    expect(await verdict({ default: 2, defaultText: "few" })).toMatch(/^unknown /);
    expect(await verdict({ default: () => 2 })).toMatch(/^unknown /);
  });
});

test("describe adds nothing unless it is asked for details", async () => {
  expect(JSON.stringify(await describeTree(one(text({ once: true }))))).not.toMatch(
    /details|syntax"/,
  );
});

describe("a default whose text would leave something out", () => {
  const custom = (value) => one(flag.custom(String, { default: value }));
  const json = (value) => one(flag.json({ default: value }));

  test.each([
    ["inner lists", custom, [["a", "b"], ["c"]], [["a"], ["b", "c"]]],
    ["objects in inner lists", custom, [[{ a: 1 }]], [[{ a: 2 }]]],
    ["bytes", custom, Buffer.from([200]), Buffer.from([201])],
    ["a set in JSON", json, { a: new Set([1]) }, { a: new Set([2]) }],
    ["infinities in JSON", json, [Infinity], [-Infinity]],
    ["null in JSON", json, null, undefined],
  ])("is still compared: %s", async (_, declare, was, now) => {
    expect(await objections(declare(was), declare(now))).toEqual([
      expect.stringContaining("the default of --it"),
    ]);
    expect(await objections(declare(was), declare(was))).toEqual([]);
  });

  test("does not depend on the order of keys, at any depth", async () => {
    expect(await objections(json([{ a: { x: 1, y: 2 } }]), json([{ a: { y: 2, x: 1 } }]))).toEqual(
      [],
    );
  });
});

test("a default command that stops or starts being one of the subcommands is noticed", async () => {
  const serve = leaf();
  const named = withDefault(serve, { serve });
  const other = withDefault(leaf(), { serve });
  expect(await objections(named, other)).toEqual([
    "unknown app: the default command may no longer be serve",
  ]);
  expect(await objections(other, named)).toEqual([
    "unknown app: the default command is now serve, and may have been another",
  ]);
  expect(await objections(other, other)).toEqual([]);
});

test("nextWord on a boolean changes which words are its own", async () => {
  const taking = (nextWord) => leaf({ it: on({ nextWord }), file: word() });
  expect(await objections(taking(false), taking(true))).toEqual([
    expect.stringContaining("--it now takes a following true or false"),
  ]);
  expect(await objections(taking(true), taking(false))).toEqual([
    expect.stringContaining("--it no longer takes a following true or false"),
  ]);
  expect(await objections(one(on()), one(on({ nextWord: true })))).toEqual([]);
});
