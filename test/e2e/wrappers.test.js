import { appendFileSync, existsSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { lacks } from "../support/processes.js";
import { Account } from "../support/shell.js";

const PROGRAM = `
  import { writeFileSync } from "node:fs";
  import { arg, flag, main } from "pintail";
  main({
    name: "demo",
    verbose: flag.boolean({ short: "v" }),
    files: arg.string({ list: true, complete: ["outcome"] }),
    run: () => writeFileSync(process.env.HOME + "/ran", ""),
  });`;

const STARTUP = { bash: ".bashrc", zsh: ".zshrc", fish: ".config/fish/config.fish" };

describe.each(["bash", "zsh", "fish"])("Tab in %s completes and runs nothing", (shell) => {
  const defineDemo = (body) =>
    shell === "fish" ? `function demo; ${body} $argv; end` : `demo() { ${body} "$@"; }`;

  /** `wrap` can rename the program to `real`, replace it with a script, and give a start-up line. */
  async function pressTab(wrap) {
    const account = new Account(shell, PROGRAM);
    onTestFinished(() => account.close());
    await account.demo("--completion=install");
    const [demo, real] = ["demo", "real"].map((name) => join(account.project, "bin", name));
    const script = (path, line) =>
      writeFileSync(path, `#!/bin/sh\n${line} "$@"\n`, { mode: 0o755 });
    script(demo, `exec '${process.execPath}' '${account.project}/app.js'`);
    const line = wrap({ hide: () => renameSync(demo, real), script: (text) => script(demo, text) });
    appendFileSync(join(account.home, STARTUP[shell]), `\n${line ?? ""}\n`);
    await account.open();
    await (await account.type("demo notes.txt ou⇥")).waitFor("notes.txt outcome");
    expect(existsSync(join(account.home, "ran"))).toBe(false);
  }

  const shellTest = test.skipIf(lacks("tmux") || lacks(shell));

  shellTest("through a function that does more than call the program", () =>
    pressTab(() => defineDemo("touch ~/ran; command demo first")),
  );

  shellTest("through a function that is the only way to the program", () =>
    pressTab(({ hide }) => {
      hide();
      return defineDemo("real first");
    }),
  );

  shellTest("through an alias", () =>
    pressTab(() => (shell === "fish" ? "alias demo 'demo -v'" : "alias demo='demo -v'")),
  );

  shellTest("through a script that puts an argument and -- first", () =>
    pressTab(({ hide, script }) => {
      hide();
      script("exec real first --");
    }),
  );

  shellTest("through a script that puts a flag first and drops the environment", () =>
    pressTab(({ hide, script }) => {
      hide();
      script('exec env -i "HOME=$HOME" "PATH=$PATH" real -v');
    }),
  );
});
