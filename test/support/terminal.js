import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { folderWith } from "./files.js";

const PATIENCE_MS = 20_000;

/** A real terminal, on a tmux server of its own. */
export class Terminal {
  #socket = join(folderWith(), "tmux");
  #env;

  constructor(command, { cwd, env, columns = 100, rows = 50 } = {}) {
    this.#env = { PATH: process.env.PATH, HOME: process.env.HOME, LANG: "C.UTF-8", ...env };
    const size = ["-x", `${columns}`, "-y", `${rows}`];
    this.#tmux("-f", "/dev/null", "new-session", "-d", ...size, "-c", cwd, "env", ...command);
  }

  type(text) {
    this.#tmux("send-keys", "-l", "--", text.replace(/;$/, "\\;"));
  }

  press(...keys) {
    this.#tmux("send-keys", ...keys);
  }

  screen() {
    return this.#tmux("capture-pane", "-p").replace(/ +$/gm, "").trimEnd();
  }

  showsCursor() {
    return this.#tmux("display-message", "-p", "#{cursor_flag}").trim() === "1";
  }

  /** Gives the screen once it matches a text, a pattern or a function. */
  async waitFor(wanted) {
    const matches = (screen) =>
      typeof wanted === "function" ? wanted(screen) : screen.split(wanted).length > 1;
    for (const deadline = Date.now() + PATIENCE_MS; Date.now() < deadline; await setTimeout(25)) {
      const screen = this.screen();
      if (matches(screen)) return screen;
    }
    throw new Error(`never saw ${wanted} on the screen:\n${this.screen()}`);
  }

  close() {
    this.#tmux("kill-server");
  }

  #tmux(...words) {
    const options = { env: this.#env, encoding: "utf8" };
    return execFileSync("tmux", ["-u", "-S", this.#socket, ...words], options);
  }
}
