import { arg, flag, lazy } from "pintail";
import { invoke } from "pintail/testing";
import { describe, expect, test, vi } from "vitest";
import { commandWith } from "../../support/commands.js";

const where = (ctx) => ctx.path.join(" ");
const group = (subcommands, more) => ({ name: "app", subcommands: () => subcommands, ...more });
const reached = async (root, line, options) => {
  const { value, error } = await invoke(root, line, options);
  return error ? (error.code ?? error.message) : value;
};

describe("names", () => {
  test("an array's commands name themselves", async () => {
    class RemoteAddCommand {
      run = where;
    }
    class SyncCmd {
      run = where;
    }
    const status = (ctx) => where(ctx);
    const app = group([RemoteAddCommand, SyncCmd, status, { name: () => "own", run: where }, null]);
    for (const name of ["remote-add", "sync", "status", "own"]) {
      expect(await reached(app, name)).toBe(`app ${name}`);
    }
  });

  test("a record's key wins over name()", async () => {
    const app = group({ key: { name: "own", run: where } });
    expect([await reached(app, "key"), await reached(app, "own")]).toEqual([
      "app key",
      "unknown-command",
    ]);
  });

  test("a key with spaces makes the missing groups, and joins those that exist", async () => {
    const app = group({ "a b c": where, "remote add": where, remote: group({ list: where }) });
    for (const line of ["a b c", "remote add", "remote list"]) {
      expect(await reached(app, line)).toBe(`app ${line}`);
    }
    expect(await reached(app, "a b")).toBe("missing-command");
  });

  test.each(["gone", "help", "constructor", "__proto__"])("%s names nothing", async (word) => {
    expect(await reached(group({ gone: false, help: null, x: where }), word)).toBe(
      "unknown-command",
    );
  });

  test("an alias reaches the command under its real name, but never beats a name", async () => {
    const app = group({ list: { aliases: ["ls", "rm"], run: where }, rm: where });
    expect([await reached(app, "ls"), await reached(app, "rm")]).toEqual(["app list", "app rm"]);
  });

  test("the name option, then name(), then the class name the root", async () => {
    class MyToolCommand {
      run = where;
    }
    expect(await reached({ name: "own", run: where }, "", { name: "given" })).toBe("given");
    expect(await reached(MyToolCommand, "")).toBe("my-tool");
  });

  test("a tree can contain itself", async () => {
    class Loop {
      subcommands = () => ({ again: Loop });
      run = where;
    }
    expect(await reached(Loop, "again again")).toBe("loop again again");
  });
});

describe("laziness", () => {
  test("a command named by its key touches no sibling", async () => {
    const touched = vi.fn();
    class Sibling {
      constructor() {
        touched();
      }
    }
    const app = group({ a: Sibling, b: lazy(touched), c: where }, { discover: touched });
    expect(await reached(app, "c")).toBe("app c");
    expect(touched).not.toHaveBeenCalled();
  });

  test("a lazy command's aliases are its summary's, and a typo loads nothing", async () => {
    const load = vi.fn(async () => ({ default: { aliases: ["own"], run: where } }));
    const app = group({ deploy: lazy(load, { aliases: ["ship"] }), other: lazy(load) });
    expect(await reached(app, "own")).toBe("unknown-command");
    expect(load).not.toHaveBeenCalled();
    expect(await reached(app, "ship")).toBe("app deploy");
    expect(load).toHaveBeenCalledOnce();
  });

  test("a lazy command that fails to load is an ordinary failure", async () => {
    const app = group({ x: lazy(() => Promise.reject(new Error("no module"))) });
    expect(await invoke(app, "x")).toMatchObject({ exitCode: 1, stderr: "app: no module\n" });
  });
});

describe("discover", () => {
  test("yields to declared and built-in names", async () => {
    const found = () => "discovered";
    const app = group(
      { own: where },
      { discover: async () => ({ own: found, help: found, x: found }) },
    );
    expect([await reached(app, "own"), await reached(app, "x")]).toEqual(["app own", "discovered"]);
    expect((await invoke(app, "help")).stdout.match(/^ {2}(own|help|x)\b/gm)).toHaveLength(3);
  });

  test("sees the flags typed so far", async () => {
    class App {
      dir = flag.string();
      discover = ({ occurrences }) => ({ [occurrences[0].value]: where });
    }
    expect(await reached(App, "--dir found found")).toBe("app found");
  });
});

describe("a group's own arguments", () => {
  class User {
    id = arg.string();
    realm = arg.string({ optional: true });
    subcommands = () => ({ delete: () => [this.id, this.realm] });
  }

  test.each([
    ["42 delete", ["42", undefined]],
    ["delete delete", ["delete", undefined]],
    ["42 eu delete", ["42", "eu"]],
    ["42 -- eu delete", ["42", "eu"]],
    ["42", "missing-command"],
    ["42 eu nope", "unknown-command"],
  ])("%s", async (line, expected) => {
    expect(await reached(User, line)).toEqual(expected);
  });
});

