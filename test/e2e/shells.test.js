import { appendFileSync, existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { lacks } from "../support/processes.js";
import { Account } from "../support/shell.js";

const ODD = [
  "two words",
  "host:8080",
  "it's",
  'say "hi"',
  "sub$(touch ran)",
  "tick`touch ran`",
  "héllo 世界",
  "back\\slash",
  "bang!bang",
  "star*",
  "k=v",
  "100%d",
];

const PROGRAM = `
  import { arg, flag, main } from "pintail";
  class Serve {
    description = "Start the server\\nand keep it up";
    format = flag.choice(["json", "text"], { short: "f", help: "Log format: one per line" });
    label = flag.string();
    echo = flag.string({ complete: () => ["after-" + this.label] });
    key = flag.string({ complete: { candidates: ["name"], noSpace: true } });
    rank = flag.string({ complete: { candidates: ["third", "first", "second"], keepOrder: true } });
    port = flag.int({ complete: { candidates: [], hint: "a free port, 100% yours" } });
    noisy = flag.string({ complete: () => { console.log("noise"); console.error("noise"); throw new Error("noise"); } });
    config = flag.path({ extensions: ["json"] });
    dir = flag.path({ exists: "directory" });
    file = flag.path();
    names = arg.string({ list: true, complete: ${JSON.stringify(ODD)} });
  }
  main({ name: "demo", subcommands: () => ({ serve: Serve, settle: { description: "Wait" }, "db:migrate": {} }) });`;

const FILES = {
  "notes at home.json": "",
  "work/app.json": "",
  "work/app.txt": "",
  "work/my dir/deep.json": "",
  "work/my file": "",
};

const BASH_COMPLETION = "/usr/share/bash-completion/bash_completion";

const OLD_HOOKS = {
  bash: [".bashrc", `. ${BASH_COMPLETION}; . <(demo --completion)`],
  zsh: [".zshrc", "autoload -Uz compinit; compinit -i; . <(demo --completion)"],
  fish: [".config/fish/config.fish", "demo --completion-fish | source"],
};

describe.each(["bash", "zsh", "fish"])("%s", (shell) => {
  const isSkipped = lacks("tmux") || lacks(shell);

  describe.skipIf(isSkipped)("after completion install", () => {
    const account = new Account(shell, PROGRAM, FILES);
    beforeAll(async () => {
      expect(await account.demo("completion", "install")).toMatchObject({ status: 0, stderr: "" });
      await account.open("work");
    });
    afterAll(() => account.close());

    test("opening the shell did not start the program", () => {
      expect(account.starts).toBe(1);
    });

    test.each([
      ["ser⇥x", ["serve", "x"]],
      ["db:m⇥", ["db:migrate"]],
      ["serve --form⇥t⇥", ["serve", "--format", "text"]],
      ["serve --format=js⇥x", ["serve", "--format=json", "x"]],
      ["serve -fj⇥", ["serve", "-fjson"]],
      ["serve --label=a:b --echo ⇥", ["serve", "--label=a:b", "--echo", "after-a:b"]],
      ["serve --label 'a b' --echo=⇥", ["serve", "--label", "a b", "--echo=after-a b"]],
      ["serve --label '' --echo ⇥", ["serve", "--label", "", "--echo", "after-"]],
      ["serve --key n⇥=1", ["serve", "--key", "name=1"]],
      ["serve two\\ w⇥", ["serve", "two words"]],
      ["serve host:⇥", ["serve", "host:8080"]],
      ["serve k=⇥", ["serve", "k=v"]],
      ['serve "two w⇥', ["serve", "two words"]],
      ["serve --label é --form json←←←←←⇥", ["serve", "--label", "é", "--format", "json"]],
      ["serve --label a⇥", ["serve", "--label", "a"]],
      ["serve -- --form⇥", ["serve", "--", "--form"]],
      ["serve --noisy n⇥", ["serve", "--noisy", "n"]],
      ["serve --config a⇥", ["serve", "--config", "app.json"]],
      ["serve --config=my⇥⇥", ["serve", "--config=my dir/deep.json"]],
      ["serve --file my\\ f⇥", ["serve", "--file", "my file"]],
      ["serve --file=app.t⇥", ["serve", "--file=app.txt"]],
    ])("demo %s", async (keys, words) => {
      expect(await account.enter(`demo ${keys}`)).toEqual(words);
    });

    test.each(
      ODD.flatMap((value) =>
        ["", "'", '"'].map((quote) => [
          quote + value.slice(0, value === "k=v" ? 1 : 3).replace(/'$/, ""),
          value,
        ]),
      ),
    )("demo serve %s⇥ gives %s", async (start, value) => {
      expect(await account.enter(`demo serve ${start}⇥`)).toEqual(["serve", value]);
    });

    test("directories only", async () => {
      expect((await account.enter("demo serve --dir my⇥"))[2]).toMatch(/^my dir\/?$/);
    });

    test.each(["--config", "--file"])("%s ~/", async (flag) => {
      const [, , path] = await account.enter(`demo serve ${flag} ~/not⇥`);
      expect(path).toBe(join(account.home, "notes at home.json"));
    });

    test("a listing has each description's first line", async () => {
      const terminal = await account.type(`demo se⇥${shell === "bash" ? "⇥" : ""}`);
      const screen = await terminal.waitFor(/serve\W+Start the server/);
      expect(screen).toMatch(/settle\W+Wait/);
      expect(screen).not.toContain("keep it up");
    });

    test("keepOrder is kept", async () => {
      const terminal = await account.type(`demo serve --rank ⇥${shell === "bash" ? "⇥" : ""}`);
      expect(await terminal.waitFor("second")).toMatch(/third\s+first\s+second/);
    });

    test("a hint is never inserted, and is shown where the shell has a place for it", async () => {
      expect(await account.enter("demo serve --port ⇥1")).toEqual(["serve", "--port", "1"]);
      if (shell === "fish") return;
      const terminal = await account.type(`demo serve --port ⇥${shell === "bash" ? "⇥" : ""}`);
      await terminal.waitFor("a free port, 100% yours");
    });

    test.each([
      "demo serve --label $(touch ran) --form⇥",
      'demo serve --label "$(touch ran)" --form⇥',
    ])("%s runs nothing", async (keys) => {
      await (await account.type(keys)).waitFor("--format");
      expect(existsSync(join(account.home, "work/ran"))).toBe(false);
    });
  });

  test.skipIf(isSkipped)("a substitution in the word at the cursor does not run", async () => {
    const account = new Account(shell, PROGRAM);
    onTestFinished(() => account.close());
    // zsh's usual Tab expands that word by itself, before any completion script is asked.
    if (shell === "zsh")
      appendFileSync(join(account.home, ".zshrc"), "bindkey '^I' complete-word\n");
    await account.demo("completion", "install");
    await account.open();
    for (const flag of ["", "--config", "--dir", "--file"]) {
      for (const word of [
        "$(touch ran)",
        '"$(touch ran)/',
        "`touch ran`/",
        `\${x:-$(touch ran)}/`,
      ]) {
        await (await account.type(`demo serve ${flag} ${word}⇥ END`)).waitFor("END");
      }
    }
    expect(account.starts).toBeGreaterThan(1);
    expect(existsSync(join(account.home, "ran"))).toBe(false);
  });

  const lacksOldHook = isSkipped || (shell === "bash" && lacks(BASH_COMPLETION));
  test.skipIf(lacksOldHook)("a hook that omelette installed still completes", async () => {
    const account = new Account(shell, PROGRAM);
    onTestFinished(() => account.close());
    const [file, lines] = OLD_HOOKS[shell];
    appendFileSync(join(account.home, file), `\n${lines}\n`);
    await account.open();
    expect(await account.enter("demo ser⇥--format j⇥")).toEqual(["serve", "--format", "json"]);
  });
});

describe.skipIf(lacks("tmux") || lacks("zsh"))("the zsh script", () => {
  test("works autoloaded, from the first Tab", async () => {
    const account = new Account("zsh", PROGRAM, { "functions/.keep": "" });
    onTestFinished(() => account.close());
    writeFileSync(
      join(account.home, "functions/_demo"),
      (await account.demo("completion", "zsh")).stdout,
    );
    appendFileSync(
      join(account.home, ".zshrc"),
      "fpath=(~/functions $fpath); autoload -Uz compinit; compinit -u\n",
    );
    await account.open();
    expect(await account.enter("demo ser⇥--form⇥")).toEqual(["serve", "--format"]);
  });

  test("does not run compinit a second time", async () => {
    const account = new Account("zsh", PROGRAM);
    onTestFinished(() => account.close());
    appendFileSync(
      join(account.home, ".zshrc"),
      "autoload -Uz compinit; compinit -i; compinit() { : >~/again }\n",
    );
    await account.demo("completion", "install");
    await account.open();
    expect(await account.enter("demo ser⇥")).toEqual(["serve"]);
    expect(existsSync(join(account.home, "again"))).toBe(false);
  });
});

describe.skipIf(lacks("tmux"))("the bash script", () => {
  async function bashWith(lines) {
    const account = new Account("bash", PROGRAM, FILES);
    onTestFinished(() => account.close());
    appendFileSync(join(account.home, ".bashrc"), `${lines}\n`);
    await account.demo("completion", "install");
    await account.open("work");
    return account;
  }

  test("changes no variable or option, and minds none", async () => {
    const account = await bashWith(
      'set -uf; shopt -s failglob; state() { { set -o; shopt; declare -p | grep -v " \\(_\\|BASH_[A-Z]*\\|PIPESTATUS\\|FUNCNAME\\|LINENO\\|_*S*RANDOM\\|EPOCH[A-Z]*\\|SECONDS\\)="; } >~/$1; }',
    );
    await account.enter("state before; demo");
    expect(await account.enter("demo ser⇥--config a⇥--dir nothing⇥ 2>/dev/null --form⇥")).toEqual([
      "serve",
      "--config",
      "app.json",
      "--dir",
      "nothing",
      "--format",
    ]);
    await account.enter("state after; demo");
    const [before, after] = ["before", "after"].map((name) =>
      readFileSync(join(account.home, name), "utf8"),
    );
    expect(before).toContain("COMP_WORDBREAKS");
    expect(after).toBe(before);
  });

  test("does without compopt, as bash 3.2 must", async () => {
    const account = await bashWith("enable -n compopt");
    expect(await account.enter("demo ser⇥--key n⇥=1 --config my⇥d⇥")).toEqual([
      "serve",
      "--key",
      "name=1",
      "--config",
      "my dir/deep.json",
    ]);
  });
});
