import {
  existsSync,
  mkdirSync,
  readFileSync,
  renameSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { folderWith, projectWith, ROOT } from "../support/files.js";
import { node } from "../support/processes.js";

const PROGRAM = `import { main } from "pintail"; import { PluginList, plugins } from "pintail/plugins";
  main({
    name: process.env.OWN_NAME,
    subcommands: () => ({ who: (ctx) => ctx.print(ctx.path[0]), plugins: PluginList }),
    discover: (ctx) => plugins(ctx),
  }, { multiCall: !!process.env.MULTI });`;

const packageWith = (manifest, files) =>
  projectWith({
    "package.json": JSON.stringify({ type: "module", ...manifest }),
    "dist/cli.js": PROGRAM,
    ...files,
  });

const nameIn = async (cwd, script = "dist/cli.js", env = {}) =>
  (await node([script, "who"], { cwd, env })).stdout.trim();

test.each([
  ["acme", { bin: { acme: "dist/cli.js" } }],
  ["acme", { bin: { other: "dist/other.js", acme: "./dist/cli.js" } }],
  ["acme", { name: "@scope/acme", bin: "dist/cli.js" }],
  ["acme", { name: "acme", bin: { a: "dist/cli.js", acme: "dist/cli.js" } }],
  ["first", { bin: { first: "dist/cli.js", second: "dist/cli.js" } }],
  ["cli", { name: "acme", bin: { acme: "dist/cli.js", cli: "dist/cli.js" } }],
  ["cli", { name: "acme", bin: { acme: "cli.js" } }],
  ["cli", { name: "acme" }],
  ["cli", { bin: "dist/cli.js" }],
  ["cli", { bin: { acme: 5 } }],
])("the program is %s in the package %j", async (name, manifest) => {
  expect(await nameIn(packageWith(manifest))).toBe(name);
});

const ACME = { bin: { acme: "dist/cli.js" } };

test("a package.json that only sets the type, and a missing extension, change nothing", async () => {
  const cwd = packageWith(ACME, { "dist/package.json": '{ "type": "module" }' });
  expect([await nameIn(cwd), await nameIn(cwd, "dist/cli")]).toEqual(["acme", "acme"]);
});

test("a program that is started by its folder has the name of its main file's bin", async () => {
  expect(await nameIn(packageWith({ ...ACME, main: "dist/cli.js" }), ".")).toBe("acme");
  const cwd = packageWith({ bin: { acme: "lib/index.js" } }, { "lib/index.js": PROGRAM });
  expect(await nameIn(cwd, "lib")).toBe("acme");
});

test("the root's own name and a link's name win", async () => {
  const cwd = packageWith(ACME);
  symlinkSync("dist/cli.js", join(cwd, "linked"));
  expect(await nameIn(cwd, "linked")).toBe("linked");
  expect(await nameIn(cwd, "dist/cli.js", { OWN_NAME: "own" })).toBe("own");
});

test("a multi-call program is not named after one of several commands", async () => {
  const cwd = packageWith({ bin: { who: "dist/cli.js", plugins: "dist/cli.js" } });
  expect(await nameIn(cwd, "dist/cli.js", { MULTI: "1" })).toBe("cli");
});

test("pintail docs uses the name too", async () => {
  const cwd = packageWith(ACME);
  await node([join(ROOT, "dist/cli.js"), "docs", "dist/cli.js", "--out", "docs"], { cwd });
  expect(existsSync(join(cwd, "docs/acme-who.md"))).toBe(true);
});

describe("what users have under the script's name", () => {
  const says = (text) => `#!/bin/sh\necho ${text}\n`;

  test("plugins still run, after those with the new name", async () => {
    const home = folderWith({
      "bin/cli-old": says("old"),
      "bin/cli-both": says("old"),
      "bin/acme-both": says("new"),
      ".config/cli/plugins/kept": says("kept"),
    });
    const options = { cwd: packageWith(ACME), env: { HOME: home, PATH: join(home, "bin") } };
    const outputs = [];
    for (const word of ["old", "both", "kept"])
      outputs.push((await node(["dist/cli.js", word], options)).stdout);
    expect(outputs).toEqual(["old\n", "new\n", "kept\n"]);
    options.env.OWN_NAME = "acme";
    expect((await node(["dist/cli.js", "old"], options)).status).toBe(2);
  });

  test("completion is kept by install, and removed by uninstall unless it is another program's", async () => {
    const home = folderWith({ ".zshrc": "mine\n", "other/cli": says("other") });
    mkdirSync(join(home, "bin"));
    const cwd = packageWith({ name: "acme" });
    const env = { HOME: home, SHELL: "/bin/zsh", PATH: join(home, "bin") };
    const completion = (action) => node(["dist/cli.js", "completion", action], { cwd, env });
    const blocks = () => readFileSync(join(home, ".zshrc"), "utf8").match(/(?<=>>> )\w+/g);
    await completion("install");
    writeFileSync(join(cwd, "package.json"), JSON.stringify({ type: "module", ...ACME }));
    await completion("install");
    expect(blocks()).toEqual(["cli", "acme"]);

    renameSync(join(home, "other/cli"), join(home, "bin/cli"));
    await completion("uninstall");
    expect(blocks()).toEqual(["cli"]);
    renameSync(join(home, "bin/cli"), join(home, "other/cli"));
    expect((await completion("uninstall")).stdout).toContain("Removed");
    expect(readFileSync(join(home, ".zshrc"), "utf8")).toBe("mine\n");
  });
});
