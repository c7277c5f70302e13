import { PassThrough } from "node:stream";
import { arg, env, flag, lazy } from "pintail";
import { describe } from "pintail/help";
import { invoke } from "pintail/testing";
import { expect, test, vi } from "vitest";

class Run {
  description = "Run tests";
  spec = arg.path({ list: true, optional: true, help: "The files" });
  grep = flag.string({ short: "g" });
  invert = flag.boolean();
  reporter = flag.string({ category: "Output" });
  secretly = flag.boolean({ hidden: true });
  token = env.string();
  flagGroups = [{ when: "invert", requires: ["grep"] }];
  run() {}
}
const mocha = (members) => ({
  name: "mocha",
  debug: flag.boolean(),
  subcommands: () => ({ run: Run, init() {}, help: false, completion: false }),
  fallback: () => Run,
  ...members,
});
const helpOf = async (root, line = "--help") => (await invoke(root, line)).stdout;

test("the root's page has the default command's usage, arguments, flags and rules", async () => {
  expect(await helpOf(mocha())).toBe(`Usage: mocha [flags] [COMMAND]
       mocha [flags] [SPEC...]

Commands:
  run   Run tests (default)
  init

Arguments:
  SPEC...                  The files

Flags:
      --debug
  -h, --help               Show help

Flags of the default command:
  -g, --grep GREP
      --invert

Output:
      --reporter REPORTER

Environment:
  TOKEN

Flag rules:
  --invert requires --grep
`);
});

test.each(["compact", "man", "markdown", "json"])("so has the %s page", async (format) => {
  const text = await helpOf(mocha({ subcommands: () => ({ init() {} }) }), `--help=${format}`);
  expect(text).toMatch(/\[SPEC\.\.\.\][\s\S]*reporter/);
  expect(text).not.toContain("secretly");
});

test("describe has it, also for a group further down", async () => {
  const fallback = vi.fn((ctx) => ctx.path.length === 2 && Run);
  const [group] = (await describe({ subcommands: () => ({ test: mocha({ fallback }) }) })).command
    .commands;
  expect(group.defaultCommand.usage).toBe("cli test [flags] [SPEC...]");
  expect(group.commands.map(({ isDefault }) => isDefault)).toEqual([true, undefined]);
});

test("a root with nothing but a fallback has one table of flags", async () => {
  const text = await helpOf({ grep: flag.string(), fallback: () => Run });
  expect(text).toMatch(/^Usage: cli \[flags\] \[SPEC...\]\n\n/);
  expect(text).toMatch(/Flags:\n.*--grep.*\n.*--invert\n.*--help/);
});

test("a lazy default is loaded and marked, and its siblings are not loaded", async () => {
  const other = vi.fn();
  const subcommands = () => ({ other: lazy(other, {}), run: lazy(() => Run, {}) });
  const text = await helpOf(mocha({ subcommands, fallback: () => lazy(() => Run) }));
  expect(text).toMatch(/run +\(default\)[\s\S]*--grep/);
  expect(other).not.toHaveBeenCalled();
});

const die = () => process.exit(3);

test.each([
  ["declines", () => undefined],
  ["throws", () => Promise.reject(new Error("no such command"))],
  ["exits", () => process.exit(1)],
  ["exits through a helper", () => die()],
  ["aborts", (ctx) => ctx.abort(new Error("no such command"))],
  ["prints", (ctx) => ctx.print("no such command")],
  ["shows help", (ctx) => ctx.showHelp()],
  ["reads the input", (ctx) => ctx.stdin.toArray().then(() => undefined)],
  ["is its own group", ({ leaf }) => leaf],
])("help works as before if the fallback %s", async (_, fallback) => {
  const { stdout } = await invoke(mocha({ fallback }), "--help", { stdin: new PassThrough() });
  expect(stdout).toMatch(/^Usage: mocha \[flags\] \[COMMAND\]\n\n/);
});
