import { execute, parse } from "pintail";
import { check, invoke } from "pintail/testing";
import { expect, test } from "vitest";
import { projectWith } from "../../support/files.js";
import { node } from "../../support/processes.js";

const root = { name: "app", run: () => "ran" };

test.each([
  [{ envPrefx: "APP" }, '"envPrefx" is unknown, and is ignored. Did you mean "envPrefix"?'],
  [{ multicall: true }, 'Did you mean "multiCall"?'],
  [{ version: "1.0" }, "make it a member of the command"],
  [{ toString: 1 }, '"toString" is unknown'],
])("%j is warned of", async (options, text) => {
  expect(await invoke(root, "", options)).toMatchObject({
    value: "ran",
    stderr: expect.stringContaining(text),
  });
  expect(await check(root, options)).toMatchObject([
    { path: ["app"], code: "invalid-declaration" },
  ]);
});

test.each([
  ["envPrefix", true],
  ["name", 5],
  ["env", "A=1"],
  ["cwd", new URL("file:///")],
  ["interactive", "false"],
  ["gracePeriod", "3s"],
  ["gracePeriod", Number.NaN],
  ["signal", new AbortController()],
  ["signals", "SIGINT"],
  ["signals", ["SIGINT", "TERM"]],
  ["signals", ["SIGKILL"]],
  ["bindings", {}],
  ["container", {}],
])("%s: %j is refused", async (key, value) => {
  const message = expect.stringContaining(`the option "${key}" must be`);
  const options = { [key]: value };
  expect(await invoke(root, "", options)).toMatchObject({ exitCode: 70, stderr: message });
  await expect(parse(root, [], options)).rejects.toMatchObject({ name: "DeclarationError" });
  expect(await check(root, options)).toMatchObject([{ message }]);
});

test("an option that is turned off is no mistake", async () => {
  const options = { envPrefix: false, name: null, interactive: undefined, typo: undefined };
  expect(await invoke(root, "", options)).toMatchObject({ value: "ran", stderr: "" });
});

test("under main", async () => {
  const cwd = projectWith({
    "app.js": `import { main } from "pintail";
      const options = { words: ["--dry-run"], stderr: { stderr: 2 }, typo: { envPrefx: "A" },
        argv: process.argv, none: null };
      main((ctx) => ctx.print("ran"), options[process.env.CASE]);`,
  });
  const runWith = (CASE, ...words) => node(["app.js", ...words], { cwd, env: { CASE } });
  const failure = (text) => ({ status: 70, stdout: "", stderr: expect.stringContaining(text) });
  expect(await runWith("words")).toMatchObject(failure("not an array; write { argv }"));
  expect(await runWith("stderr")).toMatchObject(failure('"stderr" must be a writable stream'));
  expect((await runWith("typo")).stderr).toContain('"envPrefix"');
  expect((await runWith("typo", "__complete", "")).stderr).toBe("");
  for (const sound of ["argv", "none"]) {
    expect(await runWith(sound)).toMatchObject({ status: 0, stdout: "ran\n", stderr: "" });
  }
});

test("execute still never rejects", async () => {
  const stderr = { write: () => true };
  expect((await execute(root, { stderr, env: 1 })).exitCode).toBe(70);
});
