// A built program does what its source does.
import { cpSync, existsSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { build, filesIn, moved, packageFiles, pintail } from "../../support/built.js";
import { folderWith, projectWith, ROOT } from "../../support/files.js";
import { node, run } from "../../support/processes.js";

const outputOf = async (words, options) => {
  const { status, stdout, stderr } = await node(words, options);
  expect(status, stderr).toBe(0);
  return stdout.trimEnd();
};

describe("a JavaScript program", () => {
  const project = projectWith({
    "package.json": '{ "type": "module", "version": "4.5.6", "sideEffects": false }',
    ".env": "SECRET=1",
    "data/words.txt": "words",
    "data/pages/a.txt": "page a",
    "extra.txt": "extra",
    "src/main.js": `import { lazy, main } from "pintail";
      import { fileURLToPath } from "node:url";
      import "./setup.js";
      import { Status as One } from "./one.js";
      import { Status as Two } from "./two.js";
      import * as commands from "./commands.js";
      const self = fileURLToPath(import.meta.url);
      const subcommands = {
        one: { subcommands: () => [One] }, two: { subcommands: () => [Two] }, ...commands,
        first: lazy(() => import("./lazy/first.js"), { description: "First" }),
        second: lazy(() => import("./lazy/second.js"), { description: "Second" }),
        again: async () => {
          const { execFileSync } = await import("node:child_process");
          console.log(String(execFileSync(process.execPath, [self, "one", "status"])));
        },
      };
      if (process.argv[1] === self) main({ name: "app", subcommands: () => subcommands }, { multiCall: true });`,
    "src/setup.js": "globalThis.order = ['setup'];",
    "src/one.js": "export class Status { run() { console.log('one', this.constructor.name); } }",
    "src/two.js": `export class Status { run() { console.log('two', this.constructor.name); } }
      if (import.meta.main || import.meta.url === "file://" + process.argv[1]) console.log("wrongly main");`,
    "src/lazy/early.js": "order.push('early');",
    "src/lazy/shared.js": "order.push('shared');",
    "src/lazy/first.js":
      "import './early.js'; import './shared.js'; export default () => console.log(order.join());",
    "src/lazy/second.js": "import './shared.js'; export default () => console.log('SECOND ONLY');",
    "src/locales/en.js": "export const hello = 'hello';",
    "src/locales/fr.js": "export const hello = 'bonjour';",
    "src/commands.js": `import { readFileSync } from "node:fs";
      import { createRequire } from "node:module";
      import path, { join as under } from "node:path";
      import { fileURLToPath, pathToFileURL } from "node:url";
      import { arg } from "pintail";
      import legacy from "legacy";
      const __dirname = path.dirname(fileURLToPath(import.meta.url));
      const require = createRequire(import.meta.url);
      const show = (file) => console.log(readFileSync(file, "utf8"));
      const beside = (folder, name) => under(folder, name);
      export const url = () => show(new URL("../data/words.txt", import.meta.url));
      export const dirname = () => show(under(__dirname, "..", "data", "words.txt"));
      export const resolved = () => show(new URL(import.meta.resolve("../data/words.txt")));
      export const page = { which: arg.string(), run() { show(\`\${import.meta.dirname}/../data/pages/\${this.which}.txt\`); } };
      export const required = () => console.log(require("../package.json").version, require("legacy") === legacy);
      export const included = () => show(beside(import.meta.dirname, "../extra.txt"));
      export const secret = () => show(new URL("../.env", import.meta.url));
      export const old = () => console.log(legacy());
      export const greet = { locale: arg.string(), async run() { console.log((await import(\`./locales/\${this.locale}.js\`)).hello); } };
      export const load = { file: arg.path(), async run() { console.log((await import(pathToFileURL(this.file))).default); } };
      export const fail = () => {
        throw new Error("on purpose");
      };`,
    ...packageFiles(
      "legacy",
      { license: "MIT", peerDependenciesMeta: { peer: { optional: true } } },
      {
        LICENSE: "The licence of legacy",
        "text.txt": "legacy text",
        "inner.js": "if (require.main === module || !module.parent) console.log('wrongly main');",
        "index.js": `module.exports = () => require("fs").readFileSync(__dirname + "/text.txt", "utf8");
          require("./inner.js");
          try { require("absent"); } catch {}
          import("peer").catch(() => {});`,
      },
    ),
    ...packageFiles("unused", {}, { LICENSE: "The licence of unused", "index.js": "" }),
  });
  const outside = folderWith({ "module.mjs": "export default 'from outside';" });
  let said;
  let folder;
  beforeAll(async () => {
    said = await build(project, "src/main.js", "--include", "extra.txt");
    folder = moved(project);
  });

  test.each([
    ["one status", "one Status"],
    ["two status", "two Status"],
    ["first", "setup,early,shared"],
    ["again", "one Status"],
    ["url", "words"],
    ["dirname", "words"],
    ["resolved", "words"],
    ["page a", "page a"],
    ["required", "4.5.6 true"],
    ["included", "extra"],
    ["old", "legacy text"],
    ["greet fr", "bonjour"],
    ["load module.mjs", "from outside"],
    ["__complete fi", expect.stringContaining("first")],
  ])("%s", async (line, expected) => {
    // The last of these runs from the code cache.
    for (const file of [join(project, "src/main.js"), join(folder, "app"), join(folder, "app")]) {
      expect(await outputOf([file, ...line.split(" ")], { cwd: outside })).toEqual(expected);
    }
  });

  test("the build says what it copied, and what it cannot follow", () => {
    expect(said).toContain("Copied data/words.txt, which src/commands.js names");
    expect(said).toMatch(/src\/commands.js:16 uses its own location.*--include/);
    expect(said).toContain("src/commands.js:20 imports a computed name");
    expect(said).toContain("legacy/index.js may load absent, which is not installed");
    expect(said).not.toContain("peer");
  });

  test("a file that may hold secrets is not copied unasked", () => {
    expect(said).toContain("names .env, which may be private");
    expect(filesIn(folder).filter((file) => file.endsWith(".env"))).toEqual([]);
  });

  test("no file says where the build ran", () => {
    const tells = (file) =>
      [project, ROOT].some((path) => readFileSync(file, "utf8").includes(path));
    expect(filesIn(folder).filter(tells)).toEqual([]);
  });

  test("a lazy command and help are chunks that other runs do not load", async () => {
    const copy = moved(project);
    const isUnneeded = (file) =>
      /[\\/]help-[^\\/]*$/.test(file) || readFileSync(file, "utf8").includes("SECOND ONLY");
    for (const file of filesIn(copy).filter(isUnneeded)) rmSync(file);
    expect(await outputOf([join(copy, "app"), "first"])).toBe("setup,early,shared");
    expect((await node([join(copy, "app"), "second"])).status).toBe(1);
    expect((await node([join(copy, "app"), "--help"])).stderr).toContain("start it again");
  });

  test("a stack names the source", async () => {
    const { stderr } = await node([join(folder, "app"), "fail"], { env: { PINTAIL_DEBUG: "1" } });
    expect(stderr).toMatch(/Error: on purpose\n {4}at .*src\/commands.js:22:15/);
    expect(stderr).toContain("pintail/src/kernel/run/lifecycle.ts:");
  });

  test("the notices are those of what was bundled", () => {
    const notices = readFileSync(join(folder, "app.licenses.txt"), "utf8");
    expect(notices).toContain("legacy 1.0.0 (MIT)\n\nThe licence of legacy");
    expect(notices).toMatch(/^pintail [\d.]+ \(MIT\)/m);
    expect(notices).toMatch(/^omelette .*\n\n.*MIT/m);
    expect(notices).not.toMatch(/^(unused|rolldown|jiti) /m);
  });

  test.skipIf(process.platform === "win32")("links start it, and its subcommands", async () => {
    const bin = folderWith();
    for (const name of ["other", "greet"]) symlinkSync(join(folder, "app"), join(bin, name));
    expect((await run(join(bin, "other"), ["url"])).stdout).toBe("words\n");
    expect((await run(join(bin, "greet"), ["en"])).stdout).toBe("hello\n");
  });

  test("it runs in a package of ES modules, even without its own package.json", async () => {
    const out = join(folderWith({ "package.json": '{ "type": "module" }' }), "out");
    cpSync(folder, out, { recursive: true });
    expect(await outputOf([join(out, "app"), "url"])).toBe("words");
    rmSync(join(out, "package.json"));
    expect(await outputOf([join(out, "app"), "greet", "en"])).toBe("hello");
  });
});

describe("a TypeScript program with decorators, which only exports its root", () => {
  const project = projectWith({
    "package.json": '{ "type": "module", "bin": { "typed": "dist/root.js" } }',
    "tsconfig.json": JSON.stringify({
      compilerOptions: {
        experimentalDecorators: true,
        emitDecoratorMetadata: true,
        target: "es2022",
        paths: { "@/*": ["./src/*"] },
      },
    }),
    "src/clock.ts": `enum Hour { Noon = 12 }
      export class Clock { now(): number { return Hour.Noon; } }`,
    "src/show.ts": `import { injectable } from "pintail/di";
      import { Clock } from "@/clock.js";
      @injectable()
      export default class Show {
        constructor(private clock: Clock) {}
        run(): void {
          if (process.env.FAIL) throw new Error("typed");
          console.log(this.clock.now());
        }
      }`,
    "src/root.ts": `import { lazy } from "pintail";
      export default class Root { subcommands() { return {
        show: lazy(() => import("./show.js")),
        plugins: lazy(async () => (await import("pintail/plugins")).PluginList),
      }; } }`,
    "src/wrong.ts": "export default { name: 'wrong' as string, befor() {}, run() {} };",
  });

  test("it is checked", async () => {
    expect((await pintail(project, "check", "src/root.ts")).stdout).toBe("No problems found.\n");
    expect((await pintail(project, "check", "src/wrong.ts")).stdout).toContain("[misspelt-");
  });

  test("it is built under the name of its package's command", async () => {
    expect(await build(project, "src/root.ts")).toMatch(/^Built .*typed\n$/);
    const file = join(moved(project), "typed");
    expect(await outputOf([file, "show"])).toBe("12");
    expect(await outputOf([file, "--help"])).toContain("Usage: typed");
    const { stderr } = await node([file, "show"], { env: { FAIL: "1", PINTAIL_DEBUG: "1" } });
    expect(stderr).toContain("src/show.ts:7:");
  });
});

test("a CommonJS program knows that it is the main module, and finds its files", async () => {
  const project = projectWith({
    "a.txt": "text",
    "tool.cjs": `#!/usr/bin/env node
      "use strict";
      const { main } = require("pintail");
      const text = require("fs").readFileSync(require("path").join(__dirname, "a.txt"), "utf8");
      if (require.main === module) setTimeout(() => main((ctx) => ctx.print(ctx.path[0] + text)), 5);`,
  });
  await build(project, "tool.cjs");
  expect(await outputOf([join(moved(project), "tool")])).toBe("tooltext");
});

test("top-level await gives the slower form, and keeps its meaning", async () => {
  const project = projectWith({
    "shared.js": "export const shared = 'shared';",
    "late.js": "import { shared } from './shared.js'; export const late = shared + ' late';",
    "waits.js": "import './shared.js'; export const { late } = await import('./late.js');",
    "main.js": `import { main } from "pintail";
      import { late } from "./waits.js";
      if (process.env.STUCK) await new Promise(() => {});
      main({ name: "app", run() { if (process.env.FAIL) throw new Error("x"); console.log(late); } });`,
  });
  expect(await build(project, "main.js")).toMatch(/\.js uses top-level await, so .* more slowly/);
  const file = join(moved(project), "app");
  expect(await outputOf([file])).toBe("shared late");
  expect(await outputOf([file, "--help"])).toContain("Usage: app");
  expect((await node([file], { env: { STUCK: "1" } })).status).toBe(13);
  expect((await node([file], { env: { FAIL: "1", PINTAIL_DEBUG: "1" } })).stderr).toContain(
    "main.js:4:",
  );
});

describe("how an entry starts its program", () => {
  const ROOT_TEXT = "const root = { name: 'app', run: (ctx) => ctx.print('ran') };";
  const project = projectWith({
    "executes.js": `import { execute } from "pintail"; ${ROOT_TEXT}
      process.exitCode = (await execute(root)).exitCode;`,
    "parses.js": `import { flag, parse } from "pintail";
      const { word } = await parse({ word: flag.string({ default: "ran" }) }, [], { name: "app" });
      console.log(word);`,
    "nests.js": `import { execute } from "pintail"; ${ROOT_TEXT}
      export default { name: "app", run: async () => { await execute(root); } };`,
    "asks.js": `import { main } from "pintail"; import { isMain } from "./helper.js"; ${ROOT_TEXT}
      if (isMain(import.meta.url)) main(root);`,
    "helper.js": `import { realpathSync } from "node:fs"; import { fileURLToPath } from "node:url";
      export const isMain = (url) => fileURLToPath(url) === realpathSync(process.argv[1]);`,
  });

  test.each(["executes.js", "parses.js", "nests.js", "asks.js"])(
    "%s runs once, and not while it is built",
    async (entry) => {
      const built = await pintail(project, "build", entry, "--out=out");
      expect([built.status, built.stdout], built.stderr).toEqual([0, ""]);
      expect(await outputOf([join(project, "out/app")])).toBe("ran");
    },
  );
});

test("a module of Node's is loaded when it is first used, and text like its import stays", async () => {
  const text = '\nlet os = require("os");\n';
  const project = projectWith({
    "main.js": `import { gzipSync } from "node:zlib";
      import Emitter from "node:events";
      const hasZlib = () => process.moduleLoadList.includes("NativeModule zlib");
      export default () => {
        const before = hasZlib();
        console.log(before, gzipSync("")[0], hasZlib(), new (class extends Emitter {})().emit("x"));
        console.log(\`${text}\${before}\`);
      };`,
  });
  await build(project, "main.js");
  expect(await outputOf([join(project, "out/main")])).toBe(`false 31 true false\n${text}false`);
});

describe("--external", () => {
  const files = {
    ...packageFiles("plain", {}, { "index.js": "exports.text = 'PLAIN ' + globalThis.first;" }),
    ...packageFiles(
      "modern",
      { type: "module", exports: { import: "./index.js" } },
      { "index.js": "export default 'MODERN';" },
    ),
    "first.js": "globalThis.first = 1;",
    "late.js": `import "./first.js"; import { text } from "plain";
      export default { name: "app", run: async () => console.log(text, (await import("modern")).default) };`,
    "early.js":
      "import text from 'modern'; export default { name: 'app', run: () => console.log(text) };",
  };

  test("packages are left out, and found above the folder", async () => {
    const project = projectWith(files);
    const externals = ["plain", "modern", "typo"].map((name) => `--external=${name}`);
    const said = await build(project, "late.js", ...externals);
    expect(said).toContain("--external typo: the program does not import it");
    expect(said).not.toContain("slowly");
    for (const _ of ["cold", "cached"]) {
      expect(await outputOf([join(project, "out/app")])).toBe("PLAIN 1 MODERN");
    }
    expect(await node([join(moved(project), "app")])).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("Cannot find module 'plain'"),
    });
  });

  test("a static import of an ES module gives the slower form", async () => {
    const project = projectWith(files);
    expect(await build(project, "early.js", "--external=modern")).toMatch(/modern .* more slowly/);
    expect(await outputOf([join(project, "out/app")])).toBe("MODERN");
  });
});

