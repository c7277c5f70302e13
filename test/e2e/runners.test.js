import { describe, expect, onTestFinished, test } from "vitest";
import { projectWith } from "../support/files.js";
import { lacks, pauseAsPerson, start } from "../support/processes.js";
import { Terminal } from "../support/terminal.js";

const cwd = projectWith({
  "package.json": JSON.stringify({
    type: "module",
    scripts: { app: "exec node app.js", outer: "exec npm run --silent app --" },
  }),
  "app.js": `
    import { once } from "node:events";
    import { setTimeout } from "node:timers/promises";
    import { main } from "pintail";
    const close = (ms) => async () => { console.log("closing"); await setTimeout(ms); console.log("closed"); };
    const block = () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 300);
    async function wait({ signal }) {
      const timer = setInterval(() => {}, 1000);
      console.log("ready");
      await once(signal, "abort");
      clearInterval(timer);
    }
    main({ subcommands: () => ({
      quick(ctx) { ctx.defer(close(200)); return wait(ctx); },
      slow(ctx) { ctx.defer(close(40_000)); return wait(ctx); },
      longer(ctx) { ctx.defer(close(800)); return wait(ctx); },
      blocks(ctx) { ctx.defer(close(200)); ctx.signal.onabort = () => { console.log("blocking"); block(); }; return wait(ctx); },
      leftOpen(ctx) { setTimeout(50).then(() => wait(ctx)).then(close(200)); void ctx.signal; },
    }) });`,
});

describe.skipIf(lacks("tmux"))("under npm, which passes Ctrl-C on", () => {
  async function interrupted(script, word) {
    const line = `trap : INT; npm_config_update_notifier=false npm run --silent ${script} -- ${word}; echo ended; read -r _`;
    const terminal = new Terminal(["bash", "-c", line], { cwd });
    onTestFinished(() => terminal.close());
    await terminal.waitFor("ready");
    terminal.press("C-c");
    return terminal;
  }

  test.each([
    ["app", "quick"],
    ["outer", "quick"],
    ["app", "leftOpen"],
  ])("one press lets the cleanup finish: %s %s", async (script, word) => {
    expect(await (await interrupted(script, word)).waitFor("ended")).toContain("closed");
  });

  test("a second press ends it at once", async () => {
    const terminal = await interrupted("app", "slow");
    await terminal.waitFor("closing");
    await pauseAsPerson();
    expect(terminal.screen()).not.toContain("ended");
    terminal.press("C-c");
    expect(await terminal.waitFor("ended")).not.toContain("closed");
  });
});

test.skipIf(process.platform !== "linux")(
  "a copy that npm is slow to send is still a copy",
  async () => {
    const words = ["run", "--silent", "--no-update-notifier", "app", "--", "longer"];
    const { child, prints, ended } = start("npm", words, { cwd, detached: true });
    await prints("ready");
    child.kill("SIGSTOP");
    process.kill(-child.pid, "SIGINT");
    await pauseAsPerson();
    child.kill("SIGCONT");
    expect((await ended).stdout).toBe("ready\nclosing\nclosed\n");
  },
);

test("a copy that has to wait for synchronous work is still a copy", async () => {
  const { child, prints, ended } = start(process.execPath, ["app.js", "blocks"], { cwd });
  await prints("ready");
  child.kill("SIGTERM");
  await prints("blocking");
  child.kill("SIGTERM");
  expect(await ended).toMatchObject({
    signal: "SIGTERM",
    stdout: expect.stringContaining("closed"),
  });
});
