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

  test("for PowerShell it writes the script and gives the line", async () => {
    const { stdout } = await account("bash").go("completion install --shell powershell");
    expect(stdout).toMatch(/\$PROFILE:\n {2}\. '.*completion\.ps1'\n$/);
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
