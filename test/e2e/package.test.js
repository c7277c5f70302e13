import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { folderWith, ROOT } from "../support/files.js";
import { gitUrl, projectUsing, tarball } from "../support/installed.js";
import { lacks, node, run, TSC } from "../support/processes.js";
import { Terminal } from "../support/terminal.js";

const tool = (name) => join(ROOT, "node_modules/.bin", name);
const runtime = (name) => join(ROOT, "test/runtimes/node_modules/.bin", name);

const BODY = `
  class Clock { now = 7; }
  main(class { label = flag.string(); clock = inject(Clock);
    run(ctx/*: Context*/) { return ctx.task("Reading", () => ctx.print(this.label, this.clock.now)); }
  }, { bindings: [Clock] });`;

const CONFIG = { "smoke.yaml": "serve:\n  port: 80\n" };

const FILES = {
  ...CONFIG,
  "smoke.js": readFileSync(join(ROOT, "test/runtimes/smoke.js"), "utf8"),
  "plain.mjs": `import { flag, inject, main } from "pintail"; ${BODY}`,
  "required.cjs": `const { flag, inject, main } = require("pintail"); ${BODY}`,
  "typed.ts": `import { type Context, flag, inject, main } from "pintail"; ${BODY.replace(/\/\*|\*\//g, "")}`,
  "every.ts": ["", "/config", "/di", "/exec", "/help", "/output", "/plugins", "/testing"]
    .map((part, at) => `export * as part${at} from "pintail${part}";`)
    .join("\n"),
  // Strict, and without Node's types or the browser's.
  "tsconfig.json": JSON.stringify({
    compilerOptions: {
      strict: true,
      module: "nodenext",
      target: "es2022",
      lib: ["es2022"],
      types: [],
      outDir: "out",
    },
  }),
};

async function expectSmoke(program, words, cwd) {
  const start = (line) =>
    run(program, [...words, ...line.split(" ")], { cwd, env: { SHELL: "/bin/zsh", HOME: cwd } });
  expect(await start("serve --wait 1s")).toMatchObject({
    status: 0,
    stdout: "port: 80\nwait: 1000\nnow: 7\nexitCode: 0\n",
    stderr: expect.stringContaining("✔ Working"),
  });
  expect((await start("serve --help")).stdout).toMatch(/--port PORT +Port to listen on/);
  expect(await start("serve --prot")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("Did you mean --port?"),
  });
  expect((await start("__completeNoDesc serve --po")).stdout).toMatch(/^--port\n:/);
  expect(await start("completion install")).toMatchObject({ status: 0 });
  expect(readFileSync(join(cwd, ".local/share/smoke/completion.zsh"), "utf8")).toContain(
    "#compdef smoke",
  );
}

describe.each([
  ["a tarball", tarball],
  ["a git URL", gitUrl],
])("installed from %s", (_, specifier) => {
  let cwd;
  beforeAll(async () => {
    cwd = await projectUsing(await specifier(), FILES);
  });

  const expectOutput = async (program, ...words) =>
    expect(await run(program, [...words, "--label", "at"], { cwd })).toMatchObject({
      status: 0,
      stdout: "at 7\n",
    });

  test.each(["plain.mjs", "required.cjs"])("%s runs", (file) =>
    expectOutput(process.execPath, file),
  );

  test("tsc compiles a program, and every part's types", async () => {
    expect(await node([TSC, "-p", "."], { cwd })).toMatchObject({ stdout: "", status: 0 });
    await expectOutput(process.execPath, "out/typed.js");
  });

  test("tsx runs one", () => expectOutput(tool("tsx"), "typed.ts"));

  test.skipIf(lacks(runtime("node")))("so does Node, by stripping its types", () =>
    expectOutput(runtime("node"), "typed.ts"),
  );

  test("the pintail command is installed", async () => {
    expect(
      (await run(join(cwd, "node_modules/.bin/pintail"), ["check", "smoke.js"], { cwd })).stdout,
    ).toBe("No problems found.\n");
  });

  describe.each([
    ["esm", "bundle.mjs"],
    ["cjs", "bundle.cjs"],
  ])("as one minified %s file", (format, file) => {
    const alone = folderWith(CONFIG);
    beforeAll(async () => {
      const options = {
        format,
        bundle: true,
        minify: true,
        platform: "node",
        outfile: join(alone, file),
      };
      expect((await build({ ...options, entryPoints: [join(cwd, "smoke.js")] })).warnings).toEqual(
        [],
      );
    });

    test("it runs with no node_modules", async () => {
      expect(existsSync(join(alone, "../node_modules"))).toBe(false);
      await expectSmoke(process.execPath, [file], alone);
    });

    test.skipIf(lacks("tmux"))("it has its spinner", async () => {
      const script = `"$0" ${file} serve; echo "status $?"; read -r _`;
      const terminal = new Terminal(["bash", "-c", script, process.execPath], { cwd: alone });
      onTestFinished(() => terminal.close());
      // Off a terminal, or without ora, the task's start would have a line of its own.
      expect(await terminal.waitFor("status")).toMatch(/^✔ Working\nport: 80\n[\s\S]*status 0$/);
    });
  });

  for (const [name, ...words] of [["node"], ["bun"], ["deno", "run", "--allow-all"]]) {
    test.skipIf(lacks(runtime(name)))(`the current ${name} runs it`, () =>
      expectSmoke(runtime(name), [...words, "smoke.js"], cwd),
    );
  }
});

test("publint and attw find nothing", async () => {
  const file = await tarball();
  for (const [name, ...words] of [["publint", "run", "--strict"], ["attw"]]) {
    const { status, stdout } = await run(tool(name), [...words, file], { cwd: ROOT });
    expect(status, stdout).toBe(0);
  }
});
