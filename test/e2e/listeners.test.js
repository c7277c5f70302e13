import { existsSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test, vi } from "vitest";
import { folderWith, projectWith, useLibraries } from "../support/files.js";
import { pauseAsPerson, start } from "../support/processes.js";

const cwd = projectWith({
  "app.js": `
    import { writeSync } from "node:fs";
    import { setTimeout as sleep } from "node:timers/promises";
    import { execa } from "execa";
    import { main } from "pintail";
    import lockfile from "proper-lockfile";
    import { onExit } from "signal-exit";
    const say = (text) => writeSync(1, text + "\\n");
    const { WITH, FOLDER, DEAF } = process.env;
    const uses = {
      execa() {
        const script = "trap 'touch ended; exit' TERM; touch started; for n in $(seq 600); do sleep 0.05; done";
        execa("sh", ["-c", script], { cwd: FOLDER, stdio: "ignore", reject: false });
      },
      lock: () => lockfile.lock(FOLDER + "/file"),
      onExit: () => onExit((code, signal) => void say("onExit " + code + " " + signal)),
      broken: () => onExit(() => { throw new Error("broken"); }),
      own: () => process.on("SIGTERM", () => say("own")),
    };
    main(async (ctx) => {
      ctx.defer(() => say("deferred"));
      ctx.signal.onabort = () => say("aborted");
      for (const name of WITH.split(" ")) await uses[name]();
      say("ready");
      await sleep(50_000, 0, { signal: DEAF ? undefined : ctx.signal });
    }, { gracePeriod: 40_000 });`,
});
useLibraries(cwd, "execa", "proper-lockfile", "signal-exit");

async function ready(WITH, env) {
  const FOLDER = folderWith({ file: "" });
  const running = start(process.execPath, ["app.js"], { cwd, env: { WITH, FOLDER, ...env } });
  await running.prints("ready");
  const has = (name) => existsSync(join(FOLDER, name));
  const gets = (name) => vi.waitUntil(() => has(name), { timeout: 20_000 });
  return { ...running, has, gets };
}

describe.concurrent("listeners that wait to be the last", () => {
  test.each(["SIGINT", "SIGTERM", "SIGHUP"])(
    "have their turn after cleanup on %s",
    async (signal) => {
      const { child, ended } = await ready("onExit");
      child.kill(signal);
      expect(await ended).toMatchObject({
        signal,
        stdout: `ready\naborted\ndeferred\nonExit null ${signal}\n`,
      });
    },
  );

  // These two use different major versions of signal-exit.
  test.each(["execa lock", "lock execa", "own lock execa"])(
    "%s: the child ends and the lock goes",
    async (uses) => {
      const { child, ended, has, gets } = await ready(uses);
      await gets("started");
      expect(has("file.lock")).toBe(true);
      child.kill("SIGTERM");
      expect((await ended).signal).toBe("SIGTERM");
      expect(has("file.lock")).toBe(false);
      await gets("ended");
    },
  );

  test("the program's own listener is still called once", async () => {
    const { child, ended } = await ready("own onExit");
    child.kill("SIGTERM");
    expect((await ended).stdout).toBe("ready\naborted\nown\ndeferred\nonExit null SIGTERM\n");
  });

  test("a second signal gives them their turn too", async () => {
    const { child, ended, prints, has } = await ready("lock", { DEAF: "1" });
    child.kill("SIGINT");
    await prints("aborted");
    await pauseAsPerson();
    child.kill("SIGINT");
    expect(await ended).toMatchObject({ signal: "SIGINT", stdout: "ready\naborted\n" });
    expect(has("file.lock")).toBe(false);
  });

  test("one that throws does not change how the process ends", async () => {
    const { child, ended } = await ready("broken");
    child.kill("SIGTERM");
    expect((await ended).signal).toBe("SIGTERM");
  });
});
