import { cpSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith, projectWith, ROOT } from "../support/files.js";
import { node } from "../support/processes.js";

const failing = projectWith({
  "app.js": 'import { main } from "pintail"; main(() => { throw new Error("failed"); });',
  "early.js": 'import { flag } from "pintail"; String(flag.string());',
});

test("with source maps, a stack through Pintail names the source files", async () => {
  const options = { cwd: failing, env: { PINTAIL_DEBUG: "1" } };
  const { stderr } = await node(["--enable-source-maps", "app.js"], options);
  expect(stderr).toMatch(/at runCommand \(.*src.kernel.run.lifecycle\.ts:\d+/);
  expect(stderr).not.toContain("dist/");
});

test("an uncaught error from Pintail is shown with one short line of its code", async () => {
  const { stderr } = await node(["early.js"], { cwd: failing });
  expect(stderr).toContain("DeclarationError");
  expect(stderr.length).toBeLessThan(2000);
});

test("no built file holds the path that it was built in", () => {
  const files = readdirSync(join(ROOT, "dist")).filter((name) => /\.(js|map)$/.test(name));
  const holdsPath = (name) => readFileSync(join(ROOT, "dist", name), "utf8").includes(`${ROOT}/`);
  expect(files.filter(holdsPath)).toEqual([]);
});

const UPDATED = expect.stringContaining("if it was just updated, start it again");

test.concurrent.each([
  ["return ctx.showHelp()", 1, UPDATED],
  ['return write(ctx, [{ a: 1 }], "table")', 1, UPDATED],
  ['throw new Error("bad " + this.token)', 1, "error: bad ********\n"],
  ['throw new ExitError(3, "held")', 3, "error: held\n"],
  ["throw new ExitError(0)", 0, ""],
  ["ctx.defer(() => {}); process.kill(process.pid)", 143, ""],
])("a program that is updated while it runs can then %s", async (statement, status, stderr) => {
  // In another release, a file that has changed has another name.
  const cwd = folderWith({
    "app.mjs": `
      import { readdirSync, renameSync } from "node:fs";
      import { ExitError, flag, main } from "./dist/index.js";
      import { write } from "./dist/output.js";
      main({
        token: flag.string({ secret: true }),
        run(ctx) {
          for (const name of readdirSync("dist")) {
            if (name.includes("-")) renameSync("dist/" + name, "dist/new-" + name);
          }
          ${statement};
        },
      });`,
    "package.json": '{ "type": "module" }',
  });
  cpSync(join(ROOT, "dist"), join(cwd, "dist"), { recursive: true });
  const result = await node(["app.mjs", "--token=hunter22"], { cwd });
  expect(result).toMatchObject({ status, stdout: "", stderr });
});
