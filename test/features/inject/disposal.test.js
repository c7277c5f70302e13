import fc from "fast-check";
import { binding, inject } from "pintail";
import { delay } from "pintail/di";
import { invoke } from "pintail/testing";
import { beforeEach, describe, expect, test } from "vitest";
import { decorated } from "../../support/services.js";

let log;
beforeEach(() => {
  log = [];
});

class Db {
  async dispose() {
    await null;
    log.push("Db");
  }
}
class Repo {
  db = inject(Db);
  async dispose() {
    await null;
    void this.db;
    log.push("Repo");
  }
}
class Cache {
  db = inject(Db);
}

/** A disposable class, whose constructor takes the tokens and keeps the first as `inner`. */
const service = (name, ...tokens) =>
  decorated(
    class {
      constructor(...taken) {
        this.inner = taken[0];
      }
      dispose() {
        log.push(name);
      }
    },
    ...tokens,
  );

async function disposedAfter(use, bindings) {
  expect(await invoke(use, "", { bindings })).toMatchObject({ exitCode: 0, stderr: "" });
  return log.join(" ");
}

describe("a service is disposed of before what it holds", () => {
  test.each([
    ["in a method", async (ctx) => (await ctx.resolve(Repo)).db],
    ["only in its disposer", (ctx) => ctx.resolve(Repo)],
    [
      "in its disposer, after another built it",
      (ctx) => ctx.resolve(Repo).then(() => ctx.resolve(Db)),
    ],
  ])("if it first reads that %s", async (_, use) => {
    expect(await disposedAfter(use, [Repo, Db])).toBe("Repo Db");
  });

  const Outer = service("Outer");
  const ByConstructor = service("Outer", Cache);
  test.each([
    ["constructor", { useClass: ByConstructor }],
    ["factory", { useFactory: (run) => new Outer(run.resolve(Cache)) }],
    ["async factory", { useAsyncFactory: async (run) => new Outer(await run.resolve(Cache)) }],
  ])("if its %s took a service that has the field", async (_, provider) => {
    const use = async (ctx) => (await ctx.resolve("outer")).inner.db;
    expect(await disposedAfter(use, [binding("outer", provider), Cache, Db])).toBe("Outer Db");
  });

  test("if it took a delayed parameter", async () => {
    const Delayed = service(
      "Outer",
      delay(() => Db),
    );
    const use = async (ctx) => void (await ctx.resolve(Delayed)).inner.dispose;
    expect(await disposedAfter(use, [Delayed, Db])).toBe("Outer Db");
  });

  test("if it resolves that later, from its factory's container", async () => {
    const useFactory = (run) =>
      Object.assign(new Outer(), {
        open() {
          this.db = run.resolve(Db);
        },
      });
    const use = async (ctx) => (await ctx.resolve("outer")).open();
    expect(await disposedAfter(use, [binding("outer", { useFactory }), Db])).toBe("Outer Db");
  });

  test("and before what that was constructed with", async () => {
    const Pool = service("Pool");
    const bindings = [Repo, Pool, binding(Db, { useClass: service("Db", Pool) })];
    const use = (ctx) => ctx.resolve(Repo).then(() => ctx.resolve(Pool));
    expect(await disposedAfter(use, bindings)).toBe("Repo Db Pool");
  });

  test("even if that has an unread field which leads back", async () => {
    class Watched extends Db {
      repo = inject(Repo);
    }
    const use = async (ctx) => (await ctx.resolve(Repo)).db;
    expect(await disposedAfter(use, [Repo, binding(Db, { useClass: Watched })])).toBe("Repo Db");
  });

  test("in any graph without a cycle, whatever the order of the reads", async () => {
    const node = fc.nat(5);
    const edges = fc.array(fc.tuple(node, node, fc.boolean()), { maxLength: 12 });
    const property = fc.asyncProperty(
      edges,
      fc.array(node, { minLength: 1 }),
      async (all, order) => {
        log = [];
        const down = all.filter(([from, to]) => from < to);
        const targets = (at, isField) =>
          down.filter((edge) => edge[0] === at && edge[2] === isField).map(([, to]) => `s${to}`);
        const bindings = [0, 1, 2, 3, 4, 5].map((at) => {
          class Service {
            constructor() {
              for (const token of targets(at, true)) this[token] = inject(token);
            }
            dispose() {
              log.push(at);
            }
          }
          return binding(`s${at}`, { useClass: decorated(Service, ...targets(at, false)) });
        });
        await disposedAfter(async (ctx) => {
          const services = [];
          for (const at of order) services.push([at, await ctx.resolve(`s${at}`)]);
          for (const [at, one] of services.reverse())
            for (const token of targets(at, true)) void one[token];
        }, bindings);
        expect(new Set(log).size).toBe(log.length);
        expect(log).toEqual(expect.arrayContaining(order));
        for (const [from, to] of down.filter(
          (edge) => log.includes(edge[0]) && log.includes(edge[1]),
        ))
          expect(log.indexOf(from)).toBeLessThan(log.indexOf(to));
      },
    );
    await fc.assert(property, { seed: 1, numRuns: 300 });
  });
});

test("the other cleanups keep their places, newest first", async () => {
  const Other = service("Other");
  const use = async (ctx) => {
    ctx.defer(() => log.push("oldest"));
    const repo = await ctx.resolve(Repo);
    ctx.defer(() => log.push("deferred"));
    await ctx.resolve(Other);
    void repo.db;
  };
  expect(await disposedAfter(use, [Repo, Db, Other])).toBe("Other deferred Repo Db oldest");
});

test("two services that hold each other go newest first", async () => {
  class Watched extends Db {
    repo = inject(Repo);
  }
  const use = async (ctx) => (await ctx.resolve(Repo)).db.repo;
  expect(await disposedAfter(use, [Repo, binding(Db, { useClass: Watched })])).toBe("Db Repo");
});

test("a field that first gives a service after its disposal gets a warning", async () => {
  class Late {
    cache = inject(Cache);
    dispose() {
      void this.cache.db;
    }
  }
  const use = (ctx) => ctx.resolve(Late).then(() => ctx.resolve(Db));
  const { stderr } = await invoke(use, "", { bindings: [Late, Cache, Db] });
  expect(stderr).toBe("warning: a field first read Db after it was disposed of; read it earlier\n");
});
