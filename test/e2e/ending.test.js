import { describe, expect, onTestFinished, test } from "vitest";
import { projectWith } from "../support/files.js";
import { lacks, node, run, start } from "../support/processes.js";
import { Terminal } from "../support/terminal.js";

const cwd = projectWith({
  "app.js": `
    import { once } from "node:events";
    import { writeSync } from "node:fs";
    import { setTimeout as sleep } from "node:timers/promises";
    import { ExitError, main } from "pintail";
    const say = (text) => writeSync(1, text + "\\n");
    const forever = () => new Promise(() => setInterval(() => {}, 1000));
    const tidy = (run, more) => ({
      before(ctx) { ctx.defer(async () => { await sleep(20); ctx.info("disposed"); }); },
      after(ctx) { ctx.info("after"); },
      run,
      ...more,
    });
    const commands = {
      obeys: tidy((ctx) => { say("ready"); return sleep(50_000, 0, { signal: ctx.signal }); }),
      server: tidy(async (ctx) => { forever(); say("ready"); await once(ctx.signal, "abort"); await sleep(50); ctx.info("closed"); }),
      deaf: tidy((ctx) => { ctx.signal.onabort = () => say("aborted"); say("ready"); return forever(); }),
      early: tidy(() => say("ran"), { async before(ctx) { forever(); const aborted = once(ctx.signal, "abort"); say("ready"); await aborted; } }),
      busy() { say("ready"); for (;;); },
      busyTidy: tidy(() => { say("ready"); for (;;); }),
      brief: tidy(() => { process.kill(process.pid, "SIGINT"); }),
      raw: tidy((ctx) => { ctx.stdin.setRawMode(true); say("ready " + process.pid); return ctx.task("Working", forever); }),
      print: tidy(async (ctx) => { for (;;) await ctx.print("y"); }),
      flood: tidy(async (ctx) => { writeSync(3, process.pid + "\\n"); for (;;) await ctx.print("y"); }),
      log: tidy(async () => { for (;;) { console.log("y"); await new Promise(setImmediate); } }),
      write: tidy(async () => { for (;;) await new Promise((done) => process.stdout.write("y\\n", done)); }),
      line(ctx) { ctx.print("y"); },
      logLine() { console.log("y"); },
      much() { process.stdout.write("x".repeat(50e6)); forever(); throw new Error("late"); },
      async chatty(ctx) { for (let n = 0; n < 20; n++) { ctx.info("x"); await sleep(10); } for await (const _ of ctx.stdin); say("done"); },
      throws: tidy(() => { setTimeout(() => { throw new Error("stray"); }); return forever(); }),
      rejects: tidy(() => { Promise.reject("stray"); return forever(); }),
      lastMoment() { Promise.reject(new Error("stray")); },
      handled: tidy(() => { setTimeout(() => { throw new Error("stray"); }); return forever(); }, { onError: () => 5 }),
      stalls: tidy(() => new Promise(() => {})),
      stallsTwice: tidy(() => new Promise(() => {}), { after: () => new Promise(() => {}) }),
      code(ctx) { process.exitCode = Number(ctx.env.CODE); },
      exit(ctx) { throw new ExitError(Number(ctx.env.CODE)); },
      lingers() { setTimeout(() => say("still here"), 50); },
    };
    main({ subcommands: () => commands }, { gracePeriod: Number(process.env.GRACE ?? 40_000) });`,
});

const CLEAN = "after\ndisposed\n";
const app = (word, env) => node(["app.js", word], { cwd, env });
const bash = (script) =>
  run("bash", ["-c", `set -o pipefail; app() { "$0" app.js "$@"; }; ${script}`, process.execPath], {
    cwd,
  });

async function signalled(word, signal, env) {
  const running = start(process.execPath, ["app.js", word], { cwd, env });
  await running.prints("ready");
  running.child.kill(signal);
  return running;
}

