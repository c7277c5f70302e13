// Where a bundler's output differs from what Node does, the build mends that or warns of it.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { build, moved, packageFiles } from "../../support/built.js";
import { projectWith } from "../../support/files.js";
import { node } from "../../support/processes.js";

const START = 'import { main } from "pintail"; main({ name: "app", run });';

/** Builds `main.js`, and expects it to print this both before and after. */
async function expectOutput(files, stdout) {
  const project = projectWith({ "package.json": '{ "type": "module" }', ...files });
  await build(project, "main.js");
  for (const file of [join(project, "main.js"), join(moved(project), "app")]) {
    expect(await node([file])).toMatchObject({ status: 0, stdout, stderr: "" });
  }
}

describe.each([
  ["as CommonJS", ""],
  ["as ES modules", "await 0;"],
])("built %s", (_, waiting) => {
  test("a CommonJS module that throws is run again by the next require", () =>
    expectOutput(
      {
        "main.js": `import attempt from "./attempt.cjs"; ${waiting} ${START}
          function run() { console.log(attempt(), attempt(), attempt(), attempt()); }`,
        "attempt.cjs": `module.exports = () => {
          try { return require("./flaky.cjs").runs; } catch (error) { return error.message; }
        };`,
        "flaky.cjs": `this.runs = globalThis.runs = (globalThis.runs ?? 0) + 1;
          if (exports.runs < 3) throw new Error("failed");`,
      },
      "failed failed 3 3\n",
    ));

  test("only CommonJS finds the variables of CommonJS", () => {
    const types = "[typeof require, typeof (module), typeof exports, typeof __dirname].join()";
    return expectOutput(
      {
        "main.js": `import "./universal.js"; import old from "./old.cjs"; ${waiting} ${START}
          function run() { console.log(${types}, old, globalThis.library); }`,
        "universal.js": `if (typeof module === "object") module.exports = "exported";
          else globalThis.library = "global";`,
        "old.cjs": `module.exports = ${types};`,
      },
      "undefined,undefined,undefined,undefined function,object,object,string global\n",
    );
  });
});

test.each([
  ["#!/usr/bin/node", "node"],
  ["#!/usr/bin/env -S npx tsx", "node"],
  ["#!/usr/bin/env -S node --env-file=/etc/app.env\r", "-S node --env-file=/etc/app.env"],
  ["#!/usr/bin/env -S TZ=UTC node --title app", "-S TZ=UTC node --title app"],
  ["#!/usr/local/bin/node --expose-gc", "-S node --expose-gc"],
  ["#!/usr/bin/env -S node --import=tsx", "node", "has --import=tsx"],
  ["#!/usr/bin/env -S node -r dotenv/config", "node", "has -r"],
])("the first line %j gives env %j", async (line, expected, warning) => {
  const project = projectWith({ "main.mjs": `${line}\n${START} function run() {}` });
  const said = await build(project, "main.mjs");
  const [first] = readFileSync(join(project, "out/app"), "utf8").split("\n");
  expect(first).toBe(`#!/usr/bin/env ${expected}`);
  expect(said).toMatch(warning ?? /^Built/);
});

test("the build warns of code that reloads a module through require.cache", async () => {
  const project = projectWith({
    "main.mjs": `import run from "./reload.cjs"; ${START}`,
    "reload.cjs": `module.exports = () => {
      delete require.cache[require.resolve("./state.json")];
      console.log(require("./state.json"));
    };`,
    "state.json": "1",
  });
  expect(await build(project, "main.mjs")).toContain("reload.cjs:2 uses require.cache");
});

test("the build warns of CommonJS that strict mode would change, and of no other", async () => {
  const changed = {
    "assigns.cjs": "exports.f = () => { total = 3; };",
    "loops.cjs": "exports.f = (all) => { for (key in all) console.log(key); };",
    "block.cjs": "if (process.pid) { function inner() {} } exports.kind = typeof inner;",
    "this.cjs": "exports.f = () => (function () { this.library = 1; })();",
    "callee.cjs": "exports.self = function () { return arguments.callee; };",
  };
  const same = {
    "declared.cjs": "var a, { b } = process; a = b = 1; exports = module.exports = { a, b };",
    "local.cjs": "if (process.pid) { function inner() {} exports.inner = inner; }",
    "method.cjs": "(function () { exports.get = function () { return this; }; })();",
    "fallback.cjs": "(function () { exports.root = globalThis || this; })();",
    "strict.cjs": '/* A licence. */ "use strict"; exports.self = (function () { return this; })();',
  };
  const names = [...Object.keys({ ...changed, ...same }).map((name) => `./${name}`), "old"];
  // Code that nothing uses is left out, and gets no warning.
  const imports = names.map(
    (name, at) => `import m${at} from "${name}"; globalThis.m${at} = m${at};`,
  );
  const project = projectWith({
    ...changed,
    ...same,
    ...packageFiles("old", {}, { "index.js": "\nexports.count = count = 0;" }),
    "main.mjs": `${imports.join("")} ${START} function run() {}`,
  });
  const said = await build(project, "main.mjs");
  expect(said.match(/\S+(?=:1 acts differently)/g)).toEqual(Object.keys(changed).sort());
  expect(said).toMatch(/old\/index.js:2 may act differently in strict mode.*--external old/);
});
