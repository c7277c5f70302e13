import { arg, env, flag, lazy } from "pintail";
import { invoke } from "pintail/testing";
import { describe, expect, test, vi } from "vitest";

class Serve {
  port = flag.int({ short: "p", default: 8080, env: "PORT", help: "Port to listen on" });
  format = flag.choice(["json", "text"], { help: "Log format", category: "Logging" });
  token = flag.string({ required: true });
  cache = flag.boolean({ default: true, help: "Keep responses" });
  started = flag.int({ default: expect.unreachable });
  internal = flag.boolean({ hidden: true });
  quick = flag.boolean({ short: "q", deprecated: "it always is" });
  root = arg.path({ default: ".", help: "What to serve" });
  extra = arg.rest();

  description = "Start the server";
  longDescription = "It runs until it is stopped.";
  aliases = ["s"];
  examples = [{ command: "myapp serve -p 80", description: "On the usual port" }];
  helpSections = [{ title: "See also", body: "myapp deploy" }];
  run() {}
}

class App {
  quiet = flag.boolean({ short: "q", help: "Say less" });
  here = flag.boolean({ local: true });
  name = "myapp";
  version = { version: "1.2.3", commit: "abc", date: "2030-01-31", license: "MIT" };
  subcommands = () => ({
    serve: Serve,
    deploy: lazy(expect.unreachable, { description: "Ship it", category: "Release" }),
    secret: { hidden: true, run() {} },
  });
}

const help = async (root, line) => {
  const { exitCode, stdout, stderr } = await invoke(root, line);
  expect([exitCode, stderr]).toEqual([0, ""]);
  return stdout;
};

test("a group's page", async () => {
  expect(await help(App, "--help")).toMatchInlineSnapshot(`
    "Usage: myapp [flags] COMMAND

    Commands:
      serve, s    Start the server
      help        Show help for a command
      version     Show the version
      completion  Set up Tab completion

    Release:
      deploy      Ship it

    Flags:
      -q, --quiet    Say less
          --here
      -h, --help     Show help
      -V, --version  Show the version

    Run 'myapp help COMMAND' for details.
    "
  `);
});

test("a leaf's page", async () => {
  expect(await help(App, "serve --help")).toMatchInlineSnapshot(`
    "Usage: myapp serve [flags] --token TOKEN [ROOT] [-- EXTRA...]

    Start the server

    It runs until it is stopped.

    Aliases: s

    Arguments:
      ROOT                   What to serve (default: .)
      EXTRA...

    Flags:
      -p, --port PORT        Port to listen on (default: 8080; env: PORT)
          --token TOKEN      (required)
          --[no-]cache       Keep responses (default: true)
          --started STARTED
      -q, --quick            (deprecated: it always is)
      -h, --help             Show help
      -V, --version          Show the version

    Logging:
          --format FORMAT    Log format (one of: json, text)

    Inherited flags:
          --quiet            Say less

    Examples:
      # On the usual port
      myapp serve -p 80

    See also:
      myapp deploy
    "
  `);
});

test.each([
  "help serve",
  "help s",
  "serve -h",
  "--help serve",
  "serve --port x --nope a b --help",
  "serve --token --help",
  "serve --version -h",
])("%s shows the same page", async (line) => {
  expect(await help(App, line)).toBe(await help(App, "serve --help"));
});

test.each([
  ["nope --help", "unknown-command"],
  ["nope -h", "unknown-command"],
  ["--help nope", "unknown-command"],
  ["remote nope --help=json", "unknown-command"],
  ["re --help", "ambiguous"],
])("%s is a mistake in a group that has no fallback", async (line, code) => {
  const run = () => {};
  const root = { subcommands: () => ({ "remote add": run, reset: run }) };
  expect(await invoke(root, line, { abbreviations: true })).toMatchObject({
    exitCode: 2,
    stdout: "",
    error: { code },
  });
});

test("--help wins over a word that a fallback has no use for", async () => {
  const root = { subcommands: () => ({ list() {} }), fallback: () => () => {} };
  expect(await invoke(root, "nope --help")).toMatchObject({ exitCode: 0, stderr: "" });
});