describe.concurrent("signals", () => {
  test.each(["SIGINT", "SIGTERM", "SIGHUP"])(
    "%s aborts, cleans up, prints no error, and ends the process",
    async (signal) => {
      expect(await (await signalled("obeys", signal)).ended).toMatchObject({
        signal,
        stderr: CLEAN,
      });
    },
  );

  test("a command that returns normally gets its cleanup", async () => {
    expect(await (await signalled("server", "SIGTERM")).ended).toMatchObject({
      signal: "SIGTERM",
      stderr: `closed\n${CLEAN}`,
    });
  });

  test("one that does not return is left after the grace period", async () => {
    expect(await (await signalled("deaf", "SIGINT", { GRACE: "100" })).ended).toMatchObject({
      signal: "SIGINT",
      stderr: CLEAN,
    });
  });

  test("a second signal ends it at once", async () => {
    const { child, prints, ended } = await signalled("deaf", "SIGINT");
    await prints("aborted");
    child.kill("SIGTERM");
    expect(await ended).toMatchObject({ signal: "SIGTERM", stderr: "" });
  });

  test("no further stage starts", async () => {
    expect(await (await signalled("early", "SIGINT")).ended).toMatchObject({
      signal: "SIGINT",
      stdout: "ready\n",
      stderr: "after\n",
    });
  });

  test.each([
    ["busy", "SIGINT"],
    ["busyTidy", "SIGQUIT"],
  ])("the loop of %s dies of %s", async (word, signal) => {
    expect((await (await signalled(word, signal)).ended).signal).toBe(signal);
  });

  test("one reaches a loop that does nothing but await its prints", async () => {
    const script =
      'GRACE=50 "$0" app.js flood 3>&1 >/dev/null | { read -r pid; kill -TERM "$pid"; }';
    expect(await bash(script)).toMatchObject({
      status: 143,
      stderr: expect.stringContaining(CLEAN),
    });
  });

  test("one that comes during synchronous work is not lost", async () => {
    expect(await app("brief")).toMatchObject({ signal: "SIGINT", stderr: CLEAN });
  });
});

describe.skipIf(lacks("tmux"))("on a terminal", () => {
  function open(script, env) {
    const terminal = new Terminal(["bash", "--norc"], {
      cwd,
      env: { PS1: "$ ", NODE: process.execPath, ...env },
    });
    onTestFinished(() => terminal.close());
    terminal.type(`clear; ${script}\n`);
    return terminal;
  }

  test("Ctrl-C stops the shell's loop", async () => {
    const terminal = open(`bash -c 'for n in 1 2; do "$NODE" app.js obeys; echo next; done'`);
    await terminal.waitFor(/^ready/);
    terminal.press("C-c");
    expect(await terminal.waitFor(/\$$/)).toMatch(/^ready\n\^Cafter\ndisposed\n+\$$/);
  });

  test("the spinner goes and the terminal's mode comes back", async () => {
    const terminal = open(
      `sh -c 'old=$(stty -g); "$NODE" app.js raw; [ "$old" = "$(stty -g)" ]; echo "restored $?"'`,
      { GRACE: "50" },
    );
    const [, pid] = /ready (\d+)/.exec(await terminal.waitFor("Working"));
    process.kill(Number(pid), "SIGTERM");
    const screen = await terminal.waitFor(/restored \d/);
    expect(screen).toContain("restored 0");
    expect(screen).not.toContain("Working");
  });
});

describe.concurrent("pipes", () => {
  test.each(["print", "log", "write"])("%s | head ends quietly, with cleanup", async (word) => {
    expect(await bash(`app ${word} | head -1`)).toMatchObject({
      status: 141,
      stdout: "y\n",
      stderr: CLEAN,
    });
  });

  test("all that was written before a failure reaches a slow reader", async () => {
    const { status, stdout, stderr } = await bash("app much | { sleep 1; wc -c; }");
    expect([status, stdout.trim(), stderr]).toEqual([1, "50000000", "app much: late\n"]);
  });

  test.each(["line", "logLine", "print"])("%s > /dev/full is an error", async (word) => {
    const { status, stderr } = await bash(`app ${word} >/dev/full`);
    expect([status, stderr.match(/cannot write to standard output\n.*ENOSPC/g)?.length]).toEqual([
      1, 1,
    ]);
  });

  test.each(["<&-", "2>&-", "2> >(exit)"])("%s crashes nothing", async (redirection) => {
    expect(await bash(`app chatty ${redirection}`)).toMatchObject({ status: 0, stdout: "done\n" });
  });
});

describe.concurrent("stray failures", () => {
  const STALL = "it is waiting for a promise that can never settle\n";

  test.each([
    ["throws", 1, "after\napp throws: stray\ndisposed\n"],
    ["rejects", 1, "after\napp rejects: stray\ndisposed\n"],
    ["lastMoment", 1, "app lastMoment: stray\n"],
    ["handled", 5, CLEAN],
    ["stalls", 1, `after\napp stalls: ${STALL}disposed\n`],
    ["stallsTwice", 1, `app stallsTwice: ${STALL}app stallsTwice: ${STALL}disposed\n`],
  ])("%s", async (word, status, stderr) => {
    expect(await app(word)).toMatchObject({ status, stderr });
  });

  test.each([
    ["code", "4", 4],
    ["code", "256", 1],
    ["exit", "512", 1],
    ["exit", "-256", 1],
    ["exit", "0.5", 1],
  ])("%s %s gives %i", async (word, CODE, status) => {
    expect((await app(word, { CODE })).status).toBe(status);
  });

  test("what a successful command left running goes on", async () => {
    expect(await app("lingers")).toMatchObject({ status: 0, stdout: "still here\n" });
  });
});
