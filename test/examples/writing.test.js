import {
  chmodSync,
  chownSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  statSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { invoke } from "pintail/testing";
import { describe, expect, test } from "vitest";
import Tasks from "../../examples/tasks/dist/app.js";
import { folderWith, ROOT } from "../support/files.js";
import { node, start } from "../support/processes.js";

const MAIN = join(ROOT, "examples/tasks/dist/main.js");
const EMPTY = '{ "version": 1, "nextId": 1, "tasks": [] }';
const NOBODY = 65534;

// The save waits at its last step, with the lock held, until the file `go` exists.
const PAUSE = join(
  folderWith({
    "pause.mjs": `
      import { existsSync, promises } from "node:fs";
      import { syncBuiltinESMExports } from "node:module";
      import { setTimeout } from "node:timers/promises";
      const { rename } = promises;
      promises.rename = async (from, to) => {
        console.log("saving");
        while (!existsSync("go")) await setTimeout(10);
        return rename(from, to);
      };
      syncBuiltinESMExports();`,
  }),
  "pause.mjs",
);

function workspace() {
  const cwd = folderWith({ "tasks.json": EMPTY });
  const [file, lock] = [join(cwd, "tasks.json"), join(cwd, "tasks.json.lock")];
  return {
    cwd,
    file,
    lock,
    add: (title) => node([MAIN, "add", title], { cwd }),
    titles: () => JSON.parse(readFileSync(file, "utf8")).tasks.map(({ title }) => title),
    go: () => writeFileSync(join(cwd, "go"), ""),
    async paused(title) {
      const running = start(process.execPath, ["--import", PAUSE, MAIN, "add", title], { cwd });
      await running.prints("saving");
      return running;
    },
  };
}

const makeOld = (path) => utimesSync(path, 1, 1);

describe.concurrent("the lock", () => {
  test.each(["SIGINT", "SIGTERM", "SIGHUP"])("%s during a write releases it", async (signal) => {
    const { paused, go, lock, titles } = workspace();
    const { child, ended } = await paused("a");
    child.kill(signal);
    go();
    expect((await ended).signal).toBe(signal);
    expect([existsSync(lock), titles()]).toEqual([false, ["a"]]);
  });

  test("even if the write never finishes", async () => {
    const { paused, lock, titles } = workspace();
    const { child, ended } = await paused("a");
    child.kill("SIGINT");
    expect((await ended).signal).toBe("SIGINT");
    expect([existsSync(lock), titles()]).toEqual([false, []]);
  });

  test("a killed run's is taken over, by one writer at a time", async () => {
    const { paused, add, cwd, lock, titles } = workspace();
    const { child, ended } = await paused("lost");
    child.kill("SIGKILL");
    await ended;
    expect(existsSync(lock)).toBe(true);
    await Promise.all([..."abcdef"].map(add));
    expect([titles().sort(), readdirSync(cwd)]).toEqual([[..."abcdef"], ["tasks.json"]]);
  });

  test("a run that has lost it saves nothing", async () => {
    const { paused, add, go, lock, titles } = workspace();
    const { ended } = await paused("slow");
    makeOld(join(lock, readdirSync(lock)[0]));
    await add("quick");
    go();
    expect(await ended).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("another took over its lock"),
    });
    expect(titles()).toEqual(["quick"]);
  });

  test.each([
    ["an earlier version's file", (lock) => writeFileSync(lock, "")],
    ["an empty folder", (lock) => mkdirSync(lock)],
  ])("%s does not stay in the way", async (_, leave) => {
    const { add, cwd, lock, titles } = workspace();
    leave(lock);
    makeOld(lock);
    await add("a");
    expect([titles(), readdirSync(cwd)]).toEqual([["a"], ["tasks.json"]]);
  });
});

test("a writer waits for a live one, and can be aborted without taking its lock", async () => {
  const { paused, go, cwd, titles } = workspace();
  const { ended } = await paused("first");
  const signal = AbortSignal.timeout(300);
  expect(await invoke(Tasks, "add second", { cwd, signal })).toMatchObject({
    exitCode: 130,
    stderr: "",
  });
  go();
  expect([(await ended).status, titles()]).toEqual([0, ["first"]]);
});

test.runIf(process.getuid?.() === 0)(
  "root leaves the file and the lock to their owner",
  async () => {
    const { paused, go, cwd, file, lock } = workspace();
    for (const path of [cwd, file]) chownSync(path, NOBODY, NOBODY);
    chmodSync(file, 0o640);
    const { ended } = await paused("a");
    expect(statSync(lock)).toMatchObject({ uid: NOBODY, gid: NOBODY });
    go();
    expect((await ended).status).toBe(0);
    expect(statSync(file)).toMatchObject({ uid: NOBODY, gid: NOBODY, mode: 0o100640 });
  },
);
