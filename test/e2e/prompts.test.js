import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { projectWith } from "../support/files.js";
import { lacks, node } from "../support/processes.js";
import { Terminal } from "../support/terminal.js";

const cwd = projectWith({
  "app.js": `
    import { flag, main } from "pintail";
    main({
      port: flag.int({ required: true, help: "Port" }),
      stage: flag.choice(["test", "live"], { required: true }),
      token: flag.int({ required: true, secret: true }),
      sure: flag.boolean({ required: true }),
      init(ctx) { ctx.defer(() => ctx.info("cleaned")); },
      run(ctx) { ctx.print("got", this.port, this.stage, this.token === 97531, this.sure); },
    }, { interactive: true });`,
});

function open(redirection = "", setUp = "") {
  const script = `${setUp}
    before=$(stty -g); "$0" app.js ${redirection}; status=$?
    [ "$before" = "$(stty -g)" ] && echo "restored, status $status"; read -r _`;
  const terminal = new Terminal(["bash", "-c", script, process.execPath], { cwd });
  onTestFinished(() => terminal.close());
  return terminal;
}

async function answer(terminal, question, ...keys) {
  await terminal.waitFor((screen) => screen.slice(screen.lastIndexOf("◆")).includes(question));
  terminal.press(...keys);
}

describe.skipIf(lacks("tmux"))("on a terminal", () => {
  test("each kind of value is asked for, again if need be, and a secret is never shown", async () => {
    const terminal = open("| cat");
    await answer(terminal, "Port (--port)", "http", "Enter");
    await terminal.waitFor("expected a whole number");
    await answer(terminal, "Port (--port)", "80", "Space", "Enter");
    await answer(terminal, "live", "Down", "Enter");
    await answer(terminal, "--token", "x97531", "Enter");
    await terminal.waitFor((screen) => screen.split("expected a whole number").length === 3);
    await answer(terminal, "--token", "97531", "Enter");
    await answer(terminal, "--sure", "y");
    const screen = await terminal.waitFor("restored, status 0");
    expect(screen).toContain("got 80 live true true");
    expect(screen).not.toContain("97531");
  });

  test.each([
    ["C-c", /cleaned\nrestored, status 130$/],
    ["C-d", /missing flags --port[\s\S]*restored, status 2$/],
  ])("%s ends the run and restores the terminal", async (key, ending) => {
    const terminal = open();
    await answer(terminal, "--port", key);
    expect(await terminal.waitFor("status")).toMatch(ending);
    expect(terminal.showsCursor()).toBe(true);
  });

  const PLAIN = ["export TERM=dumb", "stty columns 0 rows 0"];

  test.each(PLAIN)("after %s, questions are plain lines", async (setUp) => {
    const terminal = open("", setUp);
    for (const [question, ...keys] of [
      [/port\):$/, "Enter"],
      [/required\n.*:$/, "http", "Enter"],
      [/number\n.*:$/, "1", "C-u", "89", "BSpace", "Left", "0", "Enter"],
      [/live]:$/, "live", "Enter"],
      [/token:$/, "97531", "Enter"],
      [/n]:$/, "y", "Enter"],
    ]) {
      await terminal.waitFor(question);
      terminal.press(...keys);
    }
    expect((await terminal.waitFor("status")).split("\n")).toEqual([
      "Port (--port):",
      "a value is required",
      "Port (--port): http",
      expect.stringMatching(/^error: .*expected a whole number$/),
      "Port (--port): 80",
      "--stage [test, live]: live",
      "--token:",
      "--sure [y/n]: y",
      "got 80 live true true",
      "cleaned",
      "restored, status 0",
    ]);
  });

  test.each([
    ["C-c", 130],
    ["Escape", 130],
    ["C-d", 2],
  ])("%s ends a plain question", async (key, status) => {
    const terminal = open("", PLAIN[0]);
    await terminal.waitFor("--port");
    terminal.press(key);
    expect(await terminal.waitFor("status")).toContain(`restored, status ${status}`);
  });

  describe.each(["", PLAIN[0]])("pasted answers %s", (setUp) => {
    test.each([
      ["80\rlive\r97531\ryes\r", "80 live true true"],
      ["80\ntest\n97531\nn\n", "80 test true false"],
      ["x\r\n80\r\nlove\r\nlive\r\n97531\r\ny\r\n", "80 live true true"],
    ])("%j go to one question each", async (pasted, got) => {
      const terminal = open("", setUp);
      await terminal.waitFor("--port");
      terminal.type(pasted);
      const screen = await terminal.waitFor("status");
      expect(screen).toContain(`got ${got}\ncleaned\nrestored, status 0`);
      expect(screen).not.toContain("97531");
    });
  });

  test("a pasted answer without its Enter is text, and moves no menu", async () => {
    const terminal = open();
    await terminal.waitFor("--port");
    terminal.type("80\rlive\r97531\rfalse");
    await terminal.waitFor(/\[y\/n]: false$/);
    terminal.press("Enter");
    expect(await terminal.waitFor("status")).toContain("got 80 live true false");
  });

  test("answers that were typed before the program started are kept", async () => {
    const terminal = open("", "read -r _");
    terminal.type("\r80\rlive\r97531\ry\r");
    expect(await terminal.waitFor("status")).toContain("got 80 live true true");
  });

  test("a menu's keys still work when they arrive together", async () => {
    const terminal = open();
    await terminal.waitFor("--port");
    terminal.type("80\rj\r97531\r\x1b[D\r");
    expect(await terminal.waitFor("status")).toContain("got 80 live true true");
  });

  const loop = 'for n in 1 2; do "$NODE" app.js; echo "went on $?"; done';

  function typeInShell(shell, line) {
    const terminal = new Terminal(shell, { cwd, env: { PS1: "$ ", NODE: process.execPath } });
    onTestFinished(() => terminal.close());
    terminal.type(`${line}\n`);
    return terminal;
  }

  test.skipIf(lacks("ps")).each([
    ["an interactive shell", loop],
    ["a bash script", `bash -c '${loop}'`],
    ["an sh script", `sh -c '${loop}'`],
    ["a pipeline in a script", `bash -c '${loop.replace("app.js", "app.js | cat")}'`],
  ])("Ctrl-C stops a loop in %s, after cleanup", async (_, line) => {
    const terminal = typeInShell(["bash", "--norc"], line);
    await answer(terminal, "--port", "C-c");
    expect(await terminal.waitFor(/cleaned\s+\$$|went on \d/)).not.toMatch(/went on \d/);
    expect(terminal.showsCursor()).toBe(true);
  });

  test("Escape cancels only this run", async () => {
    const terminal = typeInShell(["bash", "--norc"], `bash -c '${loop}'`);
    await answer(terminal, "--port", "Escape");
    expect(await terminal.waitFor(/went on \d+/)).toContain("cleaned\nwent on 130");
  });

  test("with stderr redirected, nobody would see the question", async () => {
    expect(await open("2>/dev/null").waitFor("status")).toBe("restored, status 2");
  });
});

