// From `pintail init` to a linked command and a built one, with the real npm.
import { cpSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { folderWith, ROOT } from "../support/files.js";
import { commitAll, gitUrl, projectUsing, succeed, tarball } from "../support/installed.js";
import { lacks, run } from "../support/processes.js";
import { Terminal } from "../support/terminal.js";
import { PROMPT, typeAtPrompt } from "../support/typing.js";

const CURRENT_NODE = join(ROOT, "test/runtimes/node_modules/.bin/node");
const GREETING = /^(GOOD MORNING|HELLO), ADA!\n$/;

const pathWith = (...folders) => [...folders, process.env.PATH].join(delimiter);
const remove = (path) => rmSync(path, { recursive: true });

// The prefix is private, so that `npm link` and `npm install --global` leave the real one alone.
const npm = (cwd, words, { prefix = folderWith(), ...env } = {}) =>
  succeed("npm", words, cwd, {
    npm_config_prefix: prefix,
    npm_config_prefer_offline: "true",
    ...env,
  });

// Each of these gives a new project, and removes the copy of Pintail that wrote it.

async function initWithNpx() {
  const [cwd, file] = [folderWith(), await tarball()];
  await npm(cwd, ["exec", "--yes", "--package", file, "--", "pintail", "init", "My Tool"]);
  for (const path of [file, join(process.env.HOME, ".npm/_npx")]) remove(path);
  return join(cwd, "My Tool");
}

async function initFromGit() {
  const [cwd, url] = [folderWith(), await gitUrl()];
  const host = await projectUsing(url);
  await succeed(join(host, "node_modules/.bin/pintail"), ["init", "--name", "@acme/my-tool"], cwd);
  for (const path of [host, new URL(url.slice("git+".length))]) remove(path);
  return cwd;
}

async function moved(project) {
  const target = join(folderWith(), "it's moved");
  renameSync(project, target);
  return target;
}

async function cloned(project) {
  // Many people ignore these everywhere.
  const ignored = join(folderWith({ ignore: "*.tgz\nvendor/\n" }), "ignore");
  await succeed("git", ["config", "--global", "core.excludesFile", ignored], project, {
    GIT_CONFIG_GLOBAL: join(process.env.HOME, ".gitconfig"),
  });
  await commitAll(project);
  const target = folderWith();
  await succeed("git", ["clone", project, target]);
  remove(project);
  return target;
}

describe.each([
  ["npx from the packed package, then moved", initWithNpx, moved],
  ["a copy from a git URL, then cloned", initFromGit, cloned],
])("a project written by %s", (_, init, relocate) => {
  let project;
  let prefix;
  beforeAll(async () => {
    project = await relocate(await init());
    prefix = folderWith();
    await npm(project, ["install"]);
    await npm(project, ["link"], { prefix });
  });

  const linked = (words, ...folders) =>
    succeed("my-tool", words, prefix, { PATH: pathWith(join(prefix, "bin"), ...folders) });

  test("it has its own Pintail, and one tsyringe", () => {
    const { packages } = JSON.parse(readFileSync(join(project, "package-lock.json"), "utf8"));
    const copiesOf = (name) => Object.keys(packages).filter((path) => path.endsWith(`/${name}`));
    expect([...copiesOf("pintail"), ...copiesOf("tsyringe")]).toEqual([
      "node_modules/pintail",
      "node_modules/tsyringe",
    ]);
    expect(packages["node_modules/pintail"].resolved).toMatch(/^file:vendor\/pintail-.*\.tgz$/);
  });

  test("npm link, straight after npm install, gives a command that finds plugins", async () => {
    expect(await linked(["greet", "Ada", "-s"])).toMatch(GREETING);
    const plugins = folderWith({ "my-tool-deploy": '#!/bin/sh\necho "deploying $1"\n' });
    expect(await linked(["deploy", "now"], plugins)).toBe("deploying now\n");
  });

  test.skipIf(lacks("tmux") || lacks("bash"))("Tab completes that command", async () => {
    const home = folderWith({ ".bashrc": `PS1='${PROMPT} '\n` });
    const env = { HOME: home, SHELL: "/bin/bash", PATH: pathWith(join(prefix, "bin")) };
    await succeed("my-tool", ["completion", "install"], home, env);
    const terminal = new Terminal(["bash", "--rcfile", join(home, ".bashrc")], { cwd: home, env });
    onTestFinished(() => terminal.close());
    await typeAtPrompt(terminal, "my-tool gr⇥--sh⇥");
    expect(await terminal.waitFor("--shout")).toBe(`${PROMPT} my-tool greet --shout`);
  });

  test("npm test passes, and does not run a test whose source was removed", async () => {
    writeFileSync(join(project, "dist/test/removed.test.js"), "process.exit(1);");
    expect(await npm(project, ["test"])).toMatch(/ pass 4\n.* fail 0\n/);
  });

  test.skipIf(lacks(CURRENT_NODE))("so it does on the current Node", async () => {
    const PATH = pathWith(dirname(CURRENT_NODE));
    expect(await npm(project, ["test"], { PATH })).toMatch(/ pass 4\n.* fail 0\n/);
  });

  test("npm start -- --help shows the help", async () => {
    expect(await npm(project, ["start", "--", "--help"])).toMatch(/Usage: my-tool .*greet/s);
  });

  test("npm test fails on a mistake that only a strict check finds", async () => {
    const file = join(project, "src/loose.ts");
    writeFileSync(file, "export const same = (value) => value;\n");
    onTestFinished(() => remove(file));
    const { status, stdout } = await run("npm", ["test"], { cwd: project });
    expect(stdout).toContain("implicitly has an 'any' type");
    expect(status).not.toBe(0);
  });

  test("npm run build gives a program that runs without node_modules", async () => {
    await npm(project, ["run", "build"]);
    const elsewhere = folderWith();
    cpSync(join(project, "build"), elsewhere, { recursive: true });
    const words = ["greet", "Ada", "--shout"];
    expect(await succeed(join(elsewhere, "my-tool"), words, elsewhere)).toMatch(GREETING);
  });
});

test("a global install writes the same tarball as the clone that it was packed from", async () => {
  const [cwd, prefix] = [folderWith(), folderWith()];
  await npm(cwd, ["install", "--global", await tarball()], { prefix });
  await succeed(join(prefix, "bin/pintail"), ["init", "global"], cwd);
  await succeed(process.execPath, [join(ROOT, "dist/cli.js"), "init", "clone"], cwd);
  const [fromGlobal, fromClone] = ["global", "clone"].map((name) => {
    const { dependencies } = JSON.parse(readFileSync(join(cwd, name, "package.json"), "utf8"));
    return readFileSync(join(cwd, name, dependencies.pintail.slice("file:".length)));
  });
  expect(fromGlobal.equals(fromClone)).toBe(true);
});
