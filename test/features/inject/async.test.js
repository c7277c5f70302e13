import { arg, ExitError, flag, inject, parse } from "pintail";
import {
  container,
  instanceCachingFactory,
  instancePerContainerCachingFactory,
  Lifecycle,
} from "pintail/di";
import { complete, invoke } from "pintail/testing";
import { describe, expect, test } from "vitest";
import { decorated, providing, reading, taking } from "../../support/services.js";

/** A database that opens after a turn of the event loop, and a log of what happens. */
function setUp() {
  const log = [];
  const db = { name: "db", dispose: () => log.push("close") };
  async function useAsyncFactory() {
    await new Promise(setImmediate);
    log.push("open");
    return db;
  }
  return { log, db, binding: { token: "db", useAsyncFactory } };
}

class ByField {
  db = inject("db");
}
class Logger {}
const ByParameter = taking("ByParameter", "db");
class Deep {
  inner = inject(ByField);
}
class Subclass extends ByField {}

describe.each([
  ["a field", "db", [], (it) => it],
  ["a service's field", ByField, [ByField], (it) => it.db],
  ["an inherited field", Subclass, [Subclass], (it) => it.db],
  ["a field's field", Deep, [Deep, ByField], (it) => it.inner.db],
  ["a service's constructor", ByParameter, [ByParameter], (it) => it.taken[0]],
  ["a factory", "it", [{ token: "it", useFactory: (run) => [run.resolve("db")] }], (it) => it[0]],
  [
    "a wrapped factory",
    "it",
    [{ token: "it", useFactory: (...given) => [given[0].resolve("db")] }],
    (it) => it[0],
  ],
  [
    "a factory's service",
    "it",
    [{ token: "it", useFactory: (run) => run.resolve(ByField) }, ByField],
    (it) => it.db,
  ],
  [
    "a factory that catches errors",
    "it",
    [
      {
        token: "it",
        useFactory(run) {
          try {
            return run.resolve("db");
          } catch {
            return "none";
          }
        },
      },
    ],
    (it) => it,
  ],
  [
    "an async factory that awaits it",
    "it",
    [{ token: "it", useAsyncFactory: async (run) => [await run.resolve("db")] }],
    (it) => it[0],
  ],
  [
    "an async factory that keeps it",
    "it",
    [{ token: "it", useAsyncFactory: async (run) => [run.resolve("db")] }],
    (it) => it[0],
  ],
  [
    "an async factory that uses it",
    "it",
    [{ token: "it", useAsyncFactory: async (run) => run.resolve("db").name && run.resolve("db") }],
    (it) => it,
  ],
  [
    "an async factory that reads a field",
    "it",
    [{ token: "it", useAsyncFactory: async (run) => run.resolve(ByField).db }, ByField],
    (it) => it,
  ],
  [
    "an async factory's result",
    "it",
    [{ token: "it", useAsyncFactory: async () => new ByField() }],
    (it) => it.db,
  ],
])("needed through %s", (_, token, more, reach) => {
  test.each(["field", "constructor", "ctx.resolve"])(
    "it is ready for a command's %s, once",
    async (way) => {
      const { log, binding } = setUp();
      const use = (it) => log.push(reach(it).name);
      const commands = {
        field: class {
          it = inject(token);
          init = () => use(this.it);
          run() {}
        },
        constructor: decorated(
          class {
            constructor(it) {
              this.init = () => use(it);
            }
            run() {}
          },
          token,
        ),
        "ctx.resolve": async (ctx) =>
          use((await Promise.all([ctx.resolve(token), ctx.resolve(token)]))[1]),
      };
      const { stderr } = await invoke(commands[way], "", { bindings: [binding, ...more] });
      expect([stderr, log]).toEqual(["", ["open", "db", "close"]]);
    },
  );
});

test.each(["other", "--help", "use --help", "use", "use 1 --nope", "--version"])(
  "%j does not call it",
  async (line) => {
    const { log, binding } = setUp();
    const root = {
      version: "1",
      subcommands: () => ({
        other: reading("plain"),
        use: { db: inject("db"), id: arg.int(), run() {} },
      }),
    };
    const bindings = [binding, { token: "plain", useFactory: (run) => run.resolve(Logger) }];
    await invoke(root, line, { bindings });
    expect(log).toEqual([]);
  },
);

test("it sees what an earlier before provided, and is not called if that replaces it", async () => {
  const bindings = [{ token: "db", useAsyncFactory: async (run) => `at ${run.resolve("url")}` }];
  expect((await invoke(providing("url", "u", reading("db")), "x", { bindings })).value).toBe(
    "at u",
  );
  expect((await invoke(providing("db", "given", reading("db")), "x", { bindings })).value).toBe(
    "given",
  );
  expect(
    (await invoke(reading("db"), "", { bindings, overrides: [{ token: "db", useValue: 1 }] }))
      .value,
  ).toBe(1);
});

