import { describe, expect, test } from "vitest";
import { projectWith } from "../support/files.js";
import { node, start } from "../support/processes.js";

const cwd = projectWith({
  "signals.js": `
    import { setTimeout as sleep } from "node:timers/promises";
    import { main } from "pintail";
    process.on("SIGHUP", () => console.log("reloaded"));
    main(async (ctx) => {
      ctx.defer(async () => { await sleep(20); console.log("deferred"); });
      console.log("ready");
      await sleep(50_000, 0, { signal: ctx.signal });
    }, { signals: JSON.parse(process.env.SIGNALS) });`,
  "stray.js": `
    import { setTimeout as sleep } from "node:timers/promises";
    const [runner, method, events, failure] = process.argv.slice(2);
    for (const event of events.split(",")) {
      process[method](event, (error, origin) => {
        console.log(event, error instanceof Error, error.code, typeof origin === "string" && origin);
      });
    }
    const failures = {
      error: () => void Promise.reject(Object.assign(new Error("x"), { code: "MINE" })),
      text: () => void Promise.reject("x"),
      thrown: () => setTimeout(() => { throw new Error("x"); }),
    };
    const run = async () => { failures[failure](); await sleep(50); console.log("went on"); };
    if (runner === "node") run();
    else (await import("pintail")).main(run, { argv: [] });`,
});

async function catching(signals) {
  const env = { SIGNALS: JSON.stringify(signals) };
  const running = start(process.execPath, ["signals.js"], { cwd, env });
  await running.prints("ready");
  return running;
}

describe.concurrent("the signals option", () => {
  test("leaves SIGHUP to the program", async () => {
    const { child, prints, ended } = await catching(["SIGINT", "SIGTERM"]);
    child.kill("SIGHUP");
    await prints("reloaded");
    child.kill("SIGTERM");
    expect(await ended).toMatchObject({ signal: "SIGTERM", stdout: "ready\nreloaded\ndeferred\n" });
  });

  test.each([
    [["SIGUSR2"], "SIGUSR2", "ready\ndeferred\n"],
    [["SIGTERM", "SIGTERM", "SIGBREAK"], "SIGTERM", "ready\ndeferred\n"],
    [["SIGINT"], "SIGTERM", "ready\n"],
    [[], "SIGINT", "ready\n"],
  ])("%j, and %s", async (signals, signal, stdout) => {
    const { child, ended } = await catching(signals);
    child.kill(signal);
    expect(await ended).toMatchObject({ signal, stdout });
  });
});

describe.concurrent.each(["on", "once"])("listeners added with %s", (method) => {
  test.each([
    ["uncaughtException", "error"],
    ["uncaughtException", "text"],
    ["uncaughtException", "thrown"],
    ["uncaughtException,uncaughtExceptionMonitor", "error"],
    ["uncaughtException,unhandledRejection", "error"],
    ["unhandledRejection", "text"],
  ])("%s get %s as in plain Node", async (events, failure) => {
    const under = (runner) => node(["stray.js", runner, method, events, failure], { cwd });
    const plain = await under("node");
    expect(plain.stdout).toMatch(/^un.*\nwent on\n$/s);
    expect(await under("pintail")).toEqual(plain);
  });
});
