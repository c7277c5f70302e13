import { existsSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, test } from "vitest";
import manifest from "../../../package.json" with { type: "json" };
import { folderWith, ROOT } from "../../support/files.js";
import { lacks, node, run } from "../../support/processes.js";

const CLI = join(ROOT, "dist/cli.js");
const TARBALL = `vendor/pintail-${manifest.version}.tgz`;
const FILES = [
  ".gitignore",
  "README.md",
  "package.json",
  "src/app.ts",
  "src/clock.ts",
  "src/greet.ts",
  "src/main.ts",
  "test/app.test.ts",
  "tsconfig.json",
  TARBALL,
];

/** With this, `init` packs nothing, and so is quicker. */
const REMOTE = ["--pintail", "github:acme/pintail"];

const init = (cwd, ...words) => node([CLI, "init", ...words], { cwd });
const read = (...path) => readFileSync(join(...path), "utf8");
const manifestIn = (...path) => JSON.parse(read(...path, "package.json"));
const everythingIn = (folder) => readdirSync(folder, { recursive: true }).sort();
const filesIn = (folder) =>
  everythingIn(folder).filter((path) => !lstatSync(join(folder, path)).isDirectory());

async function expectRefusal(cwd, words, status, reason) {
  const before = everythingIn(cwd);
  expect(await init(cwd, ...words)).toMatchObject({
    status,
    stderr: expect.stringContaining(reason),
  });
  expect(everythingIn(cwd)).toEqual(before);
}

describe("the files", () => {
  test("it makes the folder and its parents, and leaves no placeholder", async () => {
    const cwd = folderWith();
    const { status, stderr } = await init(cwd, "new/it's mine");
    expect(status, stderr).toBe(0);
    expect(stderr).toContain("cd 'new/it'\\''s mine'\n");
    const project = join(cwd, "new/it's mine");
    expect(filesIn(project)).toEqual(FILES);
    expect(manifestIn(project).dependencies).toEqual({ pintail: `file:${TARBALL}` });
    for (const file of FILES.filter((one) => one !== TARBALL))
      expect(read(project, file)).not.toMatch(/_NAME|_SPEC|npx|npm exec/);
  });

  test("the project's tools are the versions that Pintail is tested with", () => {
    const { devDependencies, engines } = manifestIn(ROOT, "template");
    expect(manifest.devDependencies).toMatchObject(devDependencies);
    expect(engines).toEqual(manifest.engines);
  });

  test.skipIf(lacks("tar"))("the tarball holds this copy, byte for byte", async () => {
    const cwd = folderWith();
    await init(cwd);
    expect(await run("tar", ["-xzf", TARBALL], { cwd })).toMatchObject({ status: 0, stderr: "" });
    const below = (folder) => filesIn(join(ROOT, folder)).map((path) => `${folder}/${path}`);
    const texts = ["CHANGELOG.md", "CONTRIBUTING.md", "LICENSE", "README.md"];
    const copied = [...texts, ...below("dist"), ...below("docs")];
    expect(filesIn(join(cwd, "package"))).toEqual([...copied, "package.json"]);
    const differs = (path) => read(cwd, "package", path) !== read(ROOT, path);
    expect(copied.filter(differs)).toEqual([]);
    expect(manifestIn(cwd, "package")).toEqual({ ...manifest, scripts: undefined });
    expect(statSync(join(cwd, "package/dist/cli.js")).mode & 0o100).toBe(0o100);
  });

  test("other files in the folder are left alone", async () => {
    const others = { "notes.txt": "a", "src/mine.ts": "b", "vendor/other.tgz": "c" };
    const cwd = folderWith(others);
    const { status, stderr } = await init(cwd);
    expect([status, stderr]).toEqual([0, expect.not.stringContaining("cd ")]);
    expect(filesIn(cwd)).toEqual([...FILES, ...Object.keys(others)].sort());
    for (const [name, text] of Object.entries(others)) expect(read(cwd, name)).toBe(text);
  });

  test.each([".gitignore", "package.json", "src/main.ts", "test", "vendor", TARBALL])(
    "if the file %s exists, nothing is written",
    async (name) => {
      const cwd = folderWith({ [name]: "mine" });
      await expectRefusal(cwd, [], 1, `already has ${name},`);
      expect(read(cwd, name)).toBe("mine");
    },
  );

  test("every clash is named, a folder's too", () =>
    expectRefusal(
      folderWith({ "README.md/a": "", src: "", "tsconfig.json": "" }),
      REMOTE,
      1,
      "already has README.md, src and tsconfig.json,",
    ));

  test.each(["tsconfig.json", "src"])("a dangling link at %s is a clash", async (name) => {
    const cwd = folderWith();
    const target = join(folderWith(), "absent");
    symlinkSync(target, join(cwd, name));
    await expectRefusal(cwd, REMOTE, 1, `already has ${name},`);
    expect(existsSync(target)).toBe(false);
  });

  test.each(["file", "file/below", "link", "link/below"])("%s cannot be the folder", (folder) => {
    const cwd = folderWith({ file: "" });
    symlinkSync("absent", join(cwd, "link"));
    const reason = `${join(cwd, folder.split("/")[0])} is not a folder`;
    return expectRefusal(cwd, [folder, ...REMOTE], 1, reason);
  });

  test.skipIf(lacks("bash"))("a write that fails takes back the earlier ones", async () => {
    const cwd = folderWith({ "src/mine.ts": "" });
    // Only the tarball, which comes last, is over this limit on a file's size.
    const script = 'trap "" XFSZ; ulimit -f 64; exec "$@"';
    expect(
      await run("bash", ["-c", script, "bash", process.execPath, CLI, "init"], { cwd }),
    ).toMatchObject({ status: 1, stderr: expect.stringMatching(/cannot write.*EFBIG/s) });
    expect(everythingIn(cwd)).toEqual(["src", "src/mine.ts"]);
  });
});

