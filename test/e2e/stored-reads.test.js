import fs from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { folderWith, useLibraries } from "../support/files.js";
import { run } from "../support/processes.js";
import { StoringProgram } from "../support/stored.js";

const TO = ["deploy", "--to", ""];
const LATER = ["deploy", "--all", "--all", "--to", ""];

/** A program whose choices come from `choices()`, which `source` exports from a module that loads first. */
function programWith(source, files, choices = "choices()") {
  const program = new StoringProgram(
    `import fs from "node:fs";
    import { choices } from "./choices.js";
    import { flag, lazy, main } from "pintail";
    fs.appendFileSync(import.meta.dirname + "/starts", ".");
    class Deploy { all = flag.boolean(); to = flag.choice(${choices}); run() {} }
    const subcommands = () => ({ deploy: Deploy, late: lazy(() => import("./late.js"), {}) });
    main({ name: "demo", subcommands }, { completionCache: true });`,
    {
      "choices.js": `import fs from "node:fs";\n${source}`,
      "late.js": "export default () => {};",
      starts: "",
      ...files,
    },
  );
  useLibraries(program.project, "dotenv", "tsx");
  const path = (name) => join(program.project, name);
  const ask = async (words, { env, cwd, wishes = "unfiltered" } = {}) => {
    const asker = { PINTAIL_ANSWER: wishes, PINTAIL_EXECUTABLE: program.executable };
    const options = { cwd, env: { ...program.env, ...asker, ...env } };
    const before = fs.statSync(path("starts")).size;
    await run(program.executable, ["__complete", ...words], options);
    return fs.statSync(path("starts")).size - before;
  };
  return {
    program,
    path,
    ask,
    /** Gives the program every chance to store the lines, as install and later Tabs would. */
    async learn(options, lines = [TO, LATER]) {
      await ask([""], { ...options, wishes: "store-usual" });
      for (const words of lines) await ask(words, options);
    },
    recall: (env, lines = [TO, LATER]) => program.recall("bash", lines, { env }),
  };
}

const atImport = (value) => `const value = ${value}; export const choices = () => value;`;
const NOTHING = [undefined, undefined];
const stored = (choice) => [0, 1].map(() => [choice, ":4"]);

describe.concurrent("a variable", () => {
  test.each([
    [
      "imported by name",
      'import { env } from "node:process"; export const choices = () => [env.STAGE ?? "none"];',
    ],
    [
      "of an object that was kept",
      'const { env } = process; export const choices = () => [env.STAGE ?? "none"];',
    ],
    ["read at import", atImport('[process.env.STAGE ?? "none"]')],
    ["tested at import", atImport('[Object.hasOwn(process.env, "STAGE") ? "some" : "none"]')],
  ])("%s is a condition while it is unset, and stops storing when set", async (_, source) => {
    const { learn, recall } = programWith(source);
    await learn({ env: { STAGE: "a" } });
    expect(await recall({ STAGE: "b" })).toEqual(NOTHING);
    expect(await recall()).toEqual(NOTHING);
    await learn();
    expect(await recall()).toEqual(stored("none"));
    await learn({ env: { STAGE: "a" } });
    expect(await recall({ STAGE: "a" })).toEqual(NOTHING);
    expect(await recall()).toEqual(stored("none"));
  });
});

describe.concurrent("nothing is stored that was read at import", () => {
  const cwd = folderWith({ "envs/one": "", ".env": "" });

  test.each([
    ["from the working directory", atImport('fs.readdirSync("envs")')],
    ["from a path that was made absolute", atImport('fs.readdirSync(process.cwd() + "/envs")')],
    ["from the real path", atImport('[fs.realpathSync.native(".")]')],
    [
      "from a child that was awaited",
      `import { execFile } from "node:child_process"; import { promisify } from "node:util";
      ${atImport('[(await promisify(execFile)("ls")).stdout.trim()]')}`,
    ],
    ["after an await", atImport('await fs.promises.readdir("envs")')],
    ["from a file that is not there", atImport('[fs.existsSync("other") ? "a" : "b"]')],
    ["by a library", `import "dotenv/config"; ${atImport('[process.env.STAGE ?? "none"]')}`],
    [
      "from a child",
      `import { execSync } from "node:child_process"; ${atImport('[String(execSync("ls"))]')}`,
    ],
    ["from all the variables", atImport("[String(Object.keys(process.env).length)]")],
  ])("%s", async (_, source) => {
    const { learn, recall } = programWith(source);
    await learn({ cwd });
    expect(await recall()).toEqual(NOTHING);
  });

  test("by a lazy command, though the others are", async () => {
    const late = `import fs from "node:fs"; import { flag } from "pintail";
      export default { to: flag.choice(fs.readdirSync("envs")), run() {} };`;
    const { learn, recall } = programWith(atImport('["fixed"]'), { "late.js": late });
    const lines = [["late", "--to", ""], TO];
    await learn({ cwd }, lines);
    expect(await recall({}, lines)).toEqual([undefined, ["fixed", ":4"]]);
  });

  test.each(["--env-file=.env", "-r dotenv/config"])("through node %s", async (option) => {
    const { program, path, learn, recall } = programWith(atImport('[process.env.STAGE ?? "none"]'));
    program.wrap(
      `${option.replace("dotenv/config", path("node_modules/dotenv/config.js"))} '${path("app.js")}'`,
    );
    await learn({ cwd });
    expect(await recall()).toEqual(NOTHING);
  });
});

describe.concurrent("a file with a full path that was read at import", () => {
  const DATA = 'import.meta.dirname + "/data"';

  test.each([
    ["changes", `[fs.readFileSync(new URL("data/one", import.meta.url), "utf8")]`, "one"],
    ["is added to a folder", `fs.readdirSync(${DATA})`, "two"],
    ["appears", `[fs.existsSync(${DATA} + "/two") ? "two" : "one"]`, "two"],
  ])("holds until it %s", async (_, value, name) => {
    const { path, learn, recall } = programWith(atImport(value), { "data/one": "one" });
    await learn();
    expect(await recall()).toEqual(stored("one"));
    fs.writeFileSync(path(`data/${name}`), "two");
    expect(await recall()).toEqual(NOTHING);
  });
});

test("a hook that can see the flags has each line watched", async () => {
  const program = new StoringProgram(`import { readdirSync } from "node:fs";
    import { flag, main } from "pintail";
    const names = (ctx) => (ctx.occurrences.length > 1 ? readdirSync(".") : ["fixed"]);
    const subcommands = (ctx) => Object.fromEntries(names(ctx).map((name) => [name, () => {}]));
    main({ name: "demo", all: flag.boolean(), subcommands }, { completionCache: true });`);
  const lines = [[""], ["--all", "--all", ""]];
  await program.storeUsual();
  await program.ask(lines[1]);
  expect((await program.recall("bash", lines)).map(Boolean)).toEqual([true, false]);
});

test("a program whose answers cannot be stored is started a second time only once", async () => {
  const { ask, path } = programWith(atImport("[process.cwd()]"));
  expect([await ask(TO), await ask(TO), await ask(LATER)]).toEqual([2, 1, 1]);
  fs.writeFileSync(path("choices.js"), atImport('["fixed"]'));
  expect(await ask(TO)).toBe(2);
});

test("a program that tsx runs has its answers stored", async () => {
  const { program, path, learn, recall } = programWith(atImport('["fixed"]'));
  program.wrap(`--import '${path("node_modules/tsx/dist/loader.mjs")}' '${path("app.js")}'`);
  await learn();
  expect(await recall()).toEqual(stored("fixed"));
});
