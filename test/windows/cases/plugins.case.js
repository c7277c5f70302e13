import { deepEqual, doesNotMatch, equal, match } from "node:assert/strict";
import { cpSync, existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { PluginList, plugins } from "pintail/plugins";
import { invoke } from "pintail/testing";
import {
  folderWith,
  heartbeat,
  isBeating,
  node,
  onPath,
  PROJECT,
  shim,
  TASKS,
  until,
} from "./support.js";

const host = (options) => ({
  name: "app",
  subcommands: () => ({ plugins: PluginList }),
  discover: (ctx) => plugins(ctx, options),
});
const envWith = (folder, others) => ({ ...process.env, ...onPath(folder), ...others });

test("each kind of file runs, or is listed with the reason why not", async () => {
  const bin = folderWith({
    "app-bare": '#!/usr/bin/env node\nconsole.log("bare", process.argv[2])',
    "app-script.js": 'console.log("script", process.argv[2])',
    "app-power.ps1": "Write-Output power",
    "app-shell": "#!/bin/absent\necho shell",
    "app-library.dll": "",
    "real.js": '#!/usr/bin/env node\nconsole.log("shimmed", process.argv[2])',
  });
  await shim(join(bin, "real.js"), join(bin, "app-shimmed"));
  const app = (line) => invoke(host(), line, { env: envWith(bin) });
  for (const name of ["bare", "script", "shimmed"])
    equal((await app([name, "a b"])).stdout, `${name} a b\n`);

  const { stdout } = await app("plugins");
  deepEqual(stdout.match(/^[a-z]+/gm), ["bare", "power", "script", "shell", "shimmed"]);
  match(stdout, /^power .*add a \.cmd file/m);
  match(stdout, /^shell .*interpreter "absent" was not found/m);
  const [power, shell] = [await app("power"), await app("shell")];
  deepEqual([power.exitCode, shell.exitCode], [126, 127]);
  match(power.stderr, /app-power\.ps1: PowerShell/);
  doesNotMatch(stdout + power.stderr + shell.stderr, /chmod/);
});

test("a plugin's exit code above 255 is the host's", async () => {
  const env = onPath(folderWith({ "tasks-reboot.js": "process.exit(3010)" }));
  equal((await node([TASKS, "reboot"], { env })).status, 3010);
});

test("a plugin that hangs when it is asked about itself is ended behind its shim", async () => {
  const bin = folderWith({ "beat.js": heartbeat, beats: "" });
  await shim(join(bin, "beat.js"), join(bin, "app-hang"));
  const env = envWith(bin, { BEATS: join(bin, "beats") });
  match((await invoke(host({ info: true }), "--help", { env })).stdout, /^ {2}hang$/m);
  equal(await isBeating(env.BEATS), false);
  equal(existsSync(join(env.LOCALAPPDATA, "app/plugins.json")), true);
});

test("an aborted run ends its plugin behind the shim", async () => {
  const bin = folderWith({ "beat.js": heartbeat });
  await shim(join(bin, "beat.js"), join(bin, "app-hang"));
  const env = envWith(bin, { BEATS: join(bin, "beats") });
  const controller = new AbortController();
  const ended = invoke(host(), "hang", { env, signal: controller.signal });
  await until(() => existsSync(env.BEATS));
  controller.abort();
  await ended;
  equal(await isBeating(env.BEATS), false);
});

test("plugins are found in APPDATA and LOCALAPPDATA", async () => {
  const home = folderWith({
    "Roaming/app/plugins/one.cmd": "@echo one",
    "Local/app/plugins/two.mjs": 'export default (ctx) => ctx.print("two");',
  });
  const env = { ...process.env, APPDATA: join(home, "Roaming"), LOCALAPPDATA: join(home, "Local") };
  equal((await invoke(host(), "one", { env })).stdout, "one\r\n");
  equal((await invoke(host(), "two", { env })).stdout, "two\n");
});

test("the example plugins work", async () => {
  const cwd = folderWith();
  const env = { XDG_CONFIG_HOME: join(cwd, "config"), ...onPath(join(PROJECT, "plugins")) };
  cpSync(join(PROJECT, "plugins/stats.mjs"), join(cwd, "config/tasks/plugins/stats.mjs"));
  const tasks = async (...words) => (await node([TASKS, ...words], { cwd, env })).stdout;
  await tasks("add", "Café");
  equal(await tasks("export"), "- [ ] Café\n");
  match(await tasks("stats"), /^1 open/);
  match(await tasks("backup"), /^Saved /);
  equal(readdirSync(cwd).filter((name) => /^tasks-\d{4}-\d\d-\d\d\.json$/.test(name)).length, 1);
});

test("a plugin that Ctrl-C has ended makes the host exit 130", async () => {
  // A test cannot press a key, so the host gets Node's event, and the plugin exits with Windows' code.
  const cwd = folderWith({
    "host.js": `import { main } from "pintail"; import { plugins } from "pintail/plugins";
      import { existsSync, writeFileSync } from "node:fs";
      setInterval(() => {
        if (!existsSync("started") || existsSync("pressed")) return;
        process.emit("SIGINT", "SIGINT");
        writeFileSync("pressed", "");
      }, 20).unref();
      main({ name: "host", discover: (ctx) => plugins(ctx) });`,
    "host-wait.cjs": `const fs = require("fs");
      fs.writeFileSync("started", "");
      setInterval(() => fs.existsSync("pressed") && process.exit(0xc000013a), 20);`,
  });
  equal((await node(["host.js", "wait"], { cwd, env: onPath(cwd) })).status, 130);
});
