import { createRequire } from "node:module";
import { container, injectable } from "pintail/di";
import { invoke } from "pintail/testing";
import { describe, expect, test } from "vitest";
import { reading, taking } from "../../support/services.js";

class Db {}
class Config {
  constructor(name = "blank") {
    this.name = name;
  }
}
const Repo = taking("Repo", Db);

/** What `emitDecoratorMetadata` does for a class that has any decorator. */
function withTypes(Class, ...types) {
  Reflect.defineMetadata("design:paramtypes", types, Class);
  return Class;
}

const configured = (Base = Object) =>
  withTypes(
    class Service extends Base {
      constructor(config = new Config("prod")) {
        super();
        this.taken = [config];
      }
    },
    Config,
  );

/** A test runner's compiler may drop comments, so these classes are made from text. */
const subclass = (body) => new Function("Repo", `return class Sub extends Repo { ${body} }`)(Repo);

const takenBy = async (Class) =>
  (await invoke(reading(Class), "", { bindings: [Class] })).value.taken;

describe("a constructor gets what plain tsyringe gives it", () => {
  const markedByOtherCopy = configured();
  const other = createRequire(import.meta.url)("tsyringe-4.8");
  other.injectable()(markedByOtherCopy);
  const marked = configured();
  injectable()(marked);

  test.each([
    ["a default", subclass('constructor(table = "users") { super(table); }'), ["users"]],
    ["no parameters", subclass('constructor() { super("memory"); }'), ["memory"]],
    ["a spread list", subclass('constructor(all = ["a"]) { super(...all); }'), ["a"]],
    [
      "a subclass of such a class",
      class extends subclass('constructor(table = "users") { super(table); }') {},
      ["users"],
    ],
    ["another decorator", configured(), [new Config("prod")]],
    ["another decorator on its base", class extends configured() {}, [new Config("prod")]],
    ["another decorator, over an injectable", configured(Repo), [new Config("prod")]],
    ["@injectable and a default", marked, [new Config()]],
  ])("with %s", async (_, Class, expected) => {
    expect(container.createChildContainer().resolve(Class).taken).toEqual(expected);
    expect(await takenBy(Class)).toEqual(expected);
    expect(Class.length).toBe(0);
  });

  test("if a second copy's @injectable marks it", async () => {
    expect(await takenBy(markedByOtherCopy)).toEqual([new Config()]);
  });

  test("in a command", async () => {
    const run = "run() { return this.taken; }";
    const Fake = subclass(`constructor(table = "users") { super(table); } ${run}`);
    expect((await invoke(Fake)).value).toEqual(["users"]);
    class Command extends configured() {
      run() {
        return this.taken;
      }
    }
    expect((await invoke(Command)).value).toEqual([new Config("prod")]);
  });
});

test("a subclass's constructor is not refused for a parameter of its base that has no token", async () => {
  const Base = withTypes(
    class {
      constructor(path) {
        this.taken = [path];
      }
    },
    String,
  );
  injectable()(Base);
  class Fake extends Base {
    constructor() {
      super("memory");
    }
  }
  expect(await takenBy(Fake)).toEqual(["memory"]);
});

test.each([
  "",
  "constructor(...all) { super(...all); }",
  "constructor() { super(...arguments); this.table = 1; }",
  "// There is no constructor() { super() } here.\n",
  "inner() { return class extends Object { constructor() { super(); } }; }",
  "copy = () => new this.constructor();",
])("a subclass that passes its arguments on gets those of its base: %s", async (body) => {
  expect(await takenBy(subclass(body))).toEqual([expect.any(Db)]);
});

test("under another decorator, only the required parameters are supplied", async () => {
  class Service {
    constructor(db, config = new Config("prod")) {
      this.taken = [db, config.name];
    }
  }
  expect(await takenBy(withTypes(Service, Db, Config))).toEqual([expect.any(Db), "prod"]);
});