test("it is ready for a default function, a child's hook, a completer, an action and parse", async () => {
  const bindings = [setUp().binding];
  class Root {
    db = inject("db");
    show = flag.action(() => this.db.name);
    subcommands = () => ({
      early: { init: () => this.db.name, run: () => 1 },
      before: { before: () => this.db.name, run: () => 1 },
      computed: { name: flag.string({ default: () => this.db.name }), run: () => 1 },
      tab: { name: arg.string({ complete: () => [this.db.name] }), run() {} },
    });
  }
  for (const line of ["early", "before", "computed", "--show"])
    expect((await invoke(Root, line, { bindings })).stderr).toBe("");
  expect((await complete(Root, "tab ", { bindings })).candidates).toEqual([{ value: "db" }]);
  class Leaf extends ByField {
    run() {}
  }
  expect((await parse(Leaf, [], { bindings })).db.name).toBe("db");
});

describe("a service that is built on trial", () => {
  class Service extends taking("Base", "url", Logger) {
    db = inject("db");
  }
  const command = (Class) =>
    class {
      it = inject(Class);
      init() {}
      run = () => [this.it.taken[0], this.it.db.name];
    };
  class Short extends taking("Base", "url") {
    db = inject("db");
  }

  test.each([Service, Short])("%o still gets what a before provides", async (Class) => {
    const scoped = container
      .createChildContainer()
      .register(Class, Class, { lifecycle: Lifecycle.ContainerScoped });
    const url = { token: "url", useValue: "bound" };
    for (const { bindings, ...more } of [
      { bindings: [Class] },
      { bindings: [Class, url] },
      { bindings: [url], container: scoped },
    ]) {
      const options = { bindings: [...bindings, setUp().binding], ...more };
      const result = await invoke(providing("url", "provided", command(Class)), "x", options);
      expect(result).toMatchObject({ stderr: "", value: ["provided", "db"] });
    }
  });

  test("is built once", async () => {
    let count = 0;
    class Counted extends ByField {
      number = ++count;
    }
    const { value } = await invoke(reading(Counted), "", { bindings: [Counted, setUp().binding] });
    expect([value.number, count]).toEqual([1, 1]);
  });
});

test("its failure is the run's, and reaches onError", async () => {
  const bindings = [
    { token: "db", useAsyncFactory: () => Promise.reject(new ExitError(5, "no database")) },
  ];
  expect(await invoke(reading("db"), "", { bindings })).toMatchObject({
    exitCode: 5,
    stderr: "no database\n",
  });
  const handling = { db: inject("db"), run() {}, onError: (error) => error.exitCode + 1 };
  expect(await invoke(handling, "", { bindings })).toMatchObject({ exitCode: 6, stderr: "" });
});

test.each([
  [
    [
      { token: "a", useAsyncFactory: async (run) => await run.resolve("b") },
      { token: "b", useAsyncFactory: async (run) => [run.resolve("a")] },
    ],
    'cycle: "a" -> "b" -> "a"',
  ],
  [[{ token: "a", useAsyncFactory: async () => 1, transient: true }], "cannot be transient"],
  [[{ token: "a", useAsyncFactory: async (run) => run.resolve("b") }], 'nothing supplies "b"'],
  [
    [{ token: "a", useFactory: () => new ByField() }, setUp().binding],
    '"db" has an async factory, and was needed before',
  ],
])("mistake %# is named", async (bindings, message) => {
  const command = {
    a: inject("a"),
    run() {
      return this.a.db;
    },
  };
  expect(await invoke(command, "", { bindings })).toMatchObject({
    exitCode: 70,
    stderr: expect.stringContaining(message),
  });
});

