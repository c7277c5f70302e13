import { flag, inject } from "pintail";
import { invoke } from "pintail/testing";
import { describe, expect, test } from "vitest";
import { commandWith } from "../../support/commands.js";

class Cleaner {
  constructor(options) {
    this.options = options;
  }
}

class Job {
  constructor({ force }) {
    this.force = force;
  }
  run() {
    return this.force ? "forced" : "gentle";
  }
}

const fault = (text) => ({ exitCode: 70, stderr: expect.stringContaining(text) });

describe("a field that is copied before it is bound", () => {
  test.each([
    ["copy.force", (force) => ({ force })],
    ["copy.a.b.force", (force) => ({ a: { b: { force } } })],
    ["copy.1", (force) => ["rm", force]],
    ["copy.options.force", (force) => new Cleaner({ force })],
    ["copy.force", (force) => new Job({ force })],
    ["copy.f", (force) => new Map([["f", force]])],
    ["copy.0", (force) => new Set([force])],
    ["copy.force", (force) => Object.freeze({ force })],
  ])("to %s is refused", async (path, wrap) => {
    const Clean = commandWith(() => {
      const force = flag.boolean();
      return { table: new Array(1e5).fill({}), force, copy: wrap(force) };
    });
    expect(await invoke(Clean)).toMatchObject(
      fault(`Probe.${path}: it copies the field force before that is bound; use a getter`),
    );
  });

  test("in an object, an instance or a group, and when it is injected", async () => {
    class Clean {
      force = flag.boolean();
      cleaner = new Cleaner({ force: this.force });
      run() {}
    }
    class Injected {
      db = inject("db");
      cleaner = new Cleaner({ db: this.db });
      run() {}
    }
    const Grouped = commandWith(() => ({ clean: flag.group(Clean) }));
    for (const root of [{ ...new Clean(), run() {} }, new Clean(), Grouped, Injected]) {
      expect(await invoke(root)).toMatchObject(fault("it copies the field"));
    }
  });

  test("to what may be a subcommand throws if it is used without being run", async () => {
    class App {
      force = flag.boolean();
      job = new Job({ force: this.force });
      subcommands = () => ({ job: this.job });
      run() {
        return this.job.run();
      }
    }
    expect(await invoke(App)).toMatchObject(fault("App.job.force: it was used before"));
    expect((await invoke(App, "job")).value).toBe("gentle");
    expect((await invoke(App, "job --force")).value).toBe("forced");
  });

  test("a getter, a function and a shared declaration are no copies", async () => {
    const common = { verbose: flag.boolean() };
    class Clean {
      force = flag.boolean();
      verbose = common.verbose;
      common = common;
      cleaner = new Cleaner({ isForced: () => this.force });
      get options() {
        return { force: this.force };
      }
      run() {
        return [this.options.force, this.cleaner.options.isForced(), this.verbose];
      }
    }
    expect((await invoke(Clean)).value).toEqual([false, false, false]);
  });

  test("the search wakes no getter or proxy, and ends on a circle", async () => {
    const wake = () => {
      throw new Error("woken");
    };
    const circle = Object.defineProperty({}, "lazy", { get: wake, enumerable: true });
    circle.self = circle;
    const proxy = new Proxy({}, { ownKeys: wake, getPrototypeOf: wake });
    const Clean = commandWith(() => ({ force: flag.boolean(), held: { circle, proxy } }));
    expect((await invoke(Clean)).exitCode).toBe(0);
  });
});

describe("a static table of flags", () => {
  test("is refused if no field uses it", async () => {
    class Clean {
      static flags = { force: flag.boolean() };
      run() {}
    }
    class Child extends Clean {
      run() {
        return Child.flags.force;
      }
    }
    expect(await invoke(Clean)).toMatchObject(fault("Clean.flags.force: flag.boolean() is where"));
    expect(await invoke(Child)).toMatchObject(fault("Child.flags.force"));
  });

  describe("of a base class", () => {
    class Base {
      static flags = { force: flag.boolean() };
      description = "A base";
    }
    // A test runner's compiler may drop comments, so these classes are made from text.
    const subclass = (body) =>
      new Function("Base", `return class Sub extends Base { ${body} }`)(Base);

    test.each([
      "// Unlike Base.flags.force, this asks first.\n run() {}",
      "/** See Base.flags.force; it's unused. */ run() {}",
      'run() { return "see Base.flags.force"; }',
      "run() { return `see Base.flags.force`; }",
      "run() { return [/['\"]/, 'Base.flags.force']; }",
      "run() { return Base.flags.forced; }",
      "flags = { force: true }; run() { return this.flags.force; }",
      "run() {} subcommands() { return { go: { force: Base.flags.force, run() {} } }; }",
    ])("is no mistake in a subclass that does not read it: %s", async (body) => {
      expect(await invoke(subclass(body))).toMatchObject({ exitCode: 0, stderr: "" });
    });

    test.each([
      "run() { return ['http://x', Base.flags.force]; }",
      "run() { return [/['\"]/, this.constructor.flags.force, '']; }",
      ["run() { return `is $", "{Base.flags.force}`; }"].join(""),
    ])("is refused in one that does: %s", async (body) => {
      expect(await invoke(subclass(body))).toMatchObject(fault("Sub.flags.force"));
    });
  });

  test("may have more in it than the class uses", async () => {
    class App {
      static common = { verbose: flag.boolean(), quiet: flag.boolean() };
      verbose = App.common.verbose;
      run = () => this.verbose;
    }
    expect((await invoke(App, "--verbose")).value).toBe(true);
  });

  test("may serve a group, a field or a subcommand", async () => {
    class App {
      static db = { host: flag.string() };
      static shared = { quiet: flag.boolean() };
      db = flag.group(App.db);
      subcommands = () => ({ go: { ...App.shared, run: (ctx) => ctx.leaf.quiet } });
    }
    expect((await invoke(App, "--db-host x go --quiet")).value).toBe(true);
  });
});
