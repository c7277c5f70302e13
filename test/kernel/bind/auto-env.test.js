import { arg, env, flag } from "pintail";
import { invoke } from "pintail/testing";
import { expect, test } from "vitest";
import { commandWith, outcome } from "../../support/commands.js";

const App = commandWith(() => ({
  inputFile: flag.string(),
  db: flag.group({ port: flag.int() }),
  path: flag.string({ env: false }),
  named: flag.string({ env: "OTHER" }),
  token: env.string(),
  target: arg.string({ optional: true }),
}));
const variables = {
  ...{ INPUT_FILE: "a", DB_PORT: "1", PATH: "/bin", NAMED: "no", OTHER: "b" },
  ...{ TOKEN: "c", TARGET: "no", APP_INPUT_FILE: "prefixed" },
};

test("flags read the variables of their own names, unless they say otherwise", async () => {
  expect(await outcome(App, "", { autoEnv: true, env: variables })).toEqual({
    inputFile: "a",
    db: { port: 1 },
    named: "b",
    token: "c",
  });
});

test.each([
  [{}, undefined],
  [{ envPrefix: "" }, undefined],
  [{ autoEnv: true, envPrefix: "APP" }, "prefixed"],
])("with the options %j, --input-file is %s", async (options, inputFile) => {
  expect((await outcome(App, "", { ...options, env: variables })).inputFile).toBe(inputFile);
});

test.each([
  [{ envPrefix: "" }, expect.stringMatching(/^warning: an empty "envPrefix" .* autoEnv: true/)],
  [{ envPrefix: "", autoEnv: true }, ""],
  [{ envPrefix: "", autoEnv: false }, ""],
])("an empty prefix points to autoEnv, unless that is given: %j", async (options, stderr) => {
  expect(await invoke(App, "", options)).toMatchObject({ exitCode: 0, stderr });
});

test("help names the variable", async () => {
  expect((await invoke(App, "--help", { autoEnv: true })).stdout).toContain("(env: INPUT_FILE)");
});

test("the flags of a built-in command read none", async () => {
  const { stdout } = await invoke(App, "--completion install --help", { autoEnv: true });
  expect(stdout).toMatch(/--shell SHELL/);
  expect(stdout).not.toContain("env: SHELL");
});
