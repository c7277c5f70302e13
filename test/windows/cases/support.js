import { ok } from "node:assert/strict";
import { spawn } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { setTimeout } from "node:timers/promises";
import cmdShim from "cmd-shim";

ok(process.platform === "win32", "run these with npm run test:windows");

export const PROJECT = dirname(import.meta.dirname);
export const TASKS = join(PROJECT, "examples/tasks/dist/main.js");
export const PINTAIL = join(PROJECT, "node_modules/pintail/dist/cli.js");

/** A new folder in the project, where `pintail` can be imported. */
export function folderWith(files = {}) {
  const folder = mkdtempSync(join(PROJECT, "work-"));
  for (const [name, contents] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), contents);
  }
  return folder;
}

const home = folderWith();
for (const name of Object.keys(process.env)) {
  if (/^(XDG_|PINTAIL_|TASKS_|HOME$|NODE_TEST_)/i.test(name)) delete process.env[name];
}
process.env.USERPROFILE = home;
process.env.APPDATA = join(home, "Roaming");
process.env.LOCALAPPDATA = join(home, "Local");
process.env.PATH = `${dirname(process.execPath)};${process.env.SystemRoot}\\System32`;

/** The variables that put a folder first on PATH. */
export const onPath = (folder) => ({ PATH: `${folder};${process.env.PATH}` });

/** Starts a program. `env` adds to this process's. */
export function start(program, words, { env, ...options } = {}) {
  const child = spawn(program, words, {
    env: { ...process.env, ...env },
    stdio: ["ignore", "pipe", "pipe"],
    timeout: 120_000,
    ...options,
  });
  const output = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"]) {
    child[name].setEncoding("utf8").on("data", (text) => {
      output[name] += text;
    });
  }
  const ended = new Promise((resolve, reject) => {
    child.on("error", reject).on("close", (status) => resolve({ status, ...output }));
  });
  return { child, ended };
}

export const node = (words, options) => start(process.execPath, words, options).ended;

/** Gives a line to cmd, as a user would type it. */
export const cmd = (line, options) =>
  start("cmd.exe", ["/d", "/c", line], { windowsVerbatimArguments: true, ...options }).ended;

/** Writes the three files that npm does for a `bin`. */
export async function shim(script, command) {
  await cmdShim(script, command);
  if (!process.env.WINEPREFIX) return;
  // Wine's cmd stops at this part of the line.
  const part = "endLocal & goto #_undefined_# 2>NUL || title %COMSPEC% & ";
  writeFileSync(`${command}.cmd`, readFileSync(`${command}.cmd`, "utf8").replace(part, ""));
}

export async function until(condition) {
  for (let tries = 0; tries < 600; tries++) {
    const value = condition();
    if (value) return value;
    await setTimeout(100);
  }
  throw new Error(`this never came true: ${condition}`);
}

/** A program that keeps a file growing for as long as it runs. */
export const heartbeat = `#!/usr/bin/env node
  import { appendFileSync } from "node:fs";
  setInterval(() => appendFileSync(process.env.BEATS, "."), 20);
  setTimeout(() => process.exit(), 100_000);`;

export async function isBeating(file) {
  await setTimeout(300);
  const before = readFileSync(file).length;
  await setTimeout(700);
  return readFileSync(file).length > before;
}