test("the help command refuses an unknown command too", async () => {
  expect((await invoke(App, "help serv")).error).toMatchObject({
    code: "unknown-command",
    suggestions: ["serve"],
  });
});

test("a group with nothing to run prints its page on stderr", async () => {
  expect(await invoke(App, "")).toMatchObject({
    exitCode: 2,
    error: { code: "missing-command" },
    stdout: "",
    stderr: await help(App, "-h"),
  });
});

test("it also says what is wrong, when a flag may have taken the command", async () => {
  expect((await invoke(App, "-q")).stderr).toMatch(/^myapp: a command is required\n\nUsage/);
});

test("a listing loads a lazy command only if it has no summary", async () => {
  const load = vi.fn(() => ({ description: "From the module", run() {} }));
  expect(await help({ subcommands: () => ({ x: lazy(load) }) }, "-h")).toContain("From the module");
  expect(load).toHaveBeenCalledOnce();
});

test("a Helper changes its own page only", async () => {
  const root = {
    help: async (_, generated) => `BANNER\n${generated}`,
    subcommands: () => ({ x: Serve }),
  };
  expect(await help(root, "-h")).toMatch(/^BANNER\nUsage: [\s\S]*[^\n]\n$/);
  expect(await help(root, "x -h")).toMatch(/^Usage: /);
});

test("the usage line has a parent's arguments, or the command's own grammar", async () => {
  const root = {
    name: "user",
    id: arg.int(),
    subcommands: () => ({
      rm: { f: flag.boolean(), name: arg.string(), usage: "[-f] NAME", run() {} },
    }),
  };
  expect(await help(root, "help rm")).toContain("Usage: user ID rm [-f] NAME\n");
});

test("long text wraps under its column", async () => {
  const page = await help({ a: flag.boolean({ help: "word ".repeat(40) }), run() {} }, "-h");
  expect(Math.max(...page.split("\n").map(({ length }) => length))).toBeLessThanOrEqual(80);
  expect(page).toMatch(/^ {27}word word/m);
});

describe("built-ins", () => {
  test.each(["--version", "-V", "version", "serve --version"])("%s", async (line) => {
    expect(await help(App, line)).toBe("myapp 1.2.3 (abc 2030-01-31)\nLicense: MIT\n");
  });

  test("only a Versioner has a version", async () => {
    expect((await invoke(Serve, "--version")).error.code).toBe("unknown-flag");
  });

  test("a declared name wins", async () => {
    const root = {
      host: flag.string({ short: "h" }),
      subcommands: () => ({ help: () => root.host }),
    };
    expect((await invoke(root, "help -h x")).value).toBe("x");
    expect(await help(root, "--help")).toMatch(/-h, --host HOST\n {6}--help/);
  });
});

test("a flag's row shows how its values are typed", async () => {
  const page = await help(
    {
      color: flag.choice(["always", "never"], { implied: "always", placeholder: "WHEN" }),
      point: flag.int({ arity: 2, placeholder: "N" }),
      files: flag.string({ arity: "many" }),
      label: flag.map({ default: { a: "1" } }),
      wait: flag.duration({ default: 90_000, max: 3_600_000 }),
      lines: flag.range({ default: { min: 1 } }),
      jobs: flag.int({ default: () => 4, defaultText: "one for each core" }),
      quiet: flag.string({ default: "unseen", defaultText: false }),
      apiKey: env.string({ required: true, help: "Who you are" }),
      run() {},
    },
    "-h",
  );
  for (const row of [
    /--color\[=WHEN\] +\(one of: always, never; alone: always\)/,
    /--point N N +\(repeatable\)/,
    /--files FILES\.\.\. /,
    /--label KEY=VALUE +\(repeatable; default: a=1\)/,
    /--wait WAIT +\(at most 1h; default: 1m30s\)/,
    /--lines LINES +\(default: 1:\)/,
    /--jobs JOBS +\(default: one for each core\)/,
    /--quiet QUIET\n/,
    /\nEnvironment:\n {2}API_KEY +Who you are \(required\)/,
  ])
    expect(page).toMatch(row);
});
