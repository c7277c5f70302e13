import { cpSync, existsSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join, parse, posix } from "node:path";
import { transformSync } from "esbuild";
import { expect, test } from "vitest";
import manifest from "../../package.json" with { type: "json" };
import { folderWith, projectWith, ROOT, useLibraries } from "../support/files.js";
import { node, run, TSC } from "../support/processes.js";
import { NEIGHBOURS, PAGES, SAMPLE_PAGES } from "./pages.js";

const blocksOf = ({ blocks }, wanted) => blocks.filter(({ language }) => language === wanted);

/** The path from the repository's root that a link on a page leads to, and its anchor. */
function targetOf(page, link) {
  const [file, anchor] = link.split("#");
  return { path: file ? posix.join(posix.dirname(page.name), file) : page.name, anchor };
}

test.each(PAGES)("the links and images of $name lead somewhere", (page) => {
  const isBroken = (link) => {
    const { path, anchor } = targetOf(page, link);
    const { anchors = [] } = PAGES.find(({ name }) => name === path) ?? {};
    return !existsSync(join(ROOT, path)) || (anchor && !anchors.includes(anchor));
  };
  expect(page.links.filter((link) => !link.startsWith("https://") && isBroken(link))).toEqual([]);
});

test("docs/README.md lists every page", () => {
  const index = PAGES.find(({ name }) => name === "docs/README.md");
  expect(index, "docs/README.md").toBeDefined();
  const listed = index.links.map((link) => targetOf(index, link).path);
  const others = PAGES.filter((page) => page !== index && page.name.startsWith("docs/"));
  expect(others.map(({ name }) => name).filter((name) => !listed.includes(name))).toEqual([]);
});

test("the package has every file that its pages link to", () => {
  const packed = [...manifest.files, "README.md", "LICENSE"];
  const isPacked = (path) => packed.some((one) => path === one || path.startsWith(`${one}/`));
  const targets = PAGES.filter(({ name }) => isPacked(name)).flatMap((page) =>
    page.links
      .filter((link) => !link.startsWith("https://"))
      .map((link) => targetOf(page, link).path),
  );
  expect(targets).toContain("docs/tutorial.md");
  expect(targets.filter((path) => !isPacked(path))).toEqual([]);
});

