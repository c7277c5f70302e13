import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { PassThrough, Readable } from "node:stream";
import { inspect } from "node:util";
import { arg, env, flag } from "pintail";
import { driver, ExecError } from "pintail/exec";
import { invoke } from "pintail/testing";
import { expect, test, vi } from "vitest";
import { folderWith } from "../../support/files.js";
import { lacks } from "../../support/processes.js";

const sh = driver("sh", {
  c: flag.string(),
  key: env.string({ secret: true }),
  words: arg.string({ list: true, optional: true, secret: true }),
});
const script = (c, options) => sh.with({ c }).run(options);
const failure = (promise) => promise.then(expect.unreachable, (error) => error);

test("it drives git", async () => {
  class Git {
    dir = flag.path({ name: "C" });
    config = flag.map({ name: "c" });
    subcommands = () => ({
      init: { dir: arg.path() },
      add: { files: arg.path({ list: true }) },
      commit: { message: flag.string() },
      clone: { depth: flag.int(), repo: arg.url(), dir: arg.path({ optional: true }) },
      log: { format: flag.string(), nameOnly: flag.boolean() },
    });
  }
  const cwd = folderWith({ "first/--force": "" });
  const config = { "user.name": "Test", "user.email": "test@example.com" };
  const git = driver("git", Git, { cwd, env: { GIT_CONFIG_NOSYSTEM: "1" } }).with({ config });
  await git.sub("init", { dir: "first" }).run();
  await git
    .with({ dir: "first" })
    .sub("add", { files: ["--force"] })
    .run();
  await git.with({ dir: "first" }).sub("commit", { message: "--amend $(it's) `text`" }).run();
  await git.sub("clone", { repo: new URL(`file://${cwd}/first`), depth: 1, dir: "-copy" }).run();
  const log = git.sub("log", { format: "%s", nameOnly: true });
  expect(await log.run({ cwd: join(cwd, "-copy") })).toEqual({
    exitCode: 0,
    stdout: "--amend $(it's) `text`\n\n--force\n",
    stderr: "",
  });
  expect(await failure(log.run({ env: { GIT_DIR: cwd } }))).toMatchObject({
    exitCode: 128,
    stderr: expect.stringContaining("not a git repository"),
  });
});

test("it takes input of each kind, or none, and variables", async () => {
  for (const input of ["é", Buffer.from("é"), Readable.from(["é"])])
    expect((await script("cat", { input })).stdout).toBe("é");
  expect((await script("cat", { timeout: 0 })).stdout).toBe("");
  expect((await script("true", { input: Buffer.alloc(4_000_000) })).exitCode).toBe(0);
  const call = sh.with({ c: 'echo "$A $KEY [$HOME]"', key: "k" });
  expect((await call.run({ env: { A: "a", HOME: undefined } })).stdout).toBe("a k []\n");
});

test("a stream can be forwarded, and is left open", async () => {
  const stdout = new PassThrough();
  expect(await script("echo out; echo err >&2", { stdout })).toEqual({
    exitCode: 0,
    stdout: "",
    stderr: "err\n",
  });
  expect([String(stdout.read()), stdout.writableEnded, stdout.listenerCount("error")]).toEqual([
    "out\n",
    false,
    0,
  ]);
});

test("a command that lets a failure escape exits as the program did", async () => {
  const { exitCode, stderr, error } = await invoke(() => script("echo no >&2; exit 7"));
  expect([exitCode, stderr]).toEqual([7, "sh -c 'echo no >&2; exit 7': it exited with 7\nno\n"]);
  expect(error).toBeInstanceOf(ExecError);
});

test.each([
  [143, "ended by SIGTERM", () => script("kill $$")],
  [124, "more than 50 ms", () => script("sleep 8 & exec sleep 100", { timeout: 50 })],
  [124, "more than 500 ms", () => script("trap '' TERM; exec sleep 100", { timeout: 500 })],
  [1, "stdout is over 10 bytes", () => script("exec yes", { maxBuffer: 10 })],
  [
    1,
    "its input failed: lost",
    () =>
      script("exec cat", {
        input: new Readable({
          read() {
            this.destroy(new Error("lost"));
          },
        }),
      }),
  ],
  [127, "not found on PATH", () => driver("pintail-absent", {}).run()],
  [126, "chmod +x", () => driver("./plain", {}).run({ cwd: folderWith({ plain: "" }) })],
  [126, "does not exist", () => script("true", { cwd: join(folderWith(), "absent") })],
])("it fails with %i: %s", async (exitCode, reason, start) => {
  expect(await failure(start())).toMatchObject({
    name: "ExecError",
    exitCode,
    message: expect.stringContaining(reason),
  });
});

