import { Writable } from "node:stream";
import { arg, env, execute, flag, inject, lazy } from "pintail";
import { describe as describeTree, renderers } from "pintail/help";
import { complete, invoke } from "pintail/testing";
import stringWidth from "string-width";
import { describe, expect, test, vi } from "vitest";
import { lacks, run } from "../../support/processes.js";

const HOSTILE =
  ".SH x | <b>bold</b> `code` \\fB *a* _b_ [c](d) &amp; it's \"é\" 日本\n'br\n- item\n\n    # kept  as is\n```";

class Add {
  url = arg.url({ help: "Where it is" });
  tag = flag.string({
    list: true,
    short: "t",
    help: "名前を付けます。何度でも繰り返して指定することができます 🎉",
  });
  token = flag.string({ secret: true, default: "hunter2" });
  limit = flag.bigint({ default: 10n, min: 1n, placeholder: "数" });
  inner = flag.boolean({ hidden: true });
  key = env.string({ required: true });
  store = inject("store");
  description = "Add a remote, which is then fetched from at once unless told otherwise";
  examples = [
    {
      command: "git remote add --tag 'a long name here' https://example.com/a",
      description: "With a tag that is long enough to be wrapped",
    },
  ];
  run() {}
}

class Git {
  verbose = flag.count({ short: "v", help: "Say more" });
  name = "git";
  version = "2.0";
  description = "Track things";
  subcommands = () => ({
    "remote add": lazy(() => Add, { description: "Add a remote" }),
    状態: { description: "Show the state", run() {} },
    plumbing: { hidden: true, run() {} },
  });
  before = expect.unreachable;
}

const Hostile = {
  name: "odd",
  version: { version: '1 "beta"', copyright: ".(c) Someone" },
  description: HOSTILE,
  longDescription: `${"word ".repeat(50)}\n\ttabbed\x1b[31m`,
  pick: flag.choice(["a|b", "`c`"], { help: HOSTILE, placeholder: "A|B", category: '."x\\' }),
  bare: flag.boolean(),
  examples: [{ command: ".odd '```' \\\n\n  --bare", description: HOSTILE }, { command: "odd" }],
  helpSections: [
    { title: "", body: "    indented first" },
    { title: "Empty", body: "" },
  ],
  run() {},
};

async function onTerminal(root, argv, { columns = 80, isTTY = true, env = {} } = {}) {
  let text = "";
  const write = (chunk, _, done) => {
    text += chunk;
    done();
  };
  await execute(root, {
    argv,
    env,
    stdout: Object.assign(new Writable({ write }), { isTTY, columns }),
  });
  return text;
}

const help = async (root, line, options) => (await invoke(root, line, options)).stdout;

describe("describe", () => {
  test("gives the whole tree as data that JSON keeps, without secrets", async () => {
    const description = await describeTree(Git, { envPrefix: "GIT" });
    expect(JSON.parse(JSON.stringify(description))).toStrictEqual(description);
    expect(JSON.stringify(description)).not.toContain("hunter2");
    const { schemaVersion, command } = description;
    expect(schemaVersion).toBe(1);
    expect(command.commands.map(({ name }) => name)).toEqual([
      "remote",
      "状態",
      "plumbing",
      "help",
      "version",
      "completion",
    ]);
    const [add] = command.commands[0].commands;
    expect(add).toMatchObject({
      path: ["git", "remote", "add"],
      usage: "git remote add [flags] URL",
      version: { version: "2.0" },
    });
    expect(add.flags.find(({ name }) => name === "limit")).toMatchObject({
      default: "10",
      min: "1",
      variables: ["GIT_LIMIT"],
    });
    expect(add.flags.find(({ name }) => name === "verbose").inherited).toBe(true);
  });

  test("gives each subcommands method its own place, and does not discover", async () => {
    const seen = [];
    const inner = { subcommands: (ctx) => seen.push([ctx.path, ctx.leaf, ctx.parent(root)]) && {} };
    const root = {
      name: "r",
      subcommands: () => ({ a: inner, b: inner }),
      discover: expect.unreachable,
    };
    await describeTree(root);
    expect(seen).toEqual([
      [["r", "a"], inner, root],
      [["r", "b"], inner, root],
    ]);
  });

  test("reports a tree that contains itself", async () => {
    const loop = { name: "loop", subcommands: () => ({ again: loop }) };
    const fresh = () => ({ subcommands: () => ({ a: fresh(), b: fresh() }) });
    await expect(describeTree(loop)).rejects.toThrow('"loop again" is "loop" again');
    await expect(describeTree(fresh())).rejects.toThrow("more than 64 commands deep");
    expect((await invoke(loop, "--help=tree")).exitCode).toBe(70);
    expect(await help(loop, "--help", { helpRenderer: renderers.default })).toContain("again");
  });
});

