// `tasks --help` with a warm cache: 200 plugins among 10,000 files on PATH, against none.
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { printTimes, timeProcesses } from "./measure.js";

const scratch = mkdtempSync(join(tmpdir(), "pintail-bench-"));
const argv = [join(import.meta.dirname, "../examples/tasks/dist/main.js"), "--help"];

function machine(name, files, plugins) {
  const HOME = join(scratch, name);
  const folders = Array.from({ length: 10 }, (_, at) => join(HOME, `bin${at}`));
  for (const folder of folders) mkdirSync(folder, { recursive: true });
  for (let at = 0; at < files; at++) {
    const file = join(folders[at % folders.length], at < plugins ? `tasks-p${at}` : `other-${at}`);
    writeFileSync(file, `#!/bin/sh\necho '{"description":"Plugin ${at}"}'\n`, { mode: 0o755 });
  }
  return {
    argv,
    env: { HOME, PATH: folders.join(delimiter), XDG_CONFIG_HOME: "", XDG_CACHE_HOME: "" },
  };
}

try {
  const cases = {
    "empty PATH": machine("empty", 0, 0),
    "10,000 files, no plugin": machine("none", 10_000, 0),
    "10,000 files, 200 plugins": machine("many", 10_000, 200),
  };
  printTimes(timeProcesses(cases), "10,000 files, no plugin");
} finally {
  rmSync(scratch, { recursive: true });
}
