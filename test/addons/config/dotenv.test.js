import { parse } from "dotenv";
import { env, flag } from "pintail";
import { configFile, findConfig } from "pintail/config";
import { invoke } from "pintail/testing";
import { describe, expect, test } from "vitest";
import { withFile, withSources } from "../../support/config.js";
import { folderWith } from "../../support/files.js";

test.each([
  String.raw`OTHER="say \"hi\""`,
  "HTTP_PROXY",
  "set -a",
  "source ./more.sh",
  'OTHER="open',
  "OTHER='it''s'",
  'OTHER="a" b',
  'OTHER="a \\"b\\"\nTITLE=inside\nend"',
  'OTHER="C:\\dir\\"',
  "if [ -f x ]; then\nfi",
  "export TITLE",
  "TITLE: colon",
  "\xa0TITLE\xa0=\xa0spaced",
])("the line %j is read as dotenv reads it", async (line) => {
  const text = `TITLE=first\n${line}\nPORT=80\n`;
  const { value, stderr } = await withFile(".env", text);
  expect([value.title, value.port, stderr]).toEqual([parse(text).TITLE, 80, ""]);
});

test.each([
  "PORT",
  "PORT 80",
  "export PORT",
  "set PORT=80",
  "declare -x PORT=80",
  "$env:PORT = 80",
  'PORT="80',
  String.raw`TITLE="say \"hi\""`,
])("the line %j is ours, and is refused", async (line) => {
  const { error } = await withFile(".env", `set -a\n\n${line}\n`);
  expect([error.code, error.line]).toEqual(["invalid-config", 3]);
});

describe("a value that may be misread", () => {
  const braces = ["$", "{HOME}/t.json"].join("");

  test.each([
    ["a#1.json", "a", "is cut at its #"],
    ["#fff", undefined, "is cut at its #"],
    [braces, braces, "is not expanded"],
    ['"$HOME/t"', "$HOME/t", "is not expanded"],
    ["$(pwd)", "$(pwd)", "is not expanded"],
  ])("%s warns only if it is used", async (written, title, warning) => {
    const cwd = folderWith({ ".env": `TITLE=${written}\nOTHER=${written}` });
    const used = await withSources([configFile(".env")], { cwd });
    expect([used.value.title, used.stderr.split("\n")]).toEqual([
      title,
      [expect.stringMatching(`"TITLE" in .* ${warning}`), ""],
    ]);
    expect((await withSources([configFile(".env")], { cwd, line: "--title x" })).stderr).toBe("");
  });

  test.each(["a # note", '"a#1"', "'$HOME'", "5$", " # note", '"a"#note'])(
    "%s does not warn",
    async (written) => {
      expect((await withFile(".env", `TITLE=${written}`)).stderr).toBe("");
    },
  );
});

describe("a flag without a variable", () => {
  function run(name, text, source = configFile(name), options = {}) {
    const serve = {
      port: flag.int(options),
      dryRun: flag.boolean(),
      run() {
        return [this.port, this.dryRun];
      },
    };
    const root = { name: "myapp", configSources: () => [source], subcommands: () => ({ serve }) };
    return invoke(root, "serve", { cwd: folderWith({ [name]: text }) });
  }

  test("is not set by a shared file, and the user is told how to connect them", async () => {
    const { value, stderr } = await run(".env", "PORT=8080");
    expect(value).toEqual([undefined, false]);
    expect(stderr).toMatch(/--port has no variable.*env: "PORT".*myapp\.config\.env/);
  });

  test.each([false, "APP_PORT"])("is passed over in silence with env: %s", async (variable) => {
    expect((await run(".env", "PORT=8080", undefined, { env: variable })).stderr).toBe("");
  });

  test.each([
    ["myapp.config.env", "PORT=8080\nDRY_RUN=1", undefined],
    ["myapp.env", "MYAPP_PORT=8080\ndry-run=true", undefined],
    [".otherrc.env", "PORT=1\nSERVE_PORT=8080\nDRY_RUN=1", findConfig("other")],
  ])("is set by %s", async (name, text, source) => {
    expect(await run(name, text, source)).toMatchObject({ value: [8080, true], stderr: "" });
  });

  test("has its bad lines and typos pointed out in the program's own file", async () => {
    expect((await run("myapp.config.env", "PORT 80")).error.code).toBe("invalid-config");
    expect((await run("myapp.config.env", "PROT=80")).stderr).toContain('Did you mean "PORT"');
  });
});

test("a typo is found among thousands of other keys and settings", async () => {
  const numbers = Array.from({ length: 3000 }, (_, at) => at);
  const declare = () => Object.fromEntries(numbers.map((at) => [`setting${at}`, env.string()]));
  const text = `${numbers.map((at) => `FOREIGN${at}=1\n`).join("")}ESTTINH2999=1`;
  const { stderr, file } = await withFile(".env", text, declare);
  expect(stderr).toBe(
    `warning: unknown key "ESTTINH2999" in ${file}. Did you mean "SETTING2999"?\n`,
  );
});

test.each([".env", ".env.local", "env", ".apprc"])(
  "a folder called %s is skipped if the file is optional",
  async (name) => {
    const cwd = folderWith({ [`${name}/pyvenv.cfg`]: "" });
    const read = (options) => withSources([configFile(name, options), { port: 1 }], { cwd });
    expect(await read({ optional: true })).toMatchObject({ value: { port: 1 }, stderr: "" });
    expect(await read()).toMatchObject({
      exitCode: 2,
      stderr: expect.stringContaining("it is a directory"),
    });
  },
);
