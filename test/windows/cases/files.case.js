import { deepEqual, equal, match } from "node:assert/strict";
import { closeSync, openSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { flag } from "pintail";
import { findConfig } from "pintail/config";
import { invoke } from "pintail/testing";
import { folderWith, node, PINTAIL, start, TASKS } from "./support.js";

/** Runs `work` beside a process that has the file open most of the time. */
async function besideReader(file, work) {
  const reader = `const fs = require("fs"), sleep = (ms) => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);
    console.log("ready");
    for (;;) { try { const fd = fs.openSync(process.argv[1]); sleep(100); fs.closeSync(fd); } catch {} sleep(20); }`;
  const { child, ended } = start(process.execPath, ["-e", reader, file]);
  await new Promise((resolve) => child.stdout.once("data", resolve));
  try {
    return await work();
  } finally {
    child.kill();
    await ended;
  }
}

test("tasks are saved beside a reader", async () => {
  const cwd = folderWith();
  const add = async (title) => (await node([TASKS, "add", title], { cwd })).stderr;
  await add("first");
  const titles = ["a", "b", "c", "d", "e", "f"];
  const errors = await besideReader(join(cwd, "tasks.json"), () => Promise.all(titles.map(add)));
  equal(errors.join(""), "");
  equal(JSON.parse(readFileSync(join(cwd, "tasks.json"), "utf8")).tasks.length, 7);
});

test("a file that stays open is left as it was, with an error", async () => {
  const cwd = folderWith();
  await node([TASKS, "add", "first"], { cwd });
  const open = openSync(join(cwd, "tasks.json"));
  const { status, stderr } = await node([TASKS, "add", "second"], { cwd });
  closeSync(open);
  equal(status, 1);
  match(stderr, /another program may have it open/);
  equal(JSON.parse(readFileSync(join(cwd, "tasks.json"), "utf8")).tasks.length, 1);
});

test("the library replaces a file beside a reader", async () => {
  const cwd = folderWith({ "app.js": 'export default { name: "app", run() {} };', "app.md": "" });
  await besideReader(join(cwd, "app.md"), async () => {
    for (let round = 0; round < 3; round++)
      equal((await node([PINTAIL, "docs", "app.js", "--out", "."], { cwd })).status, 0);
  });
});

class App {
  a = flag.string();
  b = flag.string();
  c = flag.string();
  configSources() {
    return [findConfig("myapp")];
  }
  run() {
    return [this.a, this.b, this.c];
  }
}

const home = folderWith({
  ".config/myapp/config.json": '{ "a": "home" }',
  "Roaming/myapp/config.yaml": "a: roaming\nb: roaming\n",
  "Local/myapp/config.toml": 'b = "local"\nc = "local"\n',
});
const configWith = async (env) => (await invoke(App, [], { env, cwd: folderWith() })).value;

test("config is read from .config, then APPDATA, then LOCALAPPDATA", async () => {
  const env = {
    USERPROFILE: home,
    APPDATA: join(home, "Roaming"),
    LOCALAPPDATA: join(home, "Local"),
  };
  deepEqual(await configWith(env), ["home", "roaming", "local"]);
});

test("a Unix-style HOME does not hide the config", async () => {
  const rest = home.slice(2).replaceAll("\\", "/");
  const drive = home[0].toLowerCase();
  for (const env of [
    { HOME: `/${drive}${rest}` },
    { HOME: `/cygdrive/${drive}${rest}` },
    { HOME: "/home/me", USERPROFILE: home },
    { HOME: "/h/", USERPROFILE: home },
    { HOME: "/c/Users/other", USERPROFILE: home },
    { HOME: rest, USERPROFILE: folderWith() },
    { XDG_CONFIG_HOME: `/${drive}${rest}/.config` },
  ])
    equal((await configWith(env))[0], "home");
});
