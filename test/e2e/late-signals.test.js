import { describe, expect, test } from "vitest";
import { projectWith, useLibraries } from "../support/files.js";
import { node, pauseAsPerson, start } from "../support/processes.js";

const cwd = projectWith({
  "app.js": `
    import { createServer } from "node:net";
    import { setTimeout as sleep } from "node:timers/promises";
    import { main } from "pintail";
    import { onExit } from "signal-exit";
    const say = (text) => console.log(text);
    const forever = () => setInterval(() => {}, 1000);
    const serve = ({ signal }) => {
      createServer().listen({ port: 0, host: "127.0.0.1", signal })
        .on("close", () => setTimeout(say, 30, "closed"));
    };
    const deaf = ({ signal }) => { signal.onabort = () => say("aborted"); forever(); };
    const option = new AbortController();
    const commands = {
      serve,
      deaf,
      unread: () => void forever(),
      readLater: (ctx) => void setTimeout(serve, 50, ctx),
      rejects(ctx) { serve(ctx); sleep(50_000, 0, { signal: ctx.signal }); },
      library(ctx) { serve(ctx); onExit(() => say("onExit")); },
      own(ctx) { process.once("SIGTERM", () => setTimeout(say, 200, "own")); serve(ctx); },
      reloads(ctx) { process.on("SIGHUP", () => say("reloaded")); serve(ctx); },
      raisesAgain(ctx) { process.once("SIGTERM", () => process.kill(process.pid)); deaf(ctx); },
      lastMoment(ctx) { void ctx.signal; setTimeout(() => process.kill(process.pid, "SIGINT"), 200); },
      byOption(ctx) { serve(ctx); setTimeout(() => option.abort(), 50); },
    };
    main({
      after() { say("after"); setTimeout(say, 100, "ready"); },
      subcommands: () => commands,
    }, { gracePeriod: Number(process.env.GRACE ?? 60_000), signal: option.signal });`,
});
useLibraries(cwd, "signal-exit");

async function signalled(word, signal, env) {
  const running = start(process.execPath, ["app.js", word], { cwd, env });
  await running.prints("ready");
  running.child.kill(signal);
  return running;
}

const ending = (signal, lines) => ({
  status: signal ? null : 0,
  signal,
  stdout: `after\nready\n${lines}`,
  stderr: "",
});

describe.concurrent("after run has returned", () => {
  test.each([
    ["serve", "SIGINT", "closed\n"],
    ["serve", "SIGTERM", "closed\n"],
    ["serve", "SIGHUP", "closed\n"],
    ["readLater", "SIGTERM", "closed\n"],
    ["rejects", "SIGTERM", "closed\n"],
    ["library", "SIGTERM", "closed\nonExit\n"],
    ["raisesAgain", "SIGTERM", "aborted\n"],
    ["unread", "SIGINT", ""],
  ])("%s stops, and ends by %s", async (word, signal, lines) => {
    expect(await (await signalled(word, signal)).ended).toEqual(ending(signal, lines));
  });

  test("what does not stop is left after the grace period", async () => {
    const { ended } = await signalled("deaf", "SIGTERM", { GRACE: "50" });
    expect(await ended).toEqual(ending("SIGTERM", "aborted\n"));
  });

  test("or at a second signal", async () => {
    const { child, prints, ended } = await signalled("deaf", "SIGINT");
    await prints("aborted");
    await pauseAsPerson();
    child.kill("SIGINT");
    expect(await ended).toEqual(ending("SIGINT", "aborted\n"));
  });

  test("the program's own listener decides how it ends", async () => {
    const { ended } = await signalled("own", "SIGTERM", { GRACE: "0" });
    expect(await ended).toMatchObject({ status: 0, stdout: expect.stringMatching(/closed/) });
    expect((await ended).stdout).toContain("own");
  });

  test("and SIGHUP may still mean reload", async () => {
    const { child, prints, ended } = await signalled("reloads", "SIGHUP");
    await prints("reloaded");
    child.kill("SIGTERM");
    expect(await ended).toEqual(ending("SIGTERM", "reloaded\nclosed\n"));
  });

  test("a signal during the very last work is not lost", async () => {
    expect(await node(["app.js", "lastMoment"], { cwd })).toEqual(ending("SIGINT", ""));
  });

  test("the signal option still aborts ctx.signal", async () => {
    expect((await node(["app.js", "byOption"], { cwd })).stdout).toContain("closed");
  });
});