describe("choosing a format", () => {
  test.each(["default", "compact", "tree", "man", "markdown", "json"])(
    "--help=%s is that renderer on the description",
    async (format) => {
      const options = { env: { SOURCE_DATE_EPOCH: "0" } };
      const expected = renderers[format](await describeTree(Hostile), options);
      expect(await help(Hostile, `--help=${format}`, options)).toBe(expected);
      expect(await help(Hostile, "--help", { ...options, helpRenderer: format })).toBe(expected);
    },
  );

  test("a program's own renderer loads no command that has a summary, and the user can overrule it", async () => {
    const load = vi.fn(() => Add);
    const root = { subcommands: () => ({ "a b": lazy(load, { description: "B" }) }) };
    const helpRenderer = async ({ command }, { width }) =>
      `${command.commands[0].commands[0].description} ${width}`;
    expect(await help(root, "--help", { helpRenderer })).toBe("B 80\n");
    expect(load).not.toHaveBeenCalled();
    expect(await help(root, "--help=default", { helpRenderer })).toMatch(/^Usage:/);
  });

  test("a Helper leaves a named format alone, and hidden things stay hidden", async () => {
    class Banner extends Git {
      help = () => "BANNER";
    }
    const text = await help(Banner, "--help=json");
    expect(JSON.parse(text).command.commands[0].commands[0].loaded).toBe(true);
    expect(text).not.toMatch(/plumbing|inner/);
  });

  test("an unknown format is named, by the user or the author", async () => {
    expect((await invoke(Git, "--help=html")).error.message).toContain(
      "expected one of default, compact",
    );
    expect((await invoke(Git, "-h", { helpRenderer: "html" })).exitCode).toBe(70);
    expect((await complete(Git, "--help=ma")).candidates.map(({ value }) => value)).toEqual([
      "man",
      "markdown",
    ]);
  });
});

