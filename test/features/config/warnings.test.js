import { arg, flag, lazy } from "pintail";
import { configFile, configLookup } from "pintail/config";
import { invoke } from "pintail/testing";
import { describe, expect, test } from "vitest";
import { withFile } from "../../support/config.js";
import { folderWith } from "../../support/files.js";

describe("an argument that takes the key of an ancestor's flag", () => {
  class Delete {
    project = arg.string();
    run = () => this.project;
  }
  const app = (source, members) => ({
    name: "app",
    project: flag.string(),
    configSources: () => [source],
    subcommands: () => ({ "project delete": Delete }),
    ...members,
  });
  const WARNING =
    /^warning: the argument PROJECT was not given, and is taken from .*, which also sets --p\w+ of "app"\n$/;

  test.each([
    ["at the top", app({ project: "web" }), ""],
    ["in the group's section", app({ project: { project: "web" } }), ""],
    ["when the flag is typed", app({ project: "web" }), "--project api"],
    [
      "from a lookup",
      app(configLookup((key) => (key === "project" ? "web" : null))),
      "--project api",
    ],
    [
      "by an alias",
      app({ project: "web" }, { project: flag.string({ name: "proj", aliases: ["project"] }) }),
      "",
    ],
    ["in a section of a file", app(configFile("a.toml", { section: "tool.app" })), ""],
    ["in the program's .env file", app(configFile("app.env")), ""],
  ])("gets a warning %s", async (_, root, flags) => {
    const cwd = folderWith({ "a.toml": 'tool.app.project = "web"', "app.env": "PROJECT=web" });
    expect(await invoke(root, `${flags} project delete`, { cwd })).toMatchObject({
      value: "web",
      stderr: expect.stringMatching(WARNING),
    });
  });

  class OwnSource extends Delete {
    configSources = () => [{ project: "web" }];
  }
  test.each([
    ["it is typed", app({ project: "api" }), "web"],
    ["the key is in its own section", app({ project: { delete: { project: "web" } } }), ""],
    ["no flag has the key", app({ "project.project": "web" }, { project: undefined }), ""],
    [
      "the source is its own",
      app({}, { subcommands: () => ({ "project delete": OwnSource }) }),
      "",
    ],
  ])("gets none if %s", async (_, root, word) => {
    expect(await invoke(root, `project delete ${word}`)).toMatchObject({
      value: "web",
      stderr: "",
    });
  });
});

describe("a field that configSources read", () => {
  const app = (profile, source) =>
    class App {
      profile = profile();
      token = flag.string();
      retries = flag.int({ default: 1 });
      file = flag.string({ default: () => `${this.profile}.json` });
      configSources() {
        return [source, { token: this.file }];
      }
      run = () => [`${this.profile}`, this.token];
    };
  const withDefault = (value) => () => flag.string({ default: value, env: "PROFILE" });

  test.each([
    ["a default", withDefault("prod"), "", ["staging", "prod.json"]],
    ["a computed default", withDefault(async () => "prod"), "", ["staging", "prod.json"]],
    ["no default", () => flag.string(), "", ["staging", "undefined.json"]],
    [
      "merged values",
      () => flag.string({ list: true, merge: true }),
      "--profile a",
      [expect.stringContaining("staging"), "a.json"],
    ],
  ])("gets one warning if config changes it from %s", async (_, profile, line, value) => {
    expect(await invoke(app(profile, { profile: "staging" }), line)).toMatchObject({
      value,
      stderr: expect.stringMatching(
        /^warning: profile in the config changes --profile \(App.profile\) after configSources has read it.*\n$/,
      ),
    });
  });

  test.each([
    ["config has the same value", { profile: "prod" }, "", {}],
    ["the flag wins", { profile: "staging" }, "--profile prod", {}],
    ["a variable wins", { profile: "staging" }, "", { PROFILE: "prod" }],
    ["config changes another field", { retries: 2 }, "", {}],
  ])("gets none if %s", async (_, source, line, env) => {
    expect(await invoke(app(withDefault("prod"), source), line, { env })).toMatchObject({
      value: ["prod", "prod.json"],
      stderr: "",
    });
  });
});

describe("a value under the name of a group", () => {
  const run = () => {};
  const app = (others) => ({
    configSources: () => [{ project: "web" }],
    subcommands: () => ({
      "project list": run,
      set: { project: flag.group({ id: flag.int() }), run },
      ...others,
    }),
  });
  const withFlag = () => ({ project: flag.string(), run });

  test.each([
    ["a sibling's flag", "project list", { deploy: withFlag() }],
    ["a flag within the group", "project list", { "project delete": withFlag() }],
    ["a flag further down", "project list", { "a b c": withFlag() }],
    [
      "a flag of a command that is not loaded",
      "project list",
      { deploy: lazy(() => expect.unreachable(), {}) },
    ],
    ["a flag, where this command has a set of flags", "set", { deploy: withFlag() }],
  ])("gets no warning if it may be for %s", async (_, line, others) => {
    expect(await invoke(app(others), line)).toMatchObject({ exitCode: 0, stderr: "" });
  });

  test.each(["project list", "set"])(
    "gets one from %s if no command has such a flag",
    async (line) => {
      expect((await invoke(app(), line)).stderr).toBe(
        'warning: "project" in the config is ignored; it must hold keys and values\n',
      );
    },
  );
});

describe("a key file that is given as config", () => {
  test.each([
    ["key", "Zq7abc123xyz==\n"],
    ["key", "Zq7abc: 123xyz\n"],
    ["key", "Zq7abc\nZq7def==\n"],
    ["key.ini", "correct-horse\n"],
    ["key.ini", "ssh-rsa Zq7AAA= me@host\n"],
  ])("is not quoted: %s with %j", async (name, text) => {
    const { stderr, file } = await withFile(name, text);
    expect(stderr).toBe(
      `warning: ${file} has no key that this command reads; check that it is a config file\n`,
    );
  });

  test.each([
    ["colour = red", "colour"],
    ["port = 1\nutf8", "utf8"],
    ["prot", "prot"],
  ])("is not taken for %j", async (text, key) => {
    expect((await withFile("app.ini", text)).stderr).toContain(`unknown key "${key}"`);
  });
});
