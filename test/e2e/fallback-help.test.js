import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { expect, test } from "vitest";
import { projectWith, ROOT } from "../support/files.js";
import { lacks, node, run } from "../support/processes.js";

const cwd = projectWith({
  "guarded.js": 'console.error("no token"); process.exit(3);',
  "app.js": `
    import { exit } from "node:process";
    import { text } from "node:stream/consumers";
    import { execute, lazy, main } from "pintail";
    const say = () => { console.log("no command"); console.error("no command"); };
    const die = () => { say(); process.exit(3); };
    const helpers = {
      die,
      named() { say(); exit(3); },
      code() { say(); process.exitCode = 3; return () => {}; },
      async later() { await new Promise((resolve) => setTimeout(resolve, 5)); die(); },
      callback: () => new Promise(() => process.stderr.write("no command", die)),
      module: () => lazy(() => import("./guarded.js")),
      input: async () => void (await text(process.stdin)),
      quiet: () => void process.exit(3),
    };
    process.on("exit", (code) => console.error("exit", code));
    const app = { name: "app", subcommands: () => ({ list() {} }), fallback: () => helpers[process.env.HELPER]() };
    if (process.env.BESIDE) execute(app, { argv: ["--help"] }), execute((ctx) => ctx.print("beside"));
    else main(app);`,
});

const HELP = { status: 0, stdout: expect.stringMatching(/^Usage: app /), stderr: "exit 0\n" };

test.concurrent.each(["die", "named", "code", "later", "callback", "module"])(
  "help is all that is shown if the fallback's helper refuses the line: %s",
  async (HELPER) => {
    const options = { cwd, env: { HELPER } };
    expect(await node(["app.js", "--help"], options)).toMatchObject(HELP);
    expect((await node(["app.js"], options)).status).toBe(3);
  },
);

test("help does not wait for the input that a helper reads", async () => {
  const env = { ...process.env, HELPER: "input" };
  const child = spawn(process.execPath, ["app.js", "--help"], { cwd, env, timeout: 20_000 });
  expect(await once(child, "exit")).toEqual([0, null]);
});

test("another run in the process keeps its output", async () => {
  const { stdout } = await node(["app.js"], { cwd, env: { HELPER: "later", BESIDE: "1" } });
  expect(stdout).toMatch(/^beside\nUsage: app /);
});

for (const [name, helper, ...words] of [
  ["node", "named"],
  ["bun", "quiet"],
  ["deno", "quiet", "run", "--allow-all"],
]) {
  const program = join(ROOT, "test/runtimes/node_modules/.bin", name);
  test.skipIf(lacks(program))(`help outlives the exit on the current ${name}`, async () => {
    const options = { cwd, env: { HELPER: helper } };
    expect(await run(program, [...words, "app.js", "--help"], options)).toMatchObject(HELP);
  });
}