test("without a terminal it is the usual error", async () => {
  const { status, stderr } = await node(["app.js"], { cwd, input: "80\n" });
  expect([status, stderr]).toEqual([2, expect.stringContaining("missing flags --port")]);
});

describe.skipIf(lacks("tmux")).each(["xterm", "dumb"])("with TERM=%s, a paste", (TERM) => {
  function openOnly(options) {
    const folder = projectWith({
      "app.js": `
        import { writeFileSync } from "node:fs";
        import { flag, main } from "pintail";
        let writes = 0;
        const { write } = process.stderr;
        process.stderr.write = (...values) => (writes++, write.apply(process.stderr, values));
        main({
          key: flag.string({ required: true, ...${JSON.stringify(options)} }),
          run() { writeFileSync("got", JSON.stringify({ key: this.key, writes })); },
        }, { interactive: true });`,
    });
    const script = '"$0" app.js; echo "status $?"; read -r left; echo "left $left"; read -r _';
    const terminal = new Terminal([`TERM=${TERM}`, "bash", "-c", script, process.execPath], {
      cwd: folder,
    });
    onTestFinished(() => terminal.close());
    return async (text) => {
      await terminal.waitFor("--key");
      terminal.type(text);
      const screen = await terminal.waitFor("status");
      terminal.type("nothing\r");
      const left = (await terminal.waitFor(/^left /m)).match(/^left (.*)/m)[1];
      return { screen, left, ...JSON.parse(readFileSync(join(folder, "got"), "utf8")) };
    };
  }

  test.each([
    [{}, "0123456789".repeat(400)],
    [{ secret: true }, "0123456789".repeat(400)],
    [{}, "añ 例😀".repeat(800)],
  ])("of thousands of characters is not drawn once for each: %j", async (options, text) => {
    const { key, writes } = await openOnly(options)(`${text}\r`);
    expect(key).toBe(text);
    expect(writes).toBeLessThan(400);
  });

  test.each(["\r", "\n", "\r\n"])("of a secret's two lines gets a warning: %j", async (end) => {
    const { key, screen } = await openOnly({ secret: true })(`first-line${end}second-line${end}`);
    expect(key).toBe("first-line");
    expect(screen).toContain("warning: --key has only the first of the lines that were pasted");
    expect(screen).not.toContain("-line");
  });

  test("of a long secret leaves none of its lines to the shell", async () => {
    const { screen, left } = await openOnly({ secret: true })(`${"k".repeat(63)}\r`.repeat(120));
    expect(screen).toContain("warning: --key has only the first");
    expect(left).toBe("nothing");
  });

  test("of a secret and an empty line gets none", async () => {
    expect((await openOnly({ secret: true })("first-line\r\r")).screen).not.toContain("warning");
  });

  test("may have keys in it", async () => {
    const text = "0123456789".repeat(5);
    const { key } = await openOnly({})(`${text}\x1b[C\x1bOC${text}ab\x7f\r`);
    expect(key).toBe(`${text}${text}a`);
  });
});
