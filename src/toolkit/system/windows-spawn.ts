import type { ChildProcess, SpawnOptions } from "node:child_process";
import { findProgram } from "./path-search.js";
import { CannotStart } from "./start-failure.js";
import { windowsCommand } from "./windows-command.js";

export type Spawn = (file: string, words: readonly string[], options: SpawnOptions) => ChildProcess;

/** Gives cross-spawn only full paths of what Windows can start, so that it never searches or guesses. */
export function withOwnSearch(spawn: Spawn): Spawn {
  return (program, words, options) => {
    const { env = process.env, cwd } = options;
    const file = findProgram(program, env, cwd?.toString());
    if (!file) throw Object.assign(new Error(`spawn ${program} ENOENT`), { code: "ENOENT" });
    const command = windowsCommand(file, env);
    if ("obstacle" in command) throw new CannotStart(command.obstacle, command.isMissing);
    const [first, ...others] = command.words;
    return spawn(first, [...others, ...words], options);
  };
}
