import { spawn, spawnSync } from "node:child_process";
import { join } from "node:path";
import { ROOT } from "./files.js";

export const TSC = join(ROOT, "node_modules/typescript/bin/tsc");

/** Runs a program to its end. `env` adds to this process's. */
export function run(program, words, { env, input = "", ...options } = {}) {
  return new Promise((resolve, reject) => {
    const child = spawn(program, words, {
      env: { ...process.env, ...env },
      timeout: 50_000,
      ...options,
    });
    const output = { stdout: "", stderr: "" };
    for (const name of ["stdout", "stderr"]) {
      child[name].setEncoding("utf8").on("data", (text) => {
        output[name] += text;
      });
    }
    child
      .on("error", reject)
      .on("close", (status, signal) => resolve({ status, signal, ...output }));
    child.stdin.on("error", () => undefined).end(input);
  });
}

export const node = (words, options) => run(process.execPath, words, options);

/** Whether tests that need a program must be skipped. In CI none may be, so they fail instead. */
export function lacks(program) {
  const isAbsent =
    spawnSync("sh", ["-c", 'command -v "$1" || test -f "$1"', "sh", program]).status !== 0;
  if (!isAbsent || process.env.CI) return false;
  process.stderr.write(`${program} is not installed, so the tests that need it are skipped\n`);
  return true;
}
