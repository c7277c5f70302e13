import {
  mkdirSync,
  readdirSync,
  readFileSync,
  readlinkSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { invoke } from "pintail/testing";
import { beforeAll, describe, expect, test } from "vitest";
import { projectWith, ROOT } from "../support/files.js";
import { node, run } from "../support/processes.js";

const cwd = projectWith({
  "app.js": `import { arg, flag, lazy } from "pintail";
    class Say {
      loud = flag.boolean(); word = arg.string({ optional: true }); aliases = ["tell"];
      run(ctx) { ctx.print(ctx.path.join(" "), this.word, this.loud, ctx.parent(Box).level); }
    }
    export default class Box {
      level = flag.int({ default: 1 }); name = "box"; version = "1.0";
      before(ctx) { ctx.info("before"); }
      configSources() { return [{ say: { loud: true } }]; }
      subcommands() { return { say: Say, "db reset": Say, inner: { hidden: true, run() {} } }; }
    }`,
  "box.js": `#!/usr/bin/env node
    import { main } from "pintail"; import Box from "./app.js";
    main(Box, { multiCall: true });`,
});

const pintail = (...words) => node([join(ROOT, "dist/cli.js"), ...words], { cwd });
const links = (out, ...words) =>
  pintail("links", "app.js", "--bin", "box.js", "--out", out, ...words);
const start = (name, ...words) => run(join(cwd, "bin", name), words, { cwd });

beforeAll(async () => {
  expect((await links("bin", "--aliases")).status).toBe(0);
  for (const name of ["box", "other", "help"]) symlinkSync("../box.js", join(cwd, "bin", name));
});

test.each([
  ["say hi --level 2", "say hi true 2"],
  ["tell db", "tell db true 1"],
  ["db reset hi", "db reset hi false 1"],
  ["box say hi", "box say hi true 1"],
  ["other say hi", "box say hi true 1"],
  ["help say hi", "box say hi true 1"],
])("%s runs with the root's flags, config and hooks", async (line, printed) => {
  expect(await start(...line.split(" "))).toMatchObject({
    status: 0,
    stdout: `${printed}\n`,
    stderr: "before\n",
  });
});

test.each([
  ["say --help", /^Usage: say \[flags\] \[WORD\]\n/],
  ["say --version", /^say 1\.0\n$/],
  ["say a b", /^say: unexpected argument "b".*\n\nUsage: say .*\nRun 'say --help'/],
  ["say --level x", /^say: invalid value/],
  ["db rest", /^db: unknown command "rest"\. Did you mean "reset"/],
  ["db help reset", /^Usage: db reset /],
  ["say __completeNoDesc --lo", /^--loud\n/],
  ["db __completeNoDesc re", /^reset\n/],
  ["say --completion=bash", /complete .* say\n/],
  ["db completion fish", /complete .* db /],
])("%s goes by the link's name", async (line, expected) => {
  const { stdout, stderr } = await start(...line.split(" "));
  expect(stdout + stderr).toMatch(expected);
  expect(stdout + stderr).not.toContain("box");
});

test("in a test the name option is the link, and only with multiCall", async () => {
  const root = { subcommands: () => ({ say: () => "said" }) };
  expect((await invoke(root, "", { name: "say", multiCall: true })).value).toBe("said");
  expect((await invoke(root, "", { name: "say" })).error.code).toBe("missing-command");
});

describe("pintail links", () => {
  test("makes relative links, and may be run again", async () => {
    for (const made of [2, 0])
      expect((await links("deep/er")).stderr).toContain(`Made ${made} of 2 links`);
    expect(readdirSync(join(cwd, "deep/er"))).toEqual(["db", "say"]);
    expect(readlinkSync(join(cwd, "deep/er/say"))).toBe("../../box.js");
  });

  test("warns of a program that is not multi-call", async () => {
    const stderrFor = async (file) =>
      (await pintail("links", file, "--bin", file, "--out", `for-${file}`)).stderr;
    expect(await stderrFor("app.js")).toContain("multiCall: true");
    expect(await stderrFor("box.js")).not.toContain("multiCall");
  });

  test("writes launchers, which keep their name behind a shim or a link", async () => {
    for (const made of [2, 0])
      expect((await links("shims", "--launchers")).stderr).toContain(`Made ${made} of 2 links`);
    expect(readdirSync(join(cwd, "shims"))).toEqual(["db", "db.cmd", "say", "say.cmd"]);
    symlinkSync("../shims/say", join(cwd, "bin/renamed"));
    for (const ended of [node(["shims/say", "hi"], { cwd }), start("renamed", "hi")])
      expect(await ended).toMatchObject({ status: 0, stdout: "say hi true 1\n" });
  });

  test.each([
    ["file", (path) => writeFileSync(path, "mine"), (path) => readFileSync(path, "utf8")],
    ["dangling", (path) => symlinkSync("mine", path), readlinkSync],
  ])("changes nothing where a name is taken: %s", async (out, make, read) => {
    mkdirSync(join(cwd, out));
    make(join(cwd, out, "db"));
    expect(await links(out)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining(`${out}/db`),
    });
    expect([readdirSync(join(cwd, out)), read(join(cwd, out, "db"))]).toEqual([["db"], "mine"]);
    expect((await links(out, "--skip", "db")).status).toBe(0);
  });
});

test("pintail docs can name the pages after the links", async () => {
  await pintail("docs", "app.js", "--multi-call", "--out", "docs");
  const page = (name) => readFileSync(join(cwd, "docs", name), "utf8");
  expect(readdirSync(join(cwd, "docs"))).toEqual(["box.md", "db-reset.md", "db.md", "say.md"]);
  expect(page("box.md")).toContain("(say.md)");
  expect(page("db-reset.md")).toMatch(/^# db reset\n[\s\S]*\ndb reset \[flags\]/);
});
