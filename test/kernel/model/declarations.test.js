import { arg, DeclarationError, flag, inject, lazy } from "pintail";
import { invoke } from "pintail/testing";
import { describe, expect, test } from "vitest";
import { commandWith } from "../../support/commands.js";

async function faultOf(root, line = "") {
  const { exitCode, error, stderr } = await invoke(root, line);
  expect(error).toBeInstanceOf(DeclarationError);
  expect([exitCode, stderr]).toEqual([70, expect.stringContaining(error.message)]);
  return error.message;
}

test.each([
  [() => flag.int({ required: true, default: 1 }), '"required" contradicts "default"'],
  [() => arg.int({ required: true, optional: true }), '"required" contradicts "optional"'],
  [() => flag.int({ min: 2, max: 1 }), '"min" is above "max"'],
  [() => flag.int({ default: "80" }), '"default" must be a whole number'],
  [() => flag.string({ list: true, default: "a" }), "must be an array"],
  [() => flag.string({ separator: "," }), '"separator" needs "list: true"'],
  [() => flag.string({ short: "ab" }), '"short" must be one character'],
  [() => flag.string({ name: "--x" }), '"name" must be a name without a leading dash'],
  [() => flag.string({ defualt: "a" }), 'has no option "defualt"'],
  [() => flag.boolean({ list: true }), 'has no option "list"'],
  [() => arg.string({ short: "a" }), 'has no option "short"'],
  [() => flag.choice([]), "needs a list of one or more strings"],
  [() => flag.choice(["a"], { default: "b" }), "must be one of a"],
  [() => flag.custom({}), "needs a function"],
  [() => flag.action(), "needs a function"],
  [() => flag.string, "never called"],
  [() => flag.string({ description: "x" }), 'call it "help"'],
  [() => flag.int({ default: () => "8" }), "must be a whole number"],
])("%s names the command, the field and the fix", async (declare, fix) => {
  const message = await faultOf(commandWith(() => ({ field: declare() })));
  expect(message).toMatch(/^Probe\.field: /);
  expect(message).toContain(fix);
});

test.each([
  [() => ({ a: flag.int({ short: "x" }), b: flag.int({ short: "x" }) }), "already has -x"],
  [() => ({ a: arg.int({ list: true }), b: arg.int({ list: true }) }), "the one list argument"],
  [() => ({ nested: { a: flag.int() } }), "cannot reach"],
  [() => ({ flagGroups: [{ exclusive: ["nope"] }] }), 'names "nope"'],
  [() => ({ subcommands: { a() {} } }), "must be a method"],
  [() => ({ middleware: () => [1] }), "array of (ctx, next) functions"],
  [() => ({ middleware: (_, next) => next() }), "array of (ctx, next) functions"],
  [() => ({ deprecated: async () => true }), "it gave a promise"],
  [() => ({ db: inject(undefined) }), "import cycle"],
])("%s is refused", async (declare, fix) => {
  expect(await faultOf(commandWith(declare))).toContain(fix);
});

test.each([
  [42, "a number is not a command"],
  [{}, "it has nothing to do"],
  [{ subcommands: () => undefined }, "return an array of commands or a plain record"],
  [{ subcommands: () => [{ run() {} }] }, "has no name"],
  [{ subcommands: () => [{ name: "x" }, { name: "x" }] }, 'two of its commands are named "x"'],
  [{ subcommands: () => ({ x: lazy(() => import("node:os").then(() => 1)) }) }, "not a command"],
  [
    { subcommands: () => ({ x: lazy(() => import("../../support/files.js")) }) },
    "no default export",
  ],
])("a tree with a fault in it: %#", async (root, fix) => {
  expect(await faultOf(root, root.subcommands ? "x" : "")).toContain(fix);
});

describe("a value used before it is bound", () => {
  test("in another field's initializer", async () => {
    class Serve {
      port = flag.int();
      url = `http://localhost:${this.port}`;
    }
    expect(await faultOf(Serve)).toMatch(/^Serve: the result of flag\.int\(\) was used before/);
  });

  test("as another field's default, or its copy", async () => {
    class Defaulted {
      a = flag.int();
      b = flag.int({ default: this.a });
    }
    class Copied {
      a = flag.int();
      b = this.a;
    }
    expect(await faultOf(Defaulted)).toContain("write default: () => this.field");
    expect(await faultOf(Copied)).toContain("Copied.b: it copies the field a");
  });

  test("in subcommands() or init(), where it would have passed for true", async () => {
    for (const hook of ["subcommands", "init"]) {
      const Early = commandWith((self) => ({
        beta: flag.boolean(),
        [hook]: () => self.beta && {},
      }));
      expect(await faultOf(Early, hook === "init" ? "" : "x")).toContain(
        "Probe.beta: it was used before",
      );
    }
  });
});

test("a declaration in a #private or static field is refused", async () => {
  class Private {
    #port = flag.int();
    run = () => this.#port;
  }
  class Static {
    static port = flag.int();
    run() {}
  }
  expect(await faultOf(Private)).toContain("cannot reach");
  expect(await faultOf(Static)).toContain("Static.port");
});

test("a declared field is never a capability", async () => {
  const Flags = commandWith(() => ({
    name: flag.string(),
    version: flag.string(),
    before: flag.string(),
    description: flag.string(),
    help: flag.string(),
  }));
  const { value } = await invoke(Flags, "--name a --version b --before c --description d --help e");
  expect(value).toEqual({ name: "a", version: "b", before: "c", description: "d", help: "e" });
});

test("fields and capabilities are inherited", async () => {
  class Base {
    verbose = flag.boolean();
    before() {
      this.prepared = true;
    }
  }
  class Derived extends Base {
    run() {
      return [this.verbose, this.prepared];
    }
  }
  expect((await invoke(Derived, "--verbose")).value).toEqual([true, true]);
});
