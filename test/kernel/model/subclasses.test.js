import { arg, env, flag, inject } from "pintail";
import { check, invoke } from "pintail/testing";
import { describe, expect, test } from "vitest";

class Database {
  host = flag.string({ default: "localhost" });
}

class Base {
  port = flag.int({ default: 80 });
  from = arg.string();
  to = arg.string();
  region = env.string({ default: "eu" });
  db = flag.group(Database);
  pool = flag.group({ size: flag.int({ default: 1 }) });
  clock = inject("clock");

  run() {
    return { ...this, db: { ...this.db }, clock: this.clock };
  }
}

const bindings = [
  { token: "clock", useValue: "real" },
  { token: "fake", useValue: "fake" },
];
const run = (root, line) => invoke(root, line, { bindings });

describe("a subclass that declares a field again", () => {
  test("wins, for every kind of declaration", async () => {
    class Sub extends Base {
      port = flag.int({ default: 8080, short: "p" });
      from = arg.int();
      region = env.string({ default: "us" });
      db = flag.group({ url: flag.string() });
      pool = flag.group({ max: flag.int({ default: 9 }) });
      clock = inject("fake");
    }
    expect((await run(Sub, "1 2 --db-url x")).value).toEqual({
      port: 8080,
      from: 1,
      to: "2",
      region: "us",
      db: { url: "x" },
      pool: { max: 9 },
      clock: "fake",
    });
    expect((await run(Sub, "1 2 --db-host x")).error.code).toBe("unknown-flag");
    expect(await check(Sub)).toEqual([]);
  });

  test("may fix its value, which removes the parameter", async () => {
    class Fixed extends Base {
      port = 9000;
      from = "here";
      pool = { size: 5 };
    }
    const { value } = await run(Fixed, "there");
    expect(value).toMatchObject({ port: 9000, from: "here", to: "there", pool: { size: 5 } });
    expect((await run(Fixed, "there --port 1")).error.code).toBe("unknown-flag");
  });

  test("at each of several levels, or in its constructor", async () => {
    class Middle extends Base {
      port = flag.int({ default: 81 });
    }
    class Last extends Middle {
      constructor() {
        super();
        this.port = flag.int({ default: 82 });
      }
    }
    expect((await run(class extends Last {}, "a b")).value.port).toBe(82);
  });

  test("of a base that needs arguments, and cannot be constructed alone", async () => {
    class Abstract {
      port = flag.int({ default: this.defaultPort() });
      constructor(settings) {
        if (new.target === Abstract) throw new Error("abstract");
        this.title = settings.title;
      }
    }
    class Concrete extends Abstract {
      port = flag.int({ default: 2 });
      constructor() {
        super({ title: "x" });
      }
      defaultPort() {
        return 1;
      }
      run() {
        return this.port;
      }
    }
    expect((await run(Concrete, "")).value).toBe(2);
  });

  test("as a group, or as an instance that another command holds", async () => {
    class Remote extends Database {
      host = flag.string({ default: "remote" });
    }
    class Child extends Base {
      port = flag.int({ default: 1 });
    }
    class App {
      one = flag.group(Remote);
      two = flag.group(new Remote());
      child = new Child();
      subcommands = () => ({ child: this.child });
      run() {
        return [this.one.host, this.two.host];
      }
    }
    expect((await run(App, "")).value).toEqual(["remote", "remote"]);
    expect((await run(App, "child a b")).value.port).toBe(1);
  });
});

test("a #private declaration is still refused, in the subclass or in its base", async () => {
  class InSub extends Base {
    port = flag.int();
    #hidden = flag.int();
    peek = () => this.#hidden;
  }
  class Secretive {
    #hidden = flag.int();
    port = flag.int();
    run = () => this.#hidden;
  }
  class InBase extends Secretive {
    port = flag.int();
  }
  for (const root of [InSub, InBase]) {
    expect(await run(root, "")).toMatchObject({
      exitCode: 70,
      stderr: expect.stringContaining("#private"),
    });
  }
});

describe("a copy that the base class made of a field", () => {
  class Cleaner {
    constructor({ force }) {
      this.force = force;
    }
    run() {}
  }

  test.each([(force) => ({ force }), (force) => new Cleaner({ force })])(
    "is refused though a subclass replaces the field: %s",
    async (copy) => {
      class Copying {
        force = flag.boolean();
        options = copy(this.force);
        run() {}
      }
      class Plain extends Copying {
        force = false;
      }
      class Again extends Copying {
        force = flag.boolean({ short: "f" });
      }
      for (const root of [Plain, Again, class Further extends Plain {}]) {
        expect(await run(root, "")).toMatchObject({
          exitCode: 70,
          stderr: expect.stringContaining("it copies the field force"),
        });
      }
    },
  );
});