describe.each([
  ["a plain factory", (factory) => factory],
  ["a per-container factory", instancePerContainerCachingFactory],
  ["a caching factory", instanceCachingFactory],
])("%s beside an async binding", (name, wrap) => {
  const places = name === "a caching factory" ? ["bindings"] : ["bindings", "container"];
  test.each(places)("sees what the hooks did, from the %s", async (place) => {
    const useFactory = wrap((run) => [
      run.resolve("url"),
      run.resolve("mode").isDry,
      run.isRegistered("extra", true),
    ]);
    class Command {
      it = inject("it");
      mode = inject("mode");
      init() {}
      before(ctx) {
        ctx.provide("url", "provided");
        ctx.provide("extra", 1);
      }
      run() {
        this.mode.isDry = true;
        return this.it;
      }
    }
    const { log, binding } = setUp();
    const bindings = [
      binding,
      { token: "url", useValue: "bound" },
      { token: "mode", useValue: {} },
    ];
    const options =
      place === "bindings"
        ? { bindings: [...bindings, { token: "it", useFactory }] }
        : { bindings, container: container.createChildContainer().register("it", { useFactory }) };
    expect((await invoke(Command, "", options)).value).toEqual(["provided", true, true]);
    expect(log.includes("open")).toBe(name === "a caching factory");
  });

  test("gets the async value", async () => {
    const bindings = [
      setUp().binding,
      { token: "it", useFactory: wrap((run) => run.resolve("db").name) },
    ];
    expect((await invoke(reading("it"), "", { bindings })).value).toBe("db");
  });
});

test("a before that provides what it has already used is refused", async () => {
  const bindings = [
    { token: "url", useValue: "bound" },
    { token: "db", useAsyncFactory: async (run) => run.resolve("url") },
  ];
  const child = { db: inject("db"), validate() {}, run() {} };
  const { stderr } = await invoke(providing("url", "provided", child), "x", { bindings });
  expect(stderr).toContain('"url" comes too late for the async factory of "db"');
});

test.each(["field", "ctx.resolve"])(
  "a service from a %s is disposed of before its field's value",
  async (way) => {
    const { log, binding } = setUp();
    class Writer extends ByField {
      dispose = () => log.push(`flush to ${this.db.name}`);
    }
    await invoke(way === "field" ? reading(Writer) : (ctx) => ctx.resolve(Writer), "", {
      bindings: [Writer, binding],
    });
    expect(log).toEqual(["open", "flush to db", "close"]);
  },
);

test("a value that arrives after the run has failed is disposed of", async () => {
  const { log, binding } = setUp();
  const bindings = [
    binding,
    { token: "bad", useAsyncFactory: () => Promise.reject(new Error("no")) },
  ];
  await invoke((ctx) => Promise.all([ctx.resolve("db"), ctx.resolve("bad")]), "", { bindings });
  expect(log).toEqual(["open", "close"]);
});

test("a factory that awaits a service is called once", async () => {
  const { log, binding } = setUp();
  const useAsyncFactory = async (run) => log.push("call") && (await run.resolve(ByField)).db.name;
  const { value } = await invoke(reading("it"), "", {
    bindings: [binding, ByField, { token: "it", useAsyncFactory }],
  });
  expect([value, log]).toEqual(["db", ["call", "open", "close"]]);
});

describe("async factories that start side by side", () => {
  const needing = (token, ...others) => ({
    token,
    async useAsyncFactory(run) {
      await new Promise((resolve) => setTimeout(resolve));
      return [token, ...(await Promise.all(others.map((other) => run.resolve(other))))];
    },
  });
  const resolving =
    (...tokens) =>
    (ctx) =>
      Promise.all(tokens.map((one) => ctx.resolve(one)));

  test.each([
    [["a", "b"], [needing("a", "b"), needing("b", "a")], '"a" -> "b" -> "a"'],
    [
      ["a", "b", "c"],
      [needing("a", "b"), needing("b", "c"), needing("c", "a")],
      '"a" -> "b" -> "c" -> "a"',
    ],
    [
      ["top"],
      [needing("top", "a", "b"), needing("a", "b"), needing("b", "a")],
      '"a" -> "b" -> "a"',
    ],
  ])("have their cycle named: %j", async (tokens, bindings, cycle) => {
    expect(await invoke(resolving(...tokens), "", { bindings })).toMatchObject({
      exitCode: 70,
      stderr: expect.stringContaining(`dependencies form a cycle: ${cycle};`),
    });
  });

  test("may share one", async () => {
    const bindings = [needing("a", "b", "c"), needing("b", "c"), needing("c")];
    expect((await invoke(resolving("a", "b", "c"), "", { bindings })).value.flat(3).join("")).toBe(
      "abccbcc",
    );
  });

  test.each([
    ["a", "b"],
    ["b", "a"],
  ])("may lead back through a field: %s, %s", async (...tokens) => {
    class Later {
      b = inject("b");
    }
    const slowly = () => new Promise((resolve) => setTimeout(resolve, 10, new Later()));
    const bindings = [{ token: "a", useAsyncFactory: slowly }, needing("b", "a")];
    const { value } = await invoke(resolving(...tokens), "", { bindings });
    const [a, b] = ["a", "b"].map((token) => value[tokens.indexOf(token)]);
    expect(a.b).toBe(b);
    expect(b[1]).toBe(a);
  });
});
