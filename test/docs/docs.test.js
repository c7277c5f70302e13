import { existsSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { basename, dirname, join, parse } from "node:path";
import { transformSync } from "esbuild";
import { expect, test } from "vitest";
import { folderWith, projectWith, ROOT, useLibraries } from "../support/files.js";
import { node, run, TSC } from "../support/processes.js";
import { NEIGHBOURS, PAGES } from "./pages.js";

const blocksOf = ({ blocks }, wanted) => blocks.filter(({ language }) => language === wanted);

test.each(PAGES)("the links of $name lead somewhere", (page) => {
  const isBroken = (link) => {
    const [file, anchor] = link.split("#");
    const path = file ? join(dirname(page.name), file) : page.name;
    const { anchors = [] } = PAGES.find(({ name }) => name === path) ?? {};
    return !existsSync(join(ROOT, path)) || (anchor && !anchors.includes(anchor));
  };
  expect(page.links.filter((link) => !link.startsWith("https://") && isBroken(link))).toEqual([]);
});

test("the README lists every page, and shows the greet example", () => {
  const [readme, ...others] = PAGES;
  expect(readme.links).toEqual(expect.arrayContaining(others.map(({ name }) => name)));
  expect(`${readme.blocks[0].text}\n`).toBe(
    readFileSync(join(ROOT, "examples/greet/greet.js"), "utf8"),
  );
});

test("every TypeScript sample compiles", async () => {
  const samples = PAGES.flatMap((page) =>
    blocksOf(page, "ts").map(({ text }, at) => [
      `${basename(page.name, ".md")}-${at + 1}.ts`,
      `${text}\nexport {};`,
    ]),
  );
  const compilerOptions = {
    strict: true,
    module: "nodenext",
    target: "es2022",
    types: ["node"],
    noEmit: true,
    experimentalDecorators: true,
  };
  const cwd = projectWith({
    ...NEIGHBOURS,
    ...Object.fromEntries(samples),
    "unshown.d.ts": readFileSync(new URL("unshown.d.ts", import.meta.url)),
    "tsconfig.json": JSON.stringify({ compilerOptions }),
  });
  useLibraries(cwd, "@types", "commander");
  expect(samples.length).toBeGreaterThan(20);
  expect(await node([TSC, "-p", "."], { cwd })).toMatchObject({ stdout: "", status: 0 });
});

/** A home folder whose project has a page's files, and whose PATH has its programs. */
function homeFor({ blocks }) {
  const home = folderWith({
    ".zshrc": "",
    "bin/.keep": "",
    "project/package.json": '{ "type": "module" }',
  });
  const project = join(home, "project");
  mkdirSync(join(project, "node_modules"));
  symlinkSync(ROOT, join(project, "node_modules/pintail"));
  useLibraries(project, "commander");
  const programs = {
    tasks: join(ROOT, "examples/tasks/dist/main.js"),
    pintail: join(ROOT, "dist/cli.js"),
  };
  const shown = blocks.filter(({ file }) => file).map(({ file, text }) => [file, text]);
  for (const [file, text] of [...Object.entries(NEIGHBOURS), ...shown]) {
    const path = join(project, file.replace(/\.ts$/, ".js"));
    writeFileSync(path, file.endsWith(".ts") ? transformSync(text, { loader: "ts" }).code : text, {
      mode: 0o755,
    });
    if (path.endsWith("js")) programs[parse(file).name] = path;
  }
  for (const [name, path] of Object.entries(programs)) {
    writeFileSync(join(home, "bin", name), `#!/bin/sh\nexec node '${path}' "$@"\n`, {
      mode: 0o755,
    });
  }
  return home;
}

test.each(PAGES.filter((page) => blocksOf(page, "console").length > 0))(
  "the transcripts of $name are true",
  async (page) => {
    const home = homeFor(page);
    const env = { HOME: home, SHELL: "/bin/zsh", PATH: `${home}/bin:${process.env.PATH}` };
    for (const exchange of blocksOf(page, "console").flatMap(({ text }) =>
      `${text}\n`.split(/^\$ /m).slice(1),
    )) {
      const [, command, shown] = /^(.*)\n([\s\S]*)/.exec(exchange);
      const { stdout } = await run("bash", ["-c", `exec 2>&1; ${command}`], {
        cwd: join(home, "project"),
        env,
      });
      const printed = stdout.replaceAll(home, "/home/you");
      const [start, isCut] = shown.split(/^(\.\.\.)\n$/m);
      expect(isCut ? printed.slice(0, start.length) : printed, command).toBe(start);
    }
  },
);
