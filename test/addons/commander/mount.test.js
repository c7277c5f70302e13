import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { Command } from "commander";
import { lazy } from "pintail";
import { mount } from "pintail/commander";
import { expect, test } from "vitest";
import { projectWith, ROOT } from "../../support/files.js";
import { node, start } from "../../support/processes.js";

const cwd = projectWith({
  "old.js": `
    import { setTimeout } from "node:timers/promises";
    import { program } from "commander";
    import { arg, ExitError, flag, inject } from "pintail";
    import { mount } from "pintail/commander";
    class Show {
      verbose = flag.count({ short: "v" }); words = arg.string({ list: true, optional: true });
      who = inject("who");
      run(ctx) { ctx.print(JSON.stringify([ctx.path.join(" "), this.verbose, this.words, this.who, program.opts()])); }
    }
    class Tool {
      description = "The new part"; aliases = ["t"]; version = "2.0";
      after(ctx) { ctx.info("after"); }
      subcommands() {
        return {
          show: Show,
          fail() { throw new ExitError(9, "no"); },
          wait: (ctx) => { ctx.print("waiting"); return setTimeout(40_000, 0, { signal: ctx.signal }); },
        };
      }
    }
    const collect = (value, all = []) => [...all, value];
    program.name("old").version("1.0").option("-v, --verbose").option("--tag <tag>", "", collect);
    program.command("legacy").argument("[word]").action((word) => console.log(word, JSON.stringify(program.opts())));
    const bindings = [{ token: "who", useValue: "me" }];
    await mount(program, Tool, { bindings });
    await mount(program.command("db"), Show, { name: "peek", bindings });
    await program.parseAsync();`,
});
symlinkSync(join(ROOT, "node_modules/commander"), join(cwd, "node_modules/commander"));

const old = (line) => node(["old.js", ...line.split(" ")], { cwd });

test.each([
  ["tool show -vv a", ["old tool show", 2, ["a"], "me", {}]],
  [
    "-v --tag tool t show -- --tag -V",
    ["old tool show", 0, ["--tag", "-V"], "me", { verbose: true, tag: ["tool"] }],
  ],
  ["db --tag x peek -v -- -a", ["old db peek", 1, ["-a"], "me", { tag: ["x"] }]],
])("the words after its name are Pintail's: %s", async (line, expected) => {
  expect(JSON.parse((await old(line)).stdout)).toEqual(expected);
});

test.each([
  ["legacy tool -v", 0, /^tool \{"verbose":true\}\n$/],
  ["--help", 0, /\n {2}tool\|t +The new part\n/],
  ["--version", 0, /^1\.0\n$/],
  ["tool --version", 0, /^old tool 2\.0\n$/],
  ["tool --help", 0, /^Usage: old tool \[flags\] COMMAND\n(?![\s\S]*completion)/],
  ["help tool", 0, /^Usage: old tool \[flags\] COMMAND\n/],
  ["help tool show", 0, /^Usage: old tool show /],
  ["tool shwo", 2, /^old tool: unknown command "shwo"\. Did you mean "show"/],
  ["tool fail", 9, /^after\nno\n$/],
])("%s exits %i", async (line, code, output) => {
  const { status, stdout, stderr } = await old(line);
  expect([status, stdout + stderr]).toEqual([code, expect.stringMatching(output)]);
});

test("a signal runs its cleanup, and ends the process", async () => {
  const { child, prints, ended } = start(process.execPath, ["old.js", "tool", "wait"], { cwd });
  await prints("waiting");
  child.kill("SIGTERM");
  expect(await ended).toMatchObject({ signal: "SIGTERM", stderr: "after\n" });
});

test("a lazy command with a summary is listed without loading, and a nameless one is refused", async () => {
  const program = new Command("old");
  await mount(program, lazy(expect.unreachable, { name: "later", description: "Not loaded" }));
  await mount(program, { name: "inner", hidden: true, run() {} });
  expect(program.helpInformation()).toMatch(/later +Not loaded/);
  expect(program.helpInformation()).not.toContain("inner");
  await expect(mount(program, { run() {} })).rejects.toThrow("give it { name }");
});