describe("the name", () => {
  test.each([
    [["My Tool"], "my-tool", "my-tool"],
    [['Zoë\'s "$HOME" - $&.'], "zoes-home", "zoes-home"],
    [[".my_tool.v2"], "my_tool.v2", "my_tool.v2"],
    [["7zip"], "7zip", "7zip"],
    [["pintail", "--name", "duck"], "duck", "duck"],
    [["x", "--name", "@acme/deploy"], "@acme/deploy", "deploy"],
  ])("%j gives the package %s and the command %s", async (words, name, program) => {
    const cwd = folderWith();
    expect((await init(cwd, ...words, ...REMOTE)).stderr).toMatch(`Created ${name} in`);
    const written = manifestIn(cwd, words[0]);
    expect([written.name, Object.keys(written.bin)]).toEqual([name, [program]]);
    expect(read(cwd, words[0], "src/app.ts")).toContain(`name = "${program}";`);
  });

  test.each([
    ["My Tool", 'Did you mean "my-tool"?'],
    ["@Acme/Tool", 'Did you mean "@acme/tool"?'],
    ['a"; $(b)', "a name starts with"],
    ["../up", "a name starts with"],
    ["tool\n", "a name starts with"],
    ["", "--name"],
    ["x".repeat(215), "at most 214"],
    ["node_modules", "npm does not allow"],
    ["pintail", "needs pintail"],
    ["@acme/node", "needs node"],
    ["nul", "Windows"],
  ])("--name %j is refused", (name, reason) =>
    expectRefusal(folderWith(), ["x", `--name=${name}`], 2, reason),
  );

  test.each(["Pintail", "道具"])("the folder %s needs --name", (folder) =>
    expectRefusal(folderWith(), [folder], 2, "Choose a name with --name"),
  );

  test("a name that a shell has for itself gets a warning", async () => {
    expect(await init(folderWith(), "test", ...REMOTE)).toMatchObject({
      status: 0,
      stderr: expect.stringContaining('shells have their own "test"'),
    });
  });
});

describe("--pintail", () => {
  const copies = () =>
    folderWith({
      'a "$&".tgz': "",
      "app/lib/p.tgz": "",
      "clone/package.json": '{ "name": "pintail" }',
      "other/package.json": '{ "name": "other" }',
      "notes.txt": "",
    });

  async function dependencyFor(cwd, spec) {
    const { status, stderr } = await init(cwd, "app", "--pintail", spec);
    expect(status, stderr).toBe(0);
    expect(existsSync(join(cwd, "app/vendor"))).toBe(false);
    return manifestIn(cwd, "app").dependencies.pintail;
  }

  test.each([
    "git+https://example.com/pintail.git#v1",
    "https://example.com/pintail.tgz",
    "npm:@acme/pintail@^1",
  ])("%s is kept as it is", async (spec) => {
    expect(await dependencyFor(copies(), spec)).toBe(spec);
  });

  test.each([
    ["latest", "latest"],
    ["^0.2.0", "^0.2.0"],
    ["pintail@1", "1"],
  ])("%s comes from the registry, with a warning", async (spec, version) => {
    const cwd = copies();
    expect((await init(cwd, "app", "--pintail", spec)).stderr).toContain("somebody else's");
    expect(manifestIn(cwd, "app").dependencies.pintail).toBe(version);
  });

  test.each([
    ["clone", "file:HERE/clone"],
    ["file:./clone", "file:HERE/clone"],
    ["URL/clone", "file:HERE/clone"],
    ['a "$&".tgz', 'file:HERE/a "$&".tgz'],
    ["app/lib/p.tgz", "file:lib/p.tgz"],
    ["git@example.com:a/b.git", "git+ssh://git@example.com:a/b.git"],
  ])("%s becomes %s", async (spec, expected) => {
    const cwd = copies();
    const dependency = await dependencyFor(cwd, spec.replace("URL", pathToFileURL(cwd)));
    expect(dependency).toBe(expected.replace("HERE", cwd));
  });

  test.each([
    ...["lates", "1.tgz", "", "pintail", "acme/pintail", "file:absent.tgz"].map((spec) => [
      spec,
      "a path that exists",
    ]),
    ["other", "does not hold Pintail"],
    ["notes.txt", "is not a .tgz"],
  ])("%j is refused", (spec, reason) =>
    expectRefusal(copies(), ["app", `--pintail=${spec}`], 2, reason),
  );
});
