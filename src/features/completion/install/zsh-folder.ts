import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import type { Environment } from "../../../api/context.js";

const TIMEOUT_MS = 5000;
/** An interactive zsh with no job control, which reads no file of the user's by itself. */
const OPTIONS = ["-f", "-i", "+m", "-c"];
/** The system's own file may print, so the answer stands between zero bytes. */
const QUESTION = [
  "folder=$ZDOTDIR; [[ -n $folder ]] || folder=$HOME",
  '. "$folder/.zshenv" >/dev/null',
  String.raw`builtin printf '\0%s\0' "$ZDOTDIR"`,
].join("\n");

/** The value of `ZDOTDIR`. A `.zshenv` often sets it without `export`, and then only zsh can tell. */
export function zshFolder(home: string, env: Environment): string | undefined {
  if (env.ZDOTDIR) return env.ZDOTDIR;
  const { SHELL = "" } = env;
  const zsh = basename(SHELL).startsWith("zsh") && existsSync(SHELL) ? SHELL : "zsh";
  const { stdout } = spawnSync(zsh, [...OPTIONS, QUESTION], {
    cwd: home,
    env: { ...env, HOME: home },
    stdio: ["ignore", "pipe", "ignore"],
    timeout: TIMEOUT_MS,
  });
  const answer = stdout?.toString().split("\0").at(-2);
  if (answer !== undefined) return answer || undefined;
  const file = join(home, ".zshenv");
  if (!existsSync(file) || !/^[^#\n]*ZDOTDIR=/m.test(readFileSync(file, "utf8"))) return undefined;
  throw new Error(`${file} sets ZDOTDIR, and zsh could not be asked for its value; export it`);
}
