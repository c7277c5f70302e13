import {
  chmodSync,
  cpSync,
  existsSync,
  mkdirSync,
  readFileSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { flag } from "pintail";
import { PluginList, plugins } from "pintail/plugins";
import { complete, invoke } from "pintail/testing";
import { describe, expect, test, vi } from "vitest";
import { folderWith, projectWith, ROOT } from "../../support/files.js";

const sh = (body) => `#!/bin/sh\n${body}\n`;
const says = (text) => sh(`echo ${text}`);
const OWN = ".config/app/plugins";

function host(files, options, more) {
  const home = projectWith(files);
  const discover = (ctx) => plugins(ctx, options);
  class App {
    level = flag.int({ default: 1 });
    dryRun = flag.boolean();
    token = flag.string({ secret: true, default: "hush" });
    name = "app";
    version = "1.2.3";
    discover = discover;
    subcommands = () => ({ own: (ctx) => ctx.print("own"), db: { discover }, plugins: PluginList });
    constructor() {
      Object.assign(this, more);
    }
  }
  const env = { HOME: home, PATH: `${home}/a:${home}/b:${process.env.PATH}` };
  const go = (line, extra) =>
    invoke(App, line, { cwd: home, ...extra, env: { ...env, ...extra?.env } });
  const tab = (line) => complete(App, line, { cwd: home, env });
  return { home, go, tab, out: async (...request) => (await go(...request)).stdout };
}

describe("finding", () => {
  test("built-in commands win, then folders, then PATH in order", async () => {
    const { out } = host({
      [`${OWN}/own`]: says("folder"),
      [`${OWN}/x.sh`]: says("folder"),
      "a/app-x": says("a"),
      "a/app-y.bak": says("backup"),
      "a/app-y": says("a"),
      "b/app-y": says("b"),
      "b/app-z.py": says("b"),
      "b/app-version": says("b"),
    });
    const outputs = await Promise.all(["own", "x", "y", "z", "version"].map((line) => out(line)));
    expect(outputs).toEqual(["own\n", "folder\n", "a\n", "b\n", "app 1.2.3\n"]);
  });

  test("the prefix follows the command path", async () => {
    const { out, go } = host({
      "a/app-db-backup": sh("echo $PINTAIL_HOST"),
      [`${OWN}/top`]: says("top"),
    });
    expect(await out("db backup")).toBe("app db\n");
    expect((await go("db top")).error.code).toBe("unknown-command");
  });

  test("the options replace the folders, PATH and the prefix", async () => {
    const files = {
      "extra/ext-x": says("x"),
      "a/ext-y": says("y"),
      "a/extra": says("no"),
      "c/ext-z": says("z"),
      [`${OWN}/w`]: says("w"),
    };
    const listed = async (options) =>
      (await host(files, options).out("-h"))
        .match(/Plugins:\n([^:]*)\n\n/)?.[1]
        .split(/\s+/)
        .join("");
    expect(await listed({ dirs: ["extra"], prefix: "ext" })).toBe("xy");
    expect(await listed({ dirs: ["~/extra"], prefix: "ext-", path: false })).toBe("x");
    expect(
      await listed({ dirs: [], prefix: "ext", path: [folderWith({ "ext-q": says("q") })] }),
    ).toBe("q");
  });

  test.each(["here", "../app-here", "sub/x", "dir", "dangling", "two"])(
    "%s is no command",
    async (word) => {
      const { go, home } = host({
        "app-here": says("ran"),
        "c/app-here": says("ran"),
        "a/app-sub/x": says("ran"),
        "a/app-dir/x": "",
        "a/app-two words": says("ran"),
        "a/app-": says("ran"),
        "a/app--x": says("ran"),
      });
      symlinkSync("nowhere", join(home, "a/app-dangling"));
      const PATH = `:.:c:${home}/missing:${home}/app-here:${home}/a:`;
      expect(await go([word], { env: { PATH } })).toMatchObject({
        stdout: "",
        error: { code: "unknown-command" },
      });
    },
  );

  test("did-you-mean and Tab include plugins, and run none", async () => {
    const { go, tab, home } = host({
      "a/app-deploy": sh("touch ran"),
      [`${OWN}/mod.mjs`]:
        'import { writeFileSync } from "node:fs"; writeFileSync(import.meta.dirname + "/../../../ran", "");',
    });
    expect((await go("deplyo")).error.suggestions).toEqual(["deploy"]);
    expect((await tab("dep")).candidates).toEqual([{ value: "deploy" }]);
    expect(await tab("deploy ")).toEqual({ candidates: [], directive: 0 });
    expect((await go("--help")).stdout).toContain("Plugins:\n  deploy\n  mod\n");
    expect(existsSync(join(home, "ran"))).toBe(false);
  });

  test("a built-in command never asks", async () => {
    const discover = vi.fn();
    const { out } = host({}, {}, { discover });
    expect([await out("own"), await out("version")]).toEqual(["own\n", "app 1.2.3\n"]);
    expect(discover).not.toHaveBeenCalled();
  });

  test("PluginList says which are shadowed or not executable", async () => {
    const { out, home } = host({
      "a/app-own": says(1),
      "a/app-x": "text",
      "b/app-x": says(1),
      [`${OWN}/y.mjs`]: "",
      "b/app-y": says(1),
    });
    expect((await out("plugins")).replaceAll(home, "~").replace(/ +/g, " ")).toBe(
      `NAME SOURCE PATH STATUS
own PATH ~/a/app-own shadowed by a built-in command
x PATH ~/a/app-x not executable
x PATH ~/b/app-x executable
y folder ~/${OWN}/y.mjs module
y PATH ~/b/app-y shadowed by ~/${OWN}/y.mjs
`,
    );
  });
});

describe("running", () => {
  const ECHO = { "a/app-echo": sh(`printf '[%s]' "$@"`) };

  test("every word after the name arrives untouched", async () => {
    const words = ["--help", "--", "", "--level=2", "a b", "$(touch x)", "*", "-h"];
    expect(await host(ECHO).out(["--level", "3", "echo", ...words])).toBe(
      words.map((word) => `[${word}]`).join(""),
    );
  });

  test("help is the plugin's own", async () => {
    const { out } = host(ECHO, {}, { before: expect.unreachable });
    expect([await out("help echo"), await out("help echo sub")]).toEqual([
      "[--help]",
      "[sub][--help]",
    ]);
  });

  test("the host's hooks wrap it, and its streams and code are the run's", async () => {
    const hooks = { before: (ctx) => ctx.print("before"), after: (ctx) => ctx.print("after") };
    const { go } = host({ "a/app-x": sh("cat; echo oops >&2; exit 7") }, {}, hooks);
    expect(await go("x", { stdin: "typed\n" })).toMatchObject({
      exitCode: 7,
      stdout: "before\ntyped\nafter\n",
      stderr: "oops\n",
    });
  });

  test("it is told of its host, but not of secrets", async () => {
    const { out, home } = host({
      "a/app-x": sh(
        'printf "%s\\n" "$PINTAIL_HOST" "$PINTAIL_HOST_VERSION" "$PINTAIL_HOST_BIN" "$PINTAIL_HOST_FLAGS" "$MINE" "$PWD"',
      ),
    });
    const lines = (await out("--dry-run --token typed x", { env: { MINE: "mine" } })).split("\n");
    expect(lines).toEqual([
      "app",
      "1.2.3",
      process.argv[1],
      '{"level":1,"dry-run":true}',
      "mine",
      home,
      "",
    ]);
  });

  test.each([
    ["no #! and no run bit", 126, "it is not executable"],
    ["#!/no/such/shell\n", 127, 'its interpreter "/no/such/shell" was not found'],
    ["#!/etc/passwd\n", 126, "cannot be run"],
    ["#!/bin/sh\r\necho\r\n", 127, "CRLF"],
    ["#!/usr/bin/env sh\r\necho\r\n", 127, "CRLF"],
  ])("%j cannot start, and says why", async (text, exitCode, cause) => {
    const { go, home } = host({ "a/app-x": text });
    const { stderr, ...result } = await go("x");
    expect(result.exitCode).toBe(exitCode);
    expect(stderr).toContain(`app x: cannot run ${home}/a/app-x: `);
    expect(stderr).toContain(cause);
  });

  test("an aborted run ends it", async () => {
    const { go, home } = host({ "a/app-x": sh("touch started; exec sleep 50") });
    const controller = new AbortController();
    const running = go("x", { signal: controller.signal, gracePeriod: 40_000 });
    await vi.waitUntil(() => existsSync(join(home, "started")), 10_000);
    controller.abort();
    expect(await running).toMatchObject({ exitCode: 130, stderr: "" });
  });
});

describe("with info", () => {
  const informing = (json, rest = "") =>
    sh(
      `if [ "$1" = --cli-info ]; then echo x >>"$0.asked"; cat; printf '%s' '${json}'; exit; fi\n${rest}`,
    );

  test("listings ask once, until the file changes", async () => {
    const { out, home } = host(
      { "a/app-x": informing('{"description":"First","aliases":["ex"]}', "echo ran") },
      { info: true },
    );
    const file = join(home, "a/app-x");
    expect(await out("x")).toBe("ran\n");
    expect(existsSync(`${file}.asked`)).toBe(false);
    expect(await out("-h")).toMatch(/x, ex +First/);
    expect([await out("ex"), await out("-h")]).toEqual(["ran\n", expect.stringContaining("First")]);
    expect(readFileSync(`${file}.asked`, "utf8")).toBe("x\n");
    writeFileSync(file, informing('{"description":"Second one"}'));
    expect(await out("-h")).toContain("Second one");
    writeFileSync(join(home, ".cache/app/plugins.json"), "{ broken");
    expect(await out("-h")).toContain("Second one");
  });

  test("a plugin that hangs, floods or talks nonsense is only undescribed, and is ended", async () => {
    const { out, home } = host(
      {
        "a/app-hangs": sh('sleep 50 & echo $! >"$HOME/pid"; wait'),
        "a/app-floods": sh("exec yes"),
        "a/app-babbles": says("hello"),
        "a/app-fails": sh(`echo '{"description":"no"}'; exit 1`),
        "a/app-odd": informing('{"description":7,"aliases":["a b","-x",3]}'),
        "a/app-rude": informing(String.raw`{"description":"\u001b[31mred\u001b]0;t\u0007\nmore"}`),
      },
      { info: true },
    );
    expect(await out("-h")).toContain(
      "Plugins:\n  babbles\n  fails\n  floods\n  hangs\n  odd\n  rude        red ]0;t\n",
    );
    const state = () => {
      const stat = `/proc/${readFileSync(join(home, "pid"), "utf8").trim()}/stat`;
      return existsSync(stat) ? readFileSync(stat, "utf8").split(" ")[2] : "gone";
    };
    await vi.waitFor(() => expect(state()).toMatch(/gone|Z/), 5000);
  });

  test("a few are asked at a time", async () => {
    const body = sh(
      'mkdir -p "$HOME/busy"; touch "$HOME/busy/$$"; ls "$HOME/busy" | wc -l >>"$HOME/counts"; sleep 0.1; rm "$HOME/busy/$$"; echo {}',
    );
    const { go, home } = host(
      Object.fromEntries([..."abcdefghijkl"].map((name) => [`a/app-${name}`, body])),
      { info: true },
    );
    await go("-h");
    const counts = readFileSync(join(home, "counts"), "utf8").trim().split(/\s+/).map(Number);
    expect(counts).toHaveLength(12);
    expect(Math.max(...counts)).toBeGreaterThan(1);
    expect(Math.max(...counts)).toBeLessThanOrEqual(4);
  });

  test("Tab is handed only to a plugin that asked for it", async () => {
    const answer = `touch "$0.tabbed"; printf '%s\\tNote\\n:6\\n' "$3$1,$2"`;
    const { tab, home } = host(
      { "a/app-yes": informing('{"complete":true}', answer), "a/app-no": informing("{}", answer) },
      { info: true },
    );
    expect(await tab("yes a b")).toEqual({
      candidates: [{ value: "b__complete,a", description: "Note" }],
      directive: 6,
    });
    expect(await tab("no a b")).toEqual({ candidates: [], directive: 0 });
    expect(existsSync(join(home, "a/app-no.tabbed"))).toBe(false);
  });

  test("any Pintail program is a fully described plugin", async () => {
    const program = `#!/usr/bin/env node
      import { flag, main } from "pintail";
      main({ description: "Ship it", to: flag.choice(["eu", "us"], { required: true }), key: flag.path({ extensions: ["pem"] }), run() {} });`;
    const { out, tab } = host({ "a/app-ship.js": program }, { info: true });
    expect(await out("-h")).toMatch(/ship +Ship it/);
    expect(await tab("ship --to=e")).toEqual({ candidates: [{ value: "eu" }], directive: 4 });
    expect(await tab("ship --key ")).toEqual({ candidates: [{ value: "pem" }], directive: 8 });
  });

  test("--cli-info runs nothing, even where words pass through", async () => {
    const root = { name: "x", description: "X", passthrough: true, run: expect.unreachable };
    expect(JSON.parse((await invoke(root, "--cli-info")).stdout)).toEqual({
      name: "x",
      description: "X",
      complete: true,
    });
  });
});

describe("a module", () => {
  const MODULE = `import { arg, flag, inject, UsageError } from "pintail";
    export default class {
      level = flag.int(); v = flag.count(); root = arg.path({ default: "." }); db = inject("db");
      description = "Inside";
      run(ctx) { if (this.v > 2) throw new UsageError("too loud"); ctx.print(this.level, this.v, this.root, this.db); }
    }`;

  test("shares the host's flags, hooks and container, even with its own copy of pintail", async () => {
    const { go, out, home } = host(
      { [`${OWN}/inside.mjs`]: MODULE },
      { info: true },
      { before: (ctx) => ctx.provide("db", "shared") },
    );
    const copy = join(home, OWN, "node_modules/pintail");
    mkdirSync(copy, { recursive: true });
    for (const name of ["dist", "package.json"])
      cpSync(join(ROOT, name), join(copy, name), { recursive: true });
    expect(await out("--level 5 inside -vv")).toBe(`5 2 ${home} shared\n`);
    expect(await go("inside -vvv")).toMatchObject({
      exitCode: 2,
      stderr: expect.stringContaining("Usage: app inside"),
    });
    expect(await out("-h")).toMatch(/inside +Inside/);
  });

  test.each([
    "syntax error (",
    "throw new Error('no')",
    "export const x = 1",
    "await new Promise(() => {})",
  ])("that is broken fails alone: %s", async (text) => {
    const { go, out } = host(
      { [`${OWN}/bad.mjs`]: text, [`${OWN}/good.js`]: "export default (ctx) => ctx.print('good')" },
      { info: true },
    );
    expect(await out("-h")).toContain("Plugins:\n  bad\n  good\n");
    expect(await out("good")).toBe("good\n");
    if (!text.startsWith("await"))
      expect((await go("bad")).stderr).toMatch(/cannot load the plugin .*bad\.mjs\n {2}caused by/);
  });

  test("with a run bit is an executable, and on PATH without one is nothing", async () => {
    const { out, go, home } = host({
      [`${OWN}/x.mjs`]: "#!/usr/bin/env node\nconsole.log(process.pid)",
      "a/app-y.mjs": "",
    });
    chmodSync(join(home, "a/app-y.mjs"), 0o644);
    expect(Number(await out("x"))).not.toBe(process.pid);
    expect((await go("y")).exitCode).toBe(126);
  });
});
