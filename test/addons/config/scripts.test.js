import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { projectWith, ROOT, useLibraries } from "../../support/files.js";
import { lacks, node, run } from "../../support/processes.js";

const APP = `
  import { flag, main } from "pintail";
  import { configFile } from "pintail/config";
  main({
    config: flag.path(),
    port: flag.int(),
    title: flag.string(),
    configSources() { return [configFile(this.config, { scripts: true })]; },
    run(ctx) { ctx.print(this.port); },
  });`;
const TYPED = "const port: number = 1; export default { port };";
const NEW_NODE = join(ROOT, "test/runtimes/node_modules/.bin/node");

function load(name, text, start = node) {
  const cwd = projectWith({ "app.js": APP, [name]: text });
  return start(["app.js", "--config", name], { cwd });
}

test.each([
  ["a.js", "export default { port: 1 };"],
  ["a #1.mjs", "export default Promise.resolve({ port: 1 });"],
  ["a.mjs", "export default async (ctx) => ({ port: ctx.path.length });"],
  ["a.cjs", "module.exports = { port: 1 };"],
  ["a.cjs", "exports.__esModule = true; exports.default = { port: 1 };"],
])("%s is run: %s", async (name, text) => {
  expect(await load(name, text)).toMatchObject({ stdout: "1\n", stderr: "" });
});

test.each([
  ["export const port = 1;", "no default export"],
  ["export default [1];", "must give an object"],
  ["export default () => {};", "must give an object"],
  ['throw new Error("no token");', "a.js: no token"],
  ["const a = {}; a.a = a; export default a;", "nested more than 100"],
  ["export default { x: Array(100_000).fill(1) };", "more than 100,000 values"],
])("%s is refused", async (text, reason) => {
  expect(await load("a.js", text)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(reason),
  });
});

test("a function in place of a value is refused", async () => {
  const { stderr, status } = await load("a.js", 'export default { title: () => "x" };');
  expect([status, stderr]).toEqual([2, expect.stringMatching(/"title" in .* is a function/)]);
});

test.skipIf(lacks(NEW_NODE))("TypeScript is run where the runtime can", async () => {
  const { stdout } = await load("a.ts", TYPED, (words, options) => run(NEW_NODE, words, options));
  expect(stdout).toBe("1\n");
});

test.each([
  ["a.ts", TYPED],
  ["a.mts", TYPED],
  ["a.cts", TYPED.replace("export default", "module.exports =")],
])("and %s is run on any Node", async (name, text) => {
  expect(await load(name, text)).toMatchObject({ stderr: "", stdout: "1\n" });
});

test.each([
  ["export const port: number = 1;", "no default export"],
  ["export default { port: ", "a.ts"],
])("the TypeScript %j is refused", async (text, message) => {
  expect(await load("a.ts", text)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(message),
  });
});

describe.each([
  ["this Node", process.execPath],
  ["the current Node", NEW_NODE],
])("TypeScript loads the same on %s, and runs once", (_, program) => {
  const RAN = 'console.log("ran");';
  const manifest = (type) => JSON.stringify({ type });
  const start = (name, files, ...before) => {
    const cwd = projectWith({ "app.js": APP, ...files });
    useLibraries(cwd, "tsx");
    return run(program, [...before, "app.js", "--config", name], { cwd });
  };

  test.skipIf(lacks(program)).concurrent.each([
    ["in a CommonJS package", "c/a.ts", TYPED, { "c/package.json": manifest("commonjs") }],
    ["in a package with no type", "c/a.ts", TYPED, { "c/package.json": manifest() }],
    ["inside node_modules", "node_modules/shared/a.ts", TYPED],
    ["with an enum", "a.ts", "enum Port { One = 1 } export default { port: Port.One };"],
    [
      "with an import that has no extension",
      "a.ts",
      'import base from "./base"; export default base;',
      { "base.ts": TYPED },
    ],
    [
      "with an import of a type",
      "a.mts",
      'import { Port } from "./types.ts"; export default { port: 1 as Port };',
      { "types.ts": "export type Port = number;" },
    ],
    ["with __dirname", "a.ts", "export default { port: Number(!!__dirname) };"],
    ["with an await", "a.ts", "export default { port: await Promise.resolve(1) };"],
  ])("%s", async (_, name, text, files) => {
    expect(await start(name, { [name]: RAN + text, ...files })).toMatchObject({
      status: 0,
      stdout: "ran\n1\n",
      stderr: "",
    });
  });

  test.skipIf(lacks(program))("if it throws", async () => {
    const result = await start("a.ts", { "a.ts": `${RAN} throw new SyntaxError("no");` });
    expect(result).toMatchObject({ status: 2, stdout: "ran\n" });
  });

  test.skipIf(lacks(program))("under tsx, which still resolves its own paths", async () => {
    const files = {
      "tsconfig.json": JSON.stringify({ compilerOptions: { paths: { "@base": ["./base.ts"] } } }),
      "base.ts": TYPED,
      "a.ts": `${RAN} export { default } from "@base";`,
    };
    expect((await start("a.ts", files, "--import", "tsx")).stdout).toBe("ran\n1\n");
  });
});

test.skipIf(lacks(NEW_NODE))(
  "a program that Node runs from TypeScript shares its modules",
  async () => {
    const cwd = projectWith({
      "app.ts": `import "./shared.ts"; ${APP}`,
      "shared.ts": 'console.log("ran" as string);',
      "a.ts": `import "./shared.ts"; ${TYPED}`,
    });
    expect((await run(NEW_NODE, ["app.ts", "--config", "a.ts"], { cwd })).stdout).toBe("ran\n1\n");
  },
);
