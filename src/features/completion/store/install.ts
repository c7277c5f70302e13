import { spawnSync } from "node:child_process";
import { readdirSync, rmdirSync, rmSync } from "node:fs";
import { delimiter, dirname } from "node:path";
import type { Environment } from "../../../api/context.js";
import { isExecutable } from "../../../toolkit/system/start-failure.js";
import { storeFolder } from "./files.js";
import { isStartedBy } from "./program.js";
import { MAX_USUAL_MS } from "./watched-run.js";

/**
 * Stores the answers to the usual lines. The program on PATH is started for that, as a shell would
 * start it, since its wrapper may give Node options or variables.
 */
export function fillStore(program: string, env: Environment): void {
  const executable = (env.PATH ?? "")
    .split(delimiter)
    .map((one) => `${one}/${program}`)
    .find(isExecutable);
  if (!executable || !isStartedBy(executable)) return;
  emptyStore(program, env);
  const asker = {
    PINTAIL_COMPLETING: "1",
    PINTAIL_ANSWER: "store-usual",
    PINTAIL_EXECUTABLE: executable,
  };
  spawnSync(executable, ["__complete", ""], {
    env: { ...env, ...asker },
    stdio: "ignore",
    timeout: MAX_USUAL_MS,
  });
}

export function emptyStore(program: string, env: Environment): void {
  const folder = storeFolder(program, env);
  if (!folder) return;
  try {
    rmSync(folder, { recursive: true, force: true });
    if (readdirSync(dirname(folder)).length === 0) rmdirSync(dirname(folder));
  } catch {
    // There is no store, or it cannot be removed. One that stays is never used once it is out of date.
  }
}
