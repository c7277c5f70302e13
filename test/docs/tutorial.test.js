import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { folderWith } from "../support/files.js";
import { gitUrl } from "../support/installed.js";
import { lacks, run } from "../support/processes.js";
import { Terminal } from "../support/terminal.js";
import { PAGES } from "./pages.js";

const { blocks } = PAGES.find(({ name }) => name === "docs/tutorial.md");
const home = folderWith({ ".bashrc": "PS1='> '\n" });
const state = join(folderWith(), "state");
const shell = { cwd: home, PATH: `${home}/.local/bin:${process.env.PATH}` };

/** Runs lines as a reader's shell would, which keeps its folder and its PATH for the next. */
async function type(lines) {
  const keep = `trap 'printf "%s\\n" "$PWD" "$PATH" >"$STATE"' EXIT`;
  const env = {
    HOME: home,
    SHELL: "/bin/bash",
    PATH: shell.PATH,
    STATE: state,
    npm_config_prefix: join(home, ".local"),
    npm_config_audit: "false",
    npm_config_update_notifier: "false",
  };
  const script = `set -e; exec 2>&1; ${keep}\n${lines}`;
  const { status, stdout } = await run("bash", ["-c", script], {
    cwd: shell.cwd,
    env,
    timeout: 400_000,
  });
  [shell.cwd, shell.PATH] = readFileSync(state, "utf8").split("\n");
  return { status, printed: stdout.replaceAll(home, "/home/you") };
}

const canFollow = !lacks("git") && !lacks("bash");

test.runIf(canFollow)(
  "the tutorial works, followed to the letter",
  { timeout: 900_000 },
  async () => {
    const clone = await gitUrl();
    for (const { language, file, text } of blocks) {
      if (file) {
        mkdirSync(dirname(join(shell.cwd, file)), { recursive: true });
        writeFileSync(join(shell.cwd, file), `${text}\n`);
      } else if (language === "sh") {
        const { status, printed } = await type(
          text.replace("git+file:///path/to/the/clone", clone),
        );
        expect(status, `${text}\n${printed}`).toBe(0);
        if (text === "npm test") expect(printed).toMatch(/pass 3\b/);
      } else {
        expect(language).toBe("console");
        for (const exchange of `${text}\n`.split(/^\$ /m).slice(1)) {
          const [, command, shown] = /^(.*)\n([\s\S]*)/.exec(exchange);
          expect.soft((await type(command)).printed, command).toBe(shown);
        }
      }
    }
  },
);

test.runIf(canFollow && !lacks("tmux"))("Tab then completes as the tutorial says", async () => {
  const env = { HOME: home, PATH: shell.PATH };
  const terminal = new Terminal(["bash"], { cwd: home, env });
  try {
    await terminal.waitFor(">");
    terminal.type("notes add --topic w");
    terminal.press("Tab");
    expect(await terminal.waitFor("work")).toContain("> notes add --topic work");
  } finally {
    terminal.close();
  }
});