test("docs/exports.md leads from every export to a page that names it", () => {
  const read = (path) => readFileSync(join(ROOT, path), "utf8");
  const index = read("docs/exports.md");
  for (const part of read("test/e2e/exports.txt").split(/^(?=pintail)/m)) {
    const [entryPoint, ...names] = part.match(/\S+$/gm);
    const section = index.split(`## \`${entryPoint}\`\n`)[1]?.split("\n## ")[0] ?? "";
    const rows = section.split("\n");
    const isFound = (name) => {
      const page = /\]\(([^#)]+)/.exec(rows.find((row) => row.includes(`\`${name}\``)))?.[1];
      return page && new RegExp(`\\b${name}\\b`).test(read(`docs/${page}`));
    };
    expect
      .soft(
        names.filter((name) => !isFound(name)),
        entryPoint,
      )
      .toEqual([]);
  }
});

/** The files that a page shows, and the modules that they may import, as pairs of name and text. */
function filesOf({ name, blocks }) {
  const shown = blocks.filter(({ file }) => file).map(({ file, text }) => [file, `${text}\n`]);
  const byName = Object.fromEntries(shown);
  expect(shown, `${name} shows each file once`).toHaveLength(Object.keys(byName).length);
  return Object.entries({ ...NEIGHBOURS, ...byName });
}

/** A page's TypeScript blocks that are not whole files, with names made up for them. */
function fragmentsOf(page) {
  return blocksOf(page, "ts").flatMap(({ file, text }, at) =>
    file ? [] : [[`sample-${at + 1}.ts`, `${text}\nexport {};`]],
  );
}

/** Compiles what `samplesOf` gives for each page, in a folder of that page's own. */
async function expectToCompile(samplesOf, sharedFiles = {}) {
  const samples = SAMPLE_PAGES.flatMap((page) =>
    samplesOf(page).map(([file, text]) => [`${page.name}/${file}`, text]),
  ).filter(([path]) => path.endsWith(".ts"));
  const compilerOptions = {
    strict: true,
    module: "nodenext",
    target: "es2022",
    types: ["node"],
    noEmit: true,
    experimentalDecorators: true,
  };
  const cwd = projectWith({
    ...sharedFiles,
    ...Object.fromEntries(samples),
    "tsconfig.json": JSON.stringify({ compilerOptions }),
  });
  useLibraries(cwd, "@types", "commander");
  expect(samples.filter(([path]) => !(parse(path).base in NEIGHBOURS)).length).toBeGreaterThan(20);
  expect(await node([TSC, "-p", "."], { cwd })).toMatchObject({ stdout: "", status: 0 });
}

test("every whole TypeScript file compiles with its own imports", () => expectToCompile(filesOf));

test("every other TypeScript sample compiles", () =>
  expectToCompile((page) => [...filesOf(page), ...fragmentsOf(page)], {
    "unshown.d.ts": readFileSync(new URL("unshown.d.ts", import.meta.url)),
  }));

const bundlesDependencies = ({ file, text }) =>
  file === "package.json" && "bundleDependencies" in JSON.parse(text);

/** npm would follow a link and pack the checkout. The copy finds its dependencies one folder up. */
function copyPintail(project) {
  for (const name of ["package.json", "LICENSE", "dist"]) {
    cpSync(join(ROOT, name), join(project, "node_modules/pintail", name), { recursive: true });
  }
  symlinkSync(join(ROOT, "node_modules"), join(project, "../node_modules"));
}

/** A home folder whose project has a page's files, and whose PATH has its programs. */
function homeFor(page) {
  const home = folderWith({
    ".zshrc": "",
    "bin/.keep": "",
    "project/package.json": '{ "type": "module" }',
  });
  const project = join(home, "project");
  mkdirSync(join(project, "node_modules"));
  if (page.blocks.some(bundlesDependencies)) copyPintail(project);
  else symlinkSync(ROOT, join(project, "node_modules/pintail"));
  useLibraries(project, "commander");
  const programs = {
    tasks: join(ROOT, "examples/tasks/dist/main.js"),
    pintail: join(ROOT, "dist/cli.js"),
  };
  for (const [file, text] of filesOf(page)) {
    const path = join(project, file.replace(/\.ts$/, ".js"));
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, file.endsWith(".ts") ? transformSync(text, { loader: "ts" }).code : text, {
      mode: text.startsWith("#!") ? 0o755 : 0o644,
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

const END_OF_OUTPUT = "<end of output>";

/** Gives what each command prints. They share one shell, so a command can use `$?` and `$!`. */
async function outputsOf(commands, home) {
  const script = [
    "exec 2>&1",
    `end_output() { local status=$?; printf '${END_OF_OUTPUT}'; return $status; }`,
    ...commands.flatMap((command) => [command, "end_output"]),
  ];
  const { stdout } = await run("bash", ["-c", script.join("\n")], {
    cwd: join(home, "project"),
    env: {
      HOME: home,
      SHELL: "/bin/zsh",
      PATH: `${home}/bin:${process.env.PATH}`,
      npm_config_cache: join(home, ".npm"),
      npm_config_update_notifier: "false",
    },
  });
  return stdout.replaceAll(home, "/home/you").split(END_OF_OUTPUT);
}

test.each(SAMPLE_PAGES.filter((page) => blocksOf(page, "console").length > 0))(
  "the transcripts of $name are true",
  async (page) => {
    const home = homeFor(page);
    for (const { text } of blocksOf(page, "console")) {
      const exchanges = [...`${text}\n`.matchAll(/^\$ (.*)\n((?:(?!\$ ).*\n)*)/gm)];
      const commands = exchanges.map(([, command]) => command);
      const outputs = await outputsOf(commands, home);
      for (const [at, [, command, shown]] of exchanges.entries()) {
        const [start, isCut] = shown.split(/^(\.\.\.)\n$/m);
        expect.soft(isCut ? outputs[at]?.slice(0, start.length) : outputs[at], command).toBe(start);
      }
    }
  },
);
