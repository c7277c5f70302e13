import {
  chmodSync,
  existsSync,
  lstatSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { join, relative } from "node:path";
import { arg, flag } from "pintail";
import { invoke } from "pintail/testing";
import { describe, expect, test } from "vitest";
import { folderWith } from "../../support/files.js";
import { lacks, run } from "../../support/processes.js";

const App = {
  name: "demo",
  token: flag.string({ required: true }),
  dryRun: flag.boolean(),
  subcommands: () => ({ x() {} }),
  init: expect.unreachable,
  before: expect.unreachable,
};

function account(shell, files, moreEnv = () => ({})) {
  const home = folderWith(files);
  const env = { HOME: home, SHELL: `/home/bashir/bin/${shell}`, ...moreEnv(home) };
  const snapshot = () =>
    Object.fromEntries(
      readdirSync(home, { recursive: true, withFileTypes: true })
        .filter((entry) => entry.isFile())
        .map((entry) => join(entry.parentPath, entry.name))
        .map((path) => [relative(home, path), readFileSync(path, "latin1")]),
    );
  return { home, snapshot, go: (line, root = App) => invoke(root, line, { env }) };
}

const PROFILE = ".config/powershell/Microsoft.PowerShell_profile.ps1";

const files = (snapshot) => Object.keys(snapshot).sort();

describe("install", () => {
  const xdg = (home) => ({
    ZDOTDIR: `${home}/z`,
    XDG_DATA_HOME: `${home}/d`,
    XDG_CONFIG_HOME: `${home}/c`,
  });

  test.each([
    ["bash", undefined, [".bashrc", ".local/share/demo/completion.bash"]],
    ["zsh", undefined, [".local/share/demo/completion.zsh", ".zshrc"]],
    ["fish", undefined, [".config/fish/completions/demo.fish"]],
    ["pwsh", undefined, [PROFILE, ".local/share/demo/completion.ps1"]],
    ["pwsh", xdg, ["c/powershell/Microsoft.PowerShell_profile.ps1", "d/demo/completion.ps1"]],
    ["nu", undefined, [".config/nushell/autoload/zz-demo-completion.nu"]],
    ["nu", xdg, ["c/nushell/autoload/zz-demo-completion.nu"]],
    ["zsh", xdg, ["d/demo/completion.zsh", "z/.zshrc"]],
    ["fish", xdg, ["c/fish/completions/demo.fish"]],
    ["fish", () => ({ XDG_CONFIG_HOME: "relative" }), [".config/fish/completions/demo.fish"]],
  ])("for %s, case %#, says what it wrote, and can be undone", async (shell, env, written) => {
    const { go, snapshot, home } = account(shell, {}, env);
    const { exitCode, stdout } = await go("completion install");
    const installed = snapshot();
    expect([exitCode, files(installed)]).toEqual([0, written]);
    for (const file of written) expect(stdout).toContain(`Created ${join(home, file)}\n`);
    expect(stdout).toContain("open a new shell");

    expect((await go("completion install")).stdout).toContain("already installed");
    expect(snapshot()).toEqual(installed);
    await go("completion uninstall");
    expect(snapshot()).toEqual({});
    expect((await go("completion uninstall")).stdout).toContain("not installed");
  });

  test.each(["", "\n", "a", "a\n", "a\r\n\r\n", "caf\xe9 \xff\n"])(
    "uninstall restores %j byte for byte",
    async (text) => {
      const { go, snapshot } = account("bash", { ".bashrc": Buffer.from(text, "latin1") });
      await go("completion install");
      expect(snapshot()[".bashrc"]).toContain("\n# >>> demo completion >>>\n");
      await go("completion uninstall");
      expect(snapshot()).toEqual({ ".bashrc": text });
    },
  );

  test("lines added later, and another program's block, stay", async () => {
    const { go, snapshot, home } = account("bash", { ".bashrc": "first" });
    await go("completion install");
    writeFileSync(join(home, ".bashrc"), "later\n", { flag: "a" });
    await go("completion install", { ...App, name: "other", token: 0, dryRun: 0 });
    await go("completion uninstall");
    expect(snapshot()[".bashrc"]).toMatch(/^first\nlater\n\n# >>> other completion >>>\n.*\n.*\n$/);
  });

  test.each(["completion install --dry-run", "--dry-run completion install"])(
    "%s changes nothing",
    async (line) => {
      const { go, snapshot, home } = account("zsh", { ".zshrc": "a\n" });
      expect((await go(line)).stdout).toContain(`Would update ${home}/.zshrc`);
      expect(snapshot()).toEqual({ ".zshrc": "a\n" });
    },
  );

  test("a linked start-up file stays linked, keeps its mode, and is replaced whole", async () => {
    const { go, home, snapshot } = account("zsh", { "dotfiles/zshrc": "a\n" });
    const real = join(home, "dotfiles/zshrc");
    symlinkSync("dotfiles/zshrc", join(home, ".zshrc"));
    chmodSync(real, 0o640);
    const { ino } = statSync(real);
    await go("completion install");
    expect(lstatSync(join(home, ".zshrc")).isSymbolicLink()).toBe(true);
    expect([statSync(real).mode & 0o777, statSync(real).ino === ino]).toEqual([0o640, false]);
    expect(snapshot()["dotfiles/zshrc"]).toContain("demo completion");
  });

  test("a read-only start-up file gives the line, and that line then counts", async () => {
    const { go, home, snapshot } = account("bash", { ".bashrc": "a\n" });
    const file = join(home, ".bashrc");
    chmodSync(file, 0o444);
    const { exitCode, stderr } = await go("completion install");
    expect([exitCode, snapshot()[".bashrc"]]).toEqual([1, "a\n"]);
    const [, line] = /read-only\. Add this line to it by hand:\n\n {2}(.*)\n$/.exec(stderr);
    expect(existsSync(/'(.*?)'/.exec(line)[1])).toBe(true);

    chmodSync(file, 0o644);
    writeFileSync(file, `${line}\n`);
    chmodSync(file, 0o444);
    expect(await go("completion install")).toMatchObject({
      exitCode: 0,
      stdout: expect.stringContaining("already"),
    });
  });

  test.each([
    ["bash", { ".bashrc": "# >>> demo completion >>>\nmine\n" }, "mend that first"],
    ["fish", { ".config/fish/completions/demo.fish": "mine\n" }, "somebody else wrote it"],
    ["tcsh", {}, "give --shell"],
  ])("%s: what it cannot be sure of, it refuses", async (shell, before, message) => {
    const { go, snapshot } = account(shell, before);
    const { exitCode, stderr } = await go("completion install");
    expect([exitCode > 0, stderr, snapshot()]).toEqual([
      true,
      expect.stringContaining(message),
      before,
    ]);
  });

  test("without HOME it touches nothing", async () => {
    expect((await invoke(App, "completion install --shell bash")).stderr).toContain(
      "HOME is not set",
    );
  });

  test.each([
    ["bash", ".bashrc", "source /home/x/.demo/completion.sh"],
    ["zsh", ".zshrc", ". <(demo --completion)"],
    ["fish", ".config/fish/config.fish", "demo --completion-fish | source"],
  ])("replaces omelette's blocks in %s", async (shell, file, line) => {
    const block = `\n# begin demo completion\n${line}\n# end demo completion\n`;
    const old = shell === "bash" && { ".demo/completion.sh": "### generated by omelette.js ###" };
    const { go, snapshot } = account(shell, { [file]: `a\n${block}${block}b\n`, ...old });
    await go("completion install");
    expect(JSON.stringify(snapshot())).not.toMatch(/begin demo|omelette/);
    await go("completion uninstall");
    expect(snapshot()).toEqual({ [file]: "a\nb\n" });
  });
});

describe("PowerShell's profile", () => {
  const utf16 = (text) => Buffer.from(`\ufeff${text}`, "utf16le");
  const ENCODINGS = {
    "UTF-8": (text) => Buffer.from(text),
    "UTF-8 with a mark": (text) => Buffer.from(`\ufeff${text}`),
    "UTF-16LE": utf16,
    "UTF-16BE": (text) => utf16(text).swap16(),
  };

  describe.each(Object.entries(ENCODINGS))("in %s", (_, encode) => {
    const bytes = (text) => encode(text).toString("latin1");

    test.each(["", "# é 世界 😀", "a\n", "a\r\n", "a\r\nb", "a\r\nb\r"])(
      "%j gets a block in its own form, and is restored",
      async (text) => {
        const { go, snapshot, home } = account("pwsh", { [PROFILE]: encode(text) });
        await go("completion install");
        const path = `'${home}/.local/share/demo/completion.ps1'`;
        const line = `if (Test-Path -LiteralPath ${path}) { . ${path} }`;
        const block = ["", "# >>> demo completion >>>", line, "# <<< demo completion <<<", ""];
        expect(snapshot()[PROFILE]).toBe(
          bytes(text + block.join(/\r\n/.test(text) ? "\r\n" : "\n")),
        );
        expect((await go("completion install")).stdout).toContain("already installed");
        expect((await go("completion uninstall")).stderr).toBe("");
        expect(snapshot()).toEqual({ [PROFILE]: bytes(text) });
      },
    );

    test("the line that 0.1 gave counts as the block, and goes with the script", async () => {
      const script = ".local/share/demo/completion.ps1";
      const { go, snapshot, home } = account("pwsh", {
        [PROFILE]: "",
        [script]: "# Generated by Pintail.",
      });
      const text = `. '${home}/${script}'\r\nmine\r\n`;
      writeFileSync(join(home, PROFILE), encode(text));
      await go("completion install");
      expect(snapshot()).toEqual({
        [PROFILE]: bytes(text),
        [script]: expect.stringContaining("Register-"),
      });
      await go("completion uninstall");
      expect(snapshot()).toEqual({ [PROFILE]: bytes("mine\r\n") });
    });

    test("a line in the user's own words stays, with a warning", async () => {
      const text = ". $HOME/.local/share/demo/completion.ps1\n";
      const { go, snapshot } = account("pwsh", { [PROFILE]: encode(text) });
      await go("completion install");
      expect((await go("completion uninstall")).stderr).toContain("still names the script");
      expect(snapshot()).toEqual({ [PROFILE]: bytes(text) });
    });
  });

  test.each([
    ["\xff\xfe\0\0a\0\0\0", "save it as UTF-8"],
    ["\xff\xfea\0b", "save it as UTF-8"],
    ["a\n# SIG # Begin signature block\n", "it is signed"],
  ])("%j is left alone", async (text, message) => {
    const { go, snapshot } = account("pwsh", { [PROFILE]: Buffer.from(text, "latin1") });
    expect((await go("completion install")).stderr).toContain(message);
    expect(snapshot()).toEqual({ [PROFILE]: text });
  });
});

describe("naming the shell", () => {
  test.each([
    ["pwsh", "powershell"],
    ["nu", "nushell"],
  ])("%s is %s", async (alias, shell) => {
    const { go } = account("bash");
    const Single = { name: "demo", run() {} };
    const { stdout } = await go(`completion ${shell}`);
    expect((await go(`completion ${alias}`)).stdout).toBe(stdout);
    expect((await go(`--completion=${alias}`, Single)).stdout).toBe(stdout);
    await go(`completion install --shell ${alias}`);
    expect((await go(`completion install --shell ${shell}`)).stdout).toContain("already");
  });

  test.each([
    [{ SHELL: "/usr/bin/pwsh-preview" }, "powershell"],
    [{ SHELL: undefined, PSModulePath: "x" }, "powershell"],
    [{ SHELL: undefined, PSModulePath: "x", NU_VERSION: "1" }, "nushell"],
    [{ PSModulePath: "x", NU_VERSION: "1" }, "bash"],
  ])("%j means %s", async (env, shell) => {
    const { stdout } = await account("bash", {}, () => env).go("completion uninstall");
    expect(stdout).toContain(`Completion for ${shell} is not`);
  });
});

describe("a root without subcommands", () => {
  class Greet {
    who = arg.string();
    before = expect.unreachable;
    run() {}
  }

  test("has --completion", async () => {
    const { go, snapshot } = account("bash");
    expect((await go("--completion=zsh", Greet)).stdout).toMatch(/^#compdef greet\n/);
    await go("--completion=install --shell fish", Greet);
    expect(files(snapshot())).toEqual([".config/fish/completions/greet.fish"]);
    await go("--completion uninstall --shell=fish", Greet);
    expect(snapshot()).toEqual({});
    expect((await go("--completion=tcsh", Greet)).error.code).toBe("invalid-value");
  });

  test("keeps the word completion for its argument", async () => {
    expect((await invoke({ who: arg.string(), run: () => "ran" }, "completion")).value).toBe("ran");
  });
});

test("a name that a shell would act on gets no script", async () => {
  expect(await invoke(App, "completion bash", { name: "a;b" })).toMatchObject({
    exitCode: 70,
    stdout: "",
  });
});

describe("a ZDOTDIR that .zshenv sets without export", () => {
  const ZSHENV = { ".zshenv": 'echo banner\nZDOTDIR="$HOME/my zsh"\n' };

  test.skipIf(lacks("zsh"))("gets the block, which a new zsh loads", async () => {
    const { home, go, snapshot } = account("zsh", ZSHENV);
    expect(await go("completion install")).toMatchObject({ exitCode: 0 });
    expect(Object.keys(snapshot())).not.toContain(".zshrc");
    const words = ["-i", "-c", "print -r -- $_comps[demo]"];
    expect((await run("zsh", words, { env: { HOME: home }, detached: true })).stdout).toMatch(
      /_demo/,
    );
  });

  test.skipIf(lacks("zsh")).each(["install", "uninstall"])(
    "%s takes away the block that zsh never read",
    async (action) => {
      const { home, go, snapshot } = account("zsh", { ".zshrc": "# mine\n" });
      await go("completion install");
      writeFileSync(join(home, ".zshenv"), ZSHENV[".zshenv"]);
      await go(`completion ${action}`);
      expect(snapshot()[".zshrc"]).toBe("# mine\n");
      await go("completion uninstall");
      expect(Object.keys(snapshot()).sort()).toEqual([".zshenv", ".zshrc"]);
    },
  );

  test.skipIf(lacks("zsh"))("is found if only an interactive shell gets it", async () => {
    const { go, snapshot } = account("zsh", { ".zshenv": "[[ -o interactive ]] && ZDOTDIR=~/z\n" });
    await go("completion install");
    expect(Object.keys(snapshot())).toContain("z/.zshrc");
  });

  test("is an error if zsh cannot be asked", async () => {
    const { go, snapshot } = account("zsh", ZSHENV, (home) => ({ PATH: home }));
    expect(await go("completion install")).toMatchObject({
      exitCode: 1,
      stderr: expect.stringMatching(/\.zshenv sets ZDOTDIR.*export it/),
    });
    expect(snapshot()).toEqual(ZSHENV);
  });
});
