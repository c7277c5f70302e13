import { stripVTControlCharacters } from "node:util";
import { ExitError, flag, UsageError } from "pintail";
import { complete, invoke } from "pintail/testing";
import { expect, test } from "vitest";

const ESC = "\x1b";
const bold = (text) => `${ESC}[1m${text}${ESC}[22m`;
const WORD = `${ESC}[38;5;208mword${ESC}[39m`;
const [on, off] = [{ FORCE_COLOR: "1" }, { FORCE_COLOR: "0" }];

const fail = (error) => ({ run: () => Promise.reject(error) });
const places = (text) => [
  ["description", { description: text }, "--help"],
  ["longDescription", { longDescription: text }, "--help"],
  ["flag help", { a: flag.int({ help: text }) }, "--help"],
  ["category", { a: flag.int({ category: text }) }, "--help"],
  ["defaultText", { a: flag.int({ defaultText: text }) }, "--help"],
  ["example", { examples: [{ command: text }] }, "--help"],
  ["section", { helpSections: [{ body: text }] }, "--help"],
  ["tree", { description: text }, "--help=tree"],
  ["version", { version: text }, "--version"],
  ["Error", fail(new Error(text)), ""],
  ["ExitError", fail(new ExitError(3, text)), ""],
  ["UsageError", fail(new UsageError(text)), ""],
  ["accept", { a: flag.int({ accept: () => text }), run() {} }, "-a 1"],
  ["deprecated", { deprecated: text, run() {} }, ""],
  ["ctx.error", (ctx) => ctx.error(text), ""],
  ["ctx.warn", (ctx) => ctx.warn(new Error(text)), ""],
  ["task", (ctx) => ctx.task(text, () => {}), ""],
];

async function outputOf(command, line, env) {
  const { stdout, stderr } = await invoke(command, line, { env });
  return stdout + stderr;
}

test.each(places(WORD))("the colour of a %s is kept or stripped", async (_, command, line) => {
  expect(await outputOf(command, line, on)).toContain(WORD);
  const plain = await outputOf(command, line, off);
  expect(plain).toContain("word");
  expect([plain.includes(ESC), plain.includes("38;5")]).toEqual([false, false]);
});

test.each(places(`${ESC}[2J${ESC}]0;title\x07`))(
  "other control codes in a %s are escaped",
  async (_, command, line) => {
    expect(await outputOf(command, line, on)).toContain("\\x1b[2J\\x1b]0;title\\x07");
  },
);

test.each(["man", "markdown", "json"])("%s never has colour", async (format) => {
  const text = await outputOf({ description: WORD }, `--help=${format}`, on);
  expect(text).toContain("word");
  expect(text).not.toContain("38;5");
});

test("nor has a description beside a candidate", async () => {
  const { candidates } = await complete({ all: flag.boolean({ help: WORD }) }, "--a");
  expect(candidates).toEqual([{ value: "--all", description: "word" }]);
});

test("colour does not change the layout", async () => {
  const help = Array.from({ length: 40 }, (_, at) => bold(`w${at}`)).join(" ");
  const command = { description: help, all: flag.int({ help, placeholder: bold("N") }) };
  const [colored, plain] = [await outputOf(command, "-h", on), await outputOf(command, "-h", off)];
  expect(stripVTControlCharacters(colored)).toBe(plain);
});

test("a colour that is left on is turned off", async () => {
  expect(await outputOf((ctx) => ctx.error(`${ESC}[31mred`), "", on)).toBe(
    `error: ${ESC}[31mred${ESC}[0m\n`,
  );
});

test.each([
  [{ run: (ctx) => Promise.reject(new Error(ctx.argv[1])), a: flag.string() }],
  [{ run() {}, a: flag.int() }],
  [{ run() {}, a: flag.string({ accept: (text) => `not ${text}` }) }],
])("a colour code that the user typed stays text", async (command) => {
  const text = await outputOf(command, ["-a", `${ESC}[8mhidden`], on);
  expect(text).toContain("\\x1b[8mhidden");
  expect(text).not.toContain(`${ESC}[8m`);
});

test("so does one from a variable or config", async () => {
  const command = {
    a: flag.string({ env: "A" }),
    b: flag.string(),
    configSources: () => [{ b: `${ESC}[7mb` }],
    run: (ctx) => ctx.warn(command.a, command.b, WORD),
  };
  const text = await outputOf(command, "", { ...on, A: `${ESC}[8ma` });
  expect(text).toBe(`warning: \\x1b[8ma \\x1b[7mb ${WORD}\n`);
});

test.each([
  ["4", "24", "4"],
  ["41", "49", "41"],
  ["1;38;5;22", "0", "1;38;5;22"],
  ["48;2;0;0;39", "", "48;2;0;0;39"],
  ["7m\x1b[31m\x1b[39", "27", "7"],
])("the style %j that wraps is off across the next line's indent", async (on, off, again) => {
  const help = `\x1b[${on}m${"word ".repeat(30)}\nend\x1b[${off}m plain`;
  const { stdout } = await invoke({ name: "app", it: flag.boolean({ help }), run() {} }, "--help", {
    env: { FORCE_COLOR: "1" },
  });
  const [first, second, third, last] = stdout.split("\n").filter((line) => /word|plain/.test(line));
  for (const line of [first, second, third]) expect(line.slice(-4)).toBe("\x1b[0m");
  for (const line of [second, third]) expect(line).toContain(`    \x1b[${again}mword`);
  expect(last.trimStart()).toBe(`\x1b[${again}mend\x1b[${off}m plain`);
});