test("an abort ends the program, or keeps it from starting", async () => {
  const cwd = folderWith();
  const controller = new AbortController();
  const options = { cwd, signal: controller.signal };
  const running = failure(script("touch started; exec sleep 100", options));
  await vi.waitUntil(() => existsSync(join(cwd, "started")), 20_000);
  controller.abort("enough");
  expect([await running, await failure(script("touch again", options))]).toEqual([
    "enough",
    "enough",
  ]);
  expect(existsSync(join(cwd, "again"))).toBe(false);
});

const isRunning = (pid) =>
  /^[^Z]/.test(spawnSync("ps", ["-o", "stat=", "-p", pid.trim()], { encoding: "utf8" }).stdout);

test.skipIf(lacks("ps") || process.platform !== "linux").each([
  ["a child", "sleep 100 & echo $! >pid; wait"],
  ["a child's child", "sh -c 'sleep 100 & echo $! >pid; wait' & wait"],
  ["one that ignores SIGTERM", `sh -c 'trap "" TERM; echo $$ >pid; exec sleep 100' & wait`],
  ["one whose parent has exited", "sleep 100 & echo $! >pid"],
  ["one with no variables", "env -i sleep 100 & echo $! >pid; wait"],
])("ending a program also ends %s", async (_, text) => {
  const cwd = folderWith({ pid: "" });
  const controller = new AbortController();
  const running = failure(script(text, { cwd, signal: controller.signal }));
  const pid = await vi.waitUntil(() => readFileSync(join(cwd, "pid"), "utf8"), 20_000);
  expect(isRunning(pid)).toBe(true);
  controller.abort("enough");
  await running;
  await vi.waitUntil(() => !isRunning(pid), 5000);
});

test.skipIf(lacks("ps"))("a timeout ends the program's children, and no other call's", async () => {
  const other = script("sleep 2; echo done", { timeout: 50_000 });
  const { stdout } = await failure(script("sleep 100 & echo $!; wait", { timeout: 1000 }));
  expect([/^\d+\n$/.test(stdout), isRunning(stdout)]).toEqual([true, false]);
  expect((await other).stdout).toBe("done\n");
});

test("no error holds a secret", async () => {
  const call = sh.with({
    c: 'echo "$0 $KEY"; echo "bad $0" >&2; exit 1',
    words: ["hunter2"],
    key: "swordfish",
  });
  const errors = [
    await failure(call.run()),
    await failure(call.run({ env: { PATH: folderWith() } })),
  ];
  expect(errors.map(({ exitCode }) => exitCode)).toEqual([1, 127]);
  expect(inspect(errors, { depth: 9 })).not.toMatch(/hunter2|swordfish/);
});

test("a runner takes the place of the process, after every check", async () => {
  const runner = vi.fn(({ argv }) =>
    argv[1] === "bad" ? { exitCode: 3, stderr: "no" } : undefined,
  );
  const validate = async (word) => expect(word).not.toBe("refused");
  const tool = driver(
    "pintail-absent",
    { word: arg.string({ validate }) },
    { runner, cwd: "there" },
  );
  expect(await tool.with({ word: "a b" }).run()).toEqual({ exitCode: 0, stdout: "", stderr: "" });
  expect(runner.mock.lastCall[0]).toMatchObject({
    argv: ["pintail-absent", "a b"],
    command: "pintail-absent 'a b'",
    cwd: "there",
  });
  expect(await failure(tool.with({ word: "bad" }).run())).toMatchObject({
    exitCode: 3,
    stderr: "no",
  });
  expect((await failure(tool.with({ word: "refused" }).run())).code).toBe("invalid-value");
  expect((await failure(tool.run())).code).toBe("missing-argument");
  expect(runner).toHaveBeenCalledTimes(2);
});
