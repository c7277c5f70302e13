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

test.each([
  ["its help", "ctx.showHelp()"],
  ["a part of an add-on", 'write(ctx, [{ a: 1 }], "table")'],
])("a program that is updated while it runs, and then needs %s, says so", async (_, call) => {
  // In another release, a file that has changed has another name.
  const cwd = folderWith({
    "app.mjs": `
      import { readdirSync, renameSync } from "node:fs";
      import { main } from "./dist/index.js";
      import { write } from "./dist/output.js";
      main((ctx) => {
        for (const name of readdirSync("dist")) {
          if (name.includes("-")) renameSync("dist/" + name, "dist/new-" + name);
        }
        return ${call};
      });`,
    "package.json": '{ "type": "module" }',
  });
  cpSync(join(ROOT, "dist"), join(cwd, "dist"), { recursive: true });
  expect(await node(["app.mjs"], { cwd })).toMatchObject({
    status: 1,
    stdout: "",
    stderr: expect.stringContaining("if it was just updated, start it again"),
  });
});