describe("on a terminal", () => {
  const plain = { env: { NO_COLOR: "1" } };

  test("columns are aligned by cells", async () => {
    const page = await onTerminal(Git, ["-h"], plain);
    const offsetOf = (text) =>
      stringWidth(
        page
          .split("\n")
          .find((line) => line.includes(text))
          .split(text)[0],
      );
    expect(offsetOf("Show the state")).toBe(offsetOf("Set up Tab"));
  });

  test.each([40, 50, 60, 80])("nothing is wider than %i columns, or lost", async (columns) => {
    for (const argv of [
      ["-h"],
      ["remote", "add", "-h"],
      ["--help=tree"],
      ["remote", "add", "--help=compact"],
    ]) {
      const [narrow, wide] = await Promise.all(
        [columns, 999].map((one) => onTerminal(Git, argv, { ...plain, columns: one })),
      );
      expect(Math.max(...narrow.split("\n").map((line) => stringWidth(line)))).toBeLessThanOrEqual(
        columns,
      );
      expect(narrow.replace(/[\s#\\│]/g, "")).toBe(wide.replace(/[\s#\\│]/g, ""));
    }
  });

  test("at 40 columns the text goes below its flag", async () => {
    expect(
      await onTerminal(Git, ["remote", "add", "-h"], { ...plain, columns: 40 }),
    ).toMatchInlineSnapshot(`
      "Usage: git remote add [flags] URL

      Add a remote, which is then fetched from
      at once unless told otherwise

      Arguments:
        URL
                Where it is

      Flags:
        -t, --tag TAG
                名前を付けます。何度でも繰り返
                して指定することができます 🎉
                (repeatable)
            --token TOKEN
            --limit 数
                (at least 1; default: 10)
        -h, --help
                Show help
        -V, --version
                Show the version

      Inherited flags:
        -v, --verbose
                Say more (repeatable)

      Environment:
        KEY
                (required)

      Examples:
        # With a tag that is long enough to be
        # wrapped
        git remote add --tag \\
          'a long name here' \\
          https://example.com/a
      "
    `);
  });

  test.each([
    [true, {}, true],
    [false, {}, false],
    [true, { NO_COLOR: "1" }, false],
    [true, { NO_COLOR: "" }, true],
    [true, { TERM: "dumb" }, false],
    [true, { FORCE_COLOR: "0" }, false],
    [false, { FORCE_COLOR: "1" }, true],
  ])(
    "with isTTY %s and %j, colour is %s, and changes nothing else",
    async (isTTY, env, hasColor) => {
      const argv = ["remote", "add", "-h"];
      const page = await onTerminal(Git, argv, { isTTY, env });
      const { stripVTControlCharacters } = process.getBuiltinModule("node:util");
      expect(page.includes("\x1b[36m--tag\x1b[39m")).toBe(hasColor);
      expect(stripVTControlCharacters(page)).toBe(await help(Git, argv));
    },
  );
});

test("the tree", async () => {
  expect(await help(Git, "--help=tree")).toMatchInlineSnapshot(`
    "git            Track things
    ├─ remote
    │  └─ add      Add a remote, which is then fetched from at once unless told
    │              otherwise
    ├─ 状態        Show the state
    ├─ help        Show help for a command
    ├─ version     Show the version
    └─ completion  Set up Tab completion
    "
  `);
});

describe("man", () => {
  const mandoc = async (root, line, ...words) =>
    run("mandoc", words, { input: await help(root, line) });

  test("its date is SOURCE_DATE_EPOCH's", async () => {
    const page = (epoch) => invoke(Git, "--help=man", { env: { SOURCE_DATE_EPOCH: epoch } });
    expect((await page("86400")).stdout).toMatch(/^\.TH "GIT" 1 1970-01-02 "git 2\.0"/);
    expect((await page("soon")).stderr).toContain("whole number of seconds");
  });

  test.skipIf(lacks("mandoc")).each([
    [Git, ""],
    [Git, "remote"],
    [Git, "remote add"],
    [Hostile, ""],
  ])("page %# passes mandoc's lint", async (root, line) => {
    expect(await mandoc(root, `${line} --help=man`, "-T", "lint")).toMatchObject({
      status: 0,
      stdout: "",
      stderr: "",
    });
  });

  test.skipIf(lacks("mandoc"))("text stays text", async () => {
    const { stdout } = await mandoc(Hostile, "--help=man", "-T", "utf8", "-O", "width=200");
    for (const line of HOSTILE.split("\n")) expect(stdout.replace(/.[\b]/gu, "")).toContain(line);
  });
});

test("text stays text in Markdown", async () => {
  const { marked } = await import("marked");
  const html = marked.parse(await help(Hostile, "--help=markdown"));
  const entities = { lt: "<", gt: ">", quot: '"', "#39": "'", amp: "&" };
  const textOf = (markup) =>
    markup.replace(/<[^>]+>/g, "").replace(/&(#?\w+);/g, (_, name) => entities[name]);
  expect(html).not.toMatch(/<(b|em|a|li|strong)[ >]/);
  for (const line of HOSTILE.split("\n")) expect(textOf(html)).toContain(line);
  const cells = html.match(/<td>.*<\/td>/g).map(textOf);
  expect(cells[cells.indexOf("--pick A|B") + 1]).toBe(
    `${HOSTILE.replace(/\s+/g, " ")} (one of: a|b, \`c\`)`,
  );
});
