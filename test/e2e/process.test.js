import { join } from "node:path";
import { build } from "esbuild";
import { describe, expect, test } from "vitest";
import { projectWith, ROOT } from "../support/files.js";
import { node, TSC } from "../support/processes.js";

describe("main", () => {
  const cwd = projectWith({
    "child.js": `import { shared } from "./my-tool.js"; export default (ctx) => ctx.print(shared);`,
    "my-tool.js": `
      import { ExitError, lazy, main } from "pintail";
      export const shared = "from the parent";
      main({
        subcommands: () => ({
          child: lazy(() => import("./child.js")),
          exit() { throw new ExitError(3); },
          own() { process.exitCode = 4; },
        }),
      });`,
  });

  test.each([
    ["child", { status: 0, stdout: "from the parent\n" }],
    ["exit", { status: 3, stderr: "" }],
    ["own", { status: 4 }],
    ["nope", { status: 2, stderr: expect.stringMatching(/^my-tool: unknown command/) }],
  ])("%s", async (word, expected) => {
    expect(await node(["my-tool.js", word], { cwd })).toMatchObject(expected);
  });
});

describe("decorators, really compiled", () => {
  const source = (mark) => `
    import { type Context, flag, main } from "pintail";
    import { injectable, injectParam, singleton } from "pintail/di";
    @singleton() class Clock { now() { return 7; } }
    @injectable() class Show {
      label = flag.string({ default: "now" });
      constructor(${mark} private clock: Clock) {}
      run(ctx: Context) { ctx.print(this.label, this.clock.now()); }
    }
    main(Show);`;
  const compilerOptions = {
    strict: true,
    target: "es2022",
    module: "nodenext",
    types: [],
    experimentalDecorators: true,
    emitDecoratorMetadata: true,
  };
  const project = (mark) =>
    projectWith({ "app.ts": source(mark), "tsconfig.json": JSON.stringify({ compilerOptions }) });

  test("tsc records the parameter types", async () => {
    const cwd = project("");
    expect(await node([TSC, "-p", "."], { cwd })).toMatchObject({ stdout: "", status: 0 });
    expect((await node(["app.js", "--label", "at"], { cwd })).stdout).toBe("at 7\n");
  });

  test.each([
    ["@injectParam(Clock)", { status: 0, stdout: "now 7\n" }],
    ["", { status: 70, stderr: expect.stringContaining("@injectParam(Token)") }],
  ])("esbuild, with %j", async (mark, expected) => {
    const cwd = project(mark);
    await build({
      absWorkingDir: cwd,
      entryPoints: ["app.ts"],
      outfile: "app.js",
      logLevel: "error",
    });
    expect(await node(["app.js"], { cwd })).toMatchObject(expected);
  });
});

test("the greet example", async () => {
  const { stdout } = await node([join(ROOT, "examples/greet/greet.js"), "Ada", "-n", "2"]);
  expect(stdout).toBe("Hello, Ada!\nHello, Ada!\n");
});
