import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { projectWith, ROOT, useLibraries } from "../support/files.js";
import { lacks, node, run } from "../support/processes.js";
import { Terminal } from "../support/terminal.js";

const cwd = projectWith({
  "app.js": `
    import { spinner } from "@clack/prompts";
    import { flag, inject, main } from "pintail";
    const say = console.log;
    class Pool { dispose() { say("pool"); } }
    class Slow { async dispose() { say("slow"); } }
    const deferring = (cleanup, code) => (ctx) => { ctx.defer(cleanup); process.exit(code); };
    const commands = {
      all: {
        pool: inject(Pool),
        slow: inject(Slow),
        after: () => say("child"),
        async run(ctx) {
          void [this.pool, this.slow];
          ctx.defer(async () => say("async"));
          ctx.defer(() => { say("newest"); ctx.defer(() => say("nested")); });
          await null;
          process.exit(3);
        },
      },
      asyncAfter: { async after() { say("child"); }, run: () => process.exit(3) },
      inAfter: { after() { say("child"); process.exit(4); }, run() {} },
      inDeferred: (ctx) => ctx.defer(() => { say("newest"); process.exit(4); }),
      exitsAgain: deferring(() => { process.exit(0); say("unreachable"); }, 3),
      resets: deferring(() => { process.exitCode = 0; }, 3),
      rethrows: { after(ctx, error) { throw error; }, run: () => process.exit(0) },
      odd: deferring(() => { throw Object.create(null); }, 0),
      fails: {
        token: flag.string({ secret: true, default: "hunter22" }),
        run: deferring(() => { throw new Error("bad hunter22\\x1b"); }, 0),
      },
      later() { setTimeout(() => process.exit(5), 20); },
      spins() { spinner().start("Working"); return new Promise(() => {}); },
    };
    main({
      before: (ctx) => ctx.defer(() => say("oldest")),
      after: (ctx, error) => say("root", error?.exitCode),
      subcommands: () => commands,
    }, { bindings: [Pool, Slow] });`,
});
useLibraries(cwd, "@clack/prompts");

test.concurrent.each([
  ["all", 3, "child, root 3, newest, nested, pool, oldest"],
  ["asyncAfter", 3, "root 3, oldest"],
  ["inAfter", 4, "child, root 4, oldest"],
  ["inDeferred", 4, "root undefined, newest, oldest"],
  ["exitsAgain", 3, "root 3, oldest"],
  ["resets", 3, "root 3, oldest"],
  ["rethrows", 0, "root 0, oldest"],
  ["later", 5, "root undefined, oldest"],
])(
  "process.exit in %s gives %i, and each synchronous cleanup runs once",
  async (word, status, lines) => {
    expect(await node(["app.js", word], { cwd })).toMatchObject({
      status,
      stdout: `${lines.replaceAll(", ", "\n")}\n`,
      stderr: "",
    });
  },
);

test.each([
  ["fails", "error: bad ********\\x1b\n"],
  ["odd", "error: [Object: null prototype] {}\n"],
])("a cleanup that throws then is reported, and the rest still run: %s", async (word, stderr) => {
  expect(await node(["app.js", word], { cwd })).toMatchObject({
    status: 1,
    stdout: "root 0\noldest\n",
    stderr,
  });
});

describe.skipIf(lacks("tmux"))("on a terminal", () => {
  test("Ctrl-C in Clack's spinner runs them", async () => {
    const script = '"$0" app.js spins; echo "ended"; read -r _';
    const terminal = new Terminal(["bash", "-c", script, process.execPath], { cwd });
    onTestFinished(() => terminal.close());
    await terminal.waitFor("Working");
    terminal.press("C-c");
    expect(await terminal.waitFor("ended")).toContain("oldest");
  });
});

test.each(["__complete a b", "--compbash --compgen 1 app app"])(
  "%s never runs the command, even where process.exit does nothing",
  async (line) => {
    const folder = projectWith({
      "app.js": `
        import { writeSync } from "node:fs";
        import { arg, main } from "pintail";
        process.exit = () => {};
        main({ passthrough: true, words: arg.rest(), run: () => writeSync(2, "ran") });`,
    });
    expect((await node(["app.js", ...line.split(" ")], { cwd: folder })).stderr).toBe("");
  },
);

describe("a cleanup that starts asynchronous work on a file", () => {
  const SAVING = `
    import fs from "node:fs";
    import { writeFile } from "node:fs/promises";
    import { inject, main } from "pintail";
    import { onExit } from "signal-exit";
    const save = () => writeFile("state", "new");
    class Store { dispose() { return save(); } }
    const commands = {
      promise: (ctx) => ctx.defer(save),
      callback: (ctx) => ctx.defer(() => fs.writeFile("state", "new", () => {})),
      wrapped: (ctx) => ctx.defer(() => { (async () => { await save(); })(); }),
      twice(ctx) { ctx.defer(save); ctx.defer(() => fs.promises.truncate("state")); },
      again(ctx) { ctx.defer(save); ctx.defer(() => writeFile("other", "")); },
      listener(ctx) { ctx.defer(save); process.on("exit", save); },
      logs(ctx) {
        const descriptor = fs.openSync("log", "w");
        ctx.defer(() => { fs.write(descriptor, "bye", () => {}); fs.unlink("log", () => {}); fs.writeFileSync("state", "new"); });
      },
      after: { after: save, run() {} },
      dispose: { store: inject(Store), run() { void this.store; } },
    };
    main({
      before(ctx) {
        ctx.defer(() => { fs.rmSync("lock"); console.log("oldest"); });
        process.on("exit", (code) => console.log("listener", code));
        if (process.env.SIGNAL_EXIT) onExit(() => console.log("signal-exit"));
      },
      middleware: () => [async (_, next) => { await next(); process.exit(Number(process.env.CODE)); }],
      subcommands: () => commands,
    }, { bindings: [Store] });`;

  async function exiting([program, ...before], word, env) {
    const folder = projectWith({ "app.js": SAVING, state: "old", lock: "" });
    useLibraries(folder, "signal-exit");
    const result = await run(program, [...before, "app.js", word], { cwd: folder, env });
    const state = readFileSync(join(folder, "state"), "utf8");
    return { ...result, state, isLocked: existsSync(join(folder, "lock")) };
  }

  test.concurrent.each(["promise", "callback", "wrapped", "twice", "listener", "after", "dispose"])(
    "leaves the file as it was, and the rest still run: %s",
    async (word) => {
      expect(
        await exiting([process.execPath], word, { CODE: "3", SIGNAL_EXIT: "1" }),
      ).toMatchObject({
        status: 3,
        stdout: "oldest\nlistener 3\nsignal-exit\n",
        stderr: "",
        state: "old",
        isLocked: false,
      });
    },
  );

  test("goes on past work that cannot empty a file", async () => {
    const result = await exiting([process.execPath], "logs", { CODE: "0" });
    expect(result).toMatchObject({ status: 0, state: "new", isLocked: false });
  });

  for (const [name, ...words] of [["node"], ["bun"], ["deno", "run", "--allow-all"]]) {
    const isLocked = name === "deno";
    const program = join(ROOT, "test/runtimes/node_modules/.bin", name);
    test.skipIf(lacks(program)).each(["promise", "callback", "again"])(
      `leaves it whole on the current ${name}: %s`,
      async (word) => {
        expect(await exiting([program, ...words], word, { CODE: "0" })).toMatchObject({
          status: 0,
          stdout: isLocked ? "listener 0\n" : "oldest\nlistener 0\n",
          stderr: "",
          state: expect.stringMatching(/^(old|new)$/),
          isLocked,
        });
      },
    );
  }
});