test("a native addon is copied, and loaded from there", async (context) => {
  const scope = join(ROOT, "node_modules/@rolldown");
  const addon = filesIn(scope).find((file) => file.endsWith(".node") && !file.includes("musl"));
  if (!addon) context.skip("no native addon is installed");
  const project = projectWith({
    ...packageFiles("native", {}, { "index.js": "module.exports = require('./addon.node');" }),
    "main.js":
      "import addon from 'native'; export default () => console.log(typeof addon.parseSync);",
  });
  cpSync(addon, join(project, "node_modules/native/addon.node"));
  expect(await build(project, "main.js")).toContain("native/addon.node is a native addon");
  rmSync(join(project, "node_modules/native"), { recursive: true });
  expect(await outputOf([join(project, "out/main")])).toBe("function");
});

describe("a program with plugins, config and stored completion", () => {
  const project = projectWith({
    "main.js": `import { readdirSync } from "node:fs";
      import { flag, lazy, main } from "pintail";
      import { configFile } from "pintail/config";
      import { plugins } from "pintail/plugins";
      const isKept = process.env.KEEP === "1";
      let kept;
      main(class {
        name = "demo";
        config = flag.path();
        who = flag.string({ default: "nobody" });
        kind = flag.choice(isKept ? (kept ??= readdirSync(".")) : ["a"]);
        configSources() { return [configFile(this.config, { scripts: true })]; }
        subcommands() { return { hello: () => console.log(this.who), late: lazy(() => import("./late.js")) }; }
        discover(ctx) { return plugins(ctx, { dirs: ["plugins"], path: false }); }
      }, { completionCache: true });`,
    "late.js": "import { flag } from 'pintail'; export default { fast: flag.boolean(), run() {} };",
  });
  const cwd = folderWith({
    "plugins/rows.mjs": `import { flag, UsageError } from "pintail";
      import { write } from "pintail/output";
      export default { count: flag.int({ default: 1 }), run(ctx) {
        if (this.count < 0) throw new UsageError("too few");
        return write(ctx, [{ count: this.count }], "csv");
      } };`,
    "a.config.mjs": "export default { who: 'script' };",
    "a.config.ts": "const who: string = 'typed'; export default { who };",
    "a.yaml": "who: yaml",
  });
  let file;
  beforeAll(async () => {
    await build(project, "main.js");
    file = join(moved(project), "demo");
  });

  test("a module plugin is lent Pintail and its parts", async () => {
    expect(await outputOf([file, "rows", "--count", "3"], { cwd })).toMatch(/^count\r?\n3$/);
    expect((await node([file, "rows", "--count=-1"], { cwd })).status).toBe(2);
  });

  test.each([
    ["a.config.mjs", "script"],
    ["a.config.ts", "typed"],
    ["a.yaml", "yaml"],
  ])("%s is read", async (config, who) => {
    expect(await outputOf([file, "hello", "--config", config], { cwd })).toBe(who);
  });

  async function storedAnswers(executable, env) {
    const HOME = folderWith();
    const asker = { PINTAIL_ANSWER: "store-usual", PINTAIL_EXECUTABLE: executable };
    await node([executable, "__complete", ""], { cwd, env: { HOME, ...asker, ...env } });
    const store = join(HOME, ".cache/demo/completion");
    const texts = existsSync(store) ? filesIn(store).map((one) => readFileSync(one, "utf8")) : [];
    const answers = texts.filter((text) => !/^.*\n(gnu|bsd)\n/.test(text));
    return answers.map((text) => text.split("\n").toSpliced(2, 1).join("\n"));
  }

  test.skipIf(process.platform === "win32")("Tab's answers are stored as unbuilt", async () => {
    const unbuilt = await storedAnswers(join(project, "main.js"));
    expect(unbuilt.join()).toContain("--fast");
    expect(await storedAnswers(file)).toEqual(unbuilt);
    expect(await storedAnswers(file, { KEEP: "1" })).toEqual([]);
  });
});