describe("flags along the chain", () => {
  class Child {
    verbose = flag.count();
    level = flag.string();
    port = flag.int({ short: "q" });
    region = flag.string({ default: "child", list: false });
    run = (ctx) => ctx.chain.map(({ run, subcommands, ...values }) => values);
  }
  class Parent {
    verbose = flag.count({ short: "v" });
    level = flag.int();
    quiet = flag.boolean({ short: "q" });
    region = flag.string({ list: true });
    here = flag.boolean({ local: true });
    subcommands = () => ({ child: Child });
  }

  test.each([
    ["child --quiet", [{ quiet: true }, {}]],
    ["-v child --verbose", [{ verbose: 2 }, { verbose: 2 }]],
    ["child --region a --region b", [{ region: ["a", "b"] }, { region: "b" }]],
    ["child", [{ region: [] }, { region: "child" }]],
    ["--level 1 child --level high", [{ level: 1 }, { level: "high" }]],
    ["-q child -q 80", [{ quiet: true }, { port: 80 }]],
    ["--here child", [{ here: true }, {}]],
    ["--port=80 child", [{}, { port: 80 }]],
    ["--port=80 child --port=81", [{}, { port: 81 }]],
  ])("%s", async (line, values) => {
    expect(await reached(Parent, line)).toMatchObject(values);
  });

  test.each([
    ["child --here", 'It belongs to "parent", and goes before the subcommand'],
    ["--port 80 child", 'It belongs to "child", and goes after that word'],
    ["--nope=1 child", "unknown flag --nope"],
  ])("%s is refused", async (line, message) => {
    const { error } = await invoke(Parent, line);
    expect(error).toMatchObject({
      code: "unknown-flag",
      message: expect.stringContaining(message),
    });
  });
});

describe("fallback", () => {
  const Open = commandWith(() => ({ wait: flag.boolean(), file: arg.string({ optional: true }) }));
  const app = group({ list: where }, { fallback: () => Open });

  test.each([
    ["list", "app list"],
    ["", { wait: false, file: undefined }],
    ["notes --wait", { wait: true, file: "notes" }],
    ["--wait list", { wait: true, file: "list" }],
    ["--wait=yes", { wait: true, file: undefined }],
    ["-- list", { wait: false, file: "list" }],
    ["--nope", "unknown-flag"],
    ["help nope", "unknown-command"],
  ])("%s", async (line, expected) => {
    expect(await reached(app, line)).toEqual(expected);
  });

  test("one that takes no word leaves a typo its suggestion", async () => {
    const { error } = await invoke(group({ list: where }, { fallback: () => where }), "lsit");
    expect(error).toMatchObject({ code: "unknown-command", suggestions: ["list"] });
  });

  test("one that passes through gets the words in order", async () => {
    const All = commandWith(() => ({ passthrough: true, words: arg.string({ list: true }) }));
    const value = await reached(group({}, { fallback: () => All }), "--a=1 -b c --help");
    expect(value.words).toEqual(["--a=1", "-b", "c", "--help"]);
  });

  test("may decline, and may not loop", async () => {
    expect(await reached(group({}, { fallback: () => null }), "x")).toBe("unknown-command");
    const loop = { fallback: () => loop };
    expect(await reached(loop, "x")).toContain("leads back to itself");
  });
});

describe("passthrough", () => {
  const wrapper = (passthrough) =>
    commandWith(() => ({
      passthrough,
      quiet: flag.boolean({ short: "q" }),
      program: arg.string(),
      rest: arg.rest(),
    }));

  test("true takes every word", async () => {
    const value = await reached(group({ x: wrapper(true) }), "x -q -- --help ''");
    expect(value).toMatchObject({ quiet: false, program: "-q", rest: ["--", "--help", ""] });
  });

  test("after-argument reads flags until the first argument", async () => {
    const value = await reached(wrapper("after-argument"), "-q ls -q -- --help");
    expect(value).toMatchObject({ quiet: true, program: "ls", rest: ["-q", "--", "--help"] });
  });

  test("an error points at a way to help that works", async () => {
    const { stderr } = await invoke(group({ x: wrapper(true) }), "x");
    expect(stderr).toContain("Run 'app help x' for details.");
  });
});

describe("unknownFlag", () => {
  class Head {
    files = arg.string({ list: true, optional: true });
    unknownFlag = async (word) => /^-\d$|^--x-/.test(word);
    run = (ctx) => [ctx.unknown, this.files];
  }

  test("keeps the words that it accepts, numbers too", async () => {
    expect(await reached(Head, "--x-a=1 -3 -44 f")).toEqual([
      ["--x-a=1", "-3"],
      ["-44", "f"],
    ]);
    expect(await reached(Head, "--other")).toBe("unknown-flag");
  });

  test("a parent's covers its subcommands, in the order typed", async () => {
    const app = group({ x: (ctx) => ctx.unknown }, { unknownFlag: () => true });
    expect(await reached(app, "--a=1 -b x --c")).toEqual(["--a=1", "-b", "--c"]);
  });
});
