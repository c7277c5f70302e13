import { spawn, spawnSync } from "node:child_process";
import { join } from "node:path";
import { vi } from "vitest";
import { ROOT } from "./files.js";

export const TSC = join(ROOT, "node_modules/typescript/bin/tsc");

/** Starts a program. `env` adds to this process's. */
export function start(program, words, { env, input = "", ...options } = {}) {
  const child = spawn(program, words, {
    env: { ...process.env, ...env },
    timeout: 50_000,
    killSignal: "SIGKILL",
    ...options,
  });
  const output = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"]) {
    child[name].setEncoding("utf8").on("data", (text) => {
      output[name] += text;
    });
  }
  child.stdin.on("error", () => undefined).end(input);
  const ended = new Promise((resolve, reject) => {
    child
      .on("error", reject)
      .on("close", (status, signal) => resolve({ status, signal, ...output }));
  });
  const prints = (text) =>
    vi.waitUntil(() => output.stdout.includes(text), { timeout: 20_000, interval: 10 });
  return { child, ended, prints };
}

/** A signal that is repeated sooner than a person could is taken for a runner's copy. */
export const pauseAsPerson = () => new Promise((resolve) => setTimeout(resolve, 300));

export const run = (program, words, options) => start(program, words, options).ended;

export const node = (words, options) => run(process.execPath, words, options);

/** Whether tests that need a program must be skipped. In CI none may be, so they fail instead. */
export function lacks(program) {
  const isAbsent =
    spawnSync("sh", ["-c", 'command -v "$1" || test -f "$1"', "sh", program]).status !== 0;
  if (!isAbsent || process.env.CI) return false;
  process.stderr.write(`${program} is not installed, so the tests that need it are skipped\n`);
  return true;
}
