// tsyringe is loaded only when a run needs its container. Each case runs in a process of its own,
// once like that and once with tsyringe loaded first, and must print the same.
import { expect, test } from "vitest";
import { projectWith, useLibraries } from "../../support/files.js";
import { node } from "../../support/processes.js";

const CASES = {
  "a bound class is built once, gets its fields and is disposed of": {
    body: `
      class Db { url = inject("url"); dispose() { log("closed"); } }
      await run({ a: inject(Db), b: inject(Db), run() { log(this.a === this.b, this.a.url); } },
        [Db, { token: "url", useValue: null }]);`,
    prints: "true null\nclosed",
    needsTsyringe: false,
  },
  "a transient class is built each time, and the last provided value wins": {
    body: `
      class Job {}
      await run({ n: inject("n"), before(ctx) { ctx.provide("n", 2); ctx.provide("n", 3); },
        async run(ctx) { log(this.n, (await ctx.resolve(Job)) === (await ctx.resolve(Job))); } },
        [{ token: "n", useValue: 1 }, { token: Job, useClass: Job, transient: true }]);`,
    prints: "3 false",
    needsTsyringe: false,
  },
  "a constructor that reads its own field is a cycle": {
    body: `
      class Loop { constructor() { command.loop; } }
      const command = { loop: inject(Loop), run() { this.loop; } };
      await run(command, [Loop]);`,
    prints: "dependencies form a cycle: Loop -> Loop; make one an inject() field",
    needsTsyringe: false,
  },
  "the Reflect functions are there once injection has loaded": {
    body: `
      await run({ n: inject("n"), run() {
        Reflect.metadata("key", this.n)(this);
        log(Reflect.getMetadata("key", this), Reflect.getMetadataKeys(this));
      } }, [{ token: "n", useValue: 1 }]);`,
    prints: "1 [ 'key' ]",
    needsTsyringe: false,
  },
  "a factory's container has what was bound and built before": {
    body: `
      class Db { dispose() { log("closed"); } }
      await run({ db: inject(Db), all: inject("all"), before(ctx) { ctx.provide("n", 2); },
        run() { log(this.db === this.all.db, this.all.ns); } },
        [Db, { token: "n", useValue: 1 },
          { token: "all", useFactory: (c) => ({ db: c.resolve(Db), ns: c.resolveAll("n") }) }]);`,
    prints: "true [ 1, 2 ]\nclosed",
    needsTsyringe: true,
  },
  "a field sees what the program registers in the middle of the run": {
    body: `
      await run({ late: inject("late", { optional: true }), async run() {
        (await import("tsyringe")).container.register("late", { useValue: 7 });
        log(this.late);
      } });`,
    prints: "7",
    needsTsyringe: true,
  },
  "a scoped class that is registered after the run began belongs to the root": {
    body: `
      class Pool { dispose() { log("closed"); } }
      await run({ pool: inject(Pool), async before() {
        this.di = await import("pintail/di");
        this.di.scoped(this.di.Lifecycle.ContainerScoped)(Pool);
      }, run() { log(this.pool === this.di.container.resolve(Pool)); } });`,
    prints: "true",
    needsTsyringe: true,
  },
  ...Object.fromEntries(
    ["pintail/di", "reflect-metadata", "@abraham/reflection"].map((polyfill) => [
      `a scoped class that is registered between runs, after ${polyfill}, belongs to the run`,
      {
        body: `
          await run({ n: inject("n"), run() {} }, [{ token: "n", useValue: 1 }]);
          await import("${polyfill}");
          const { container, Lifecycle } = await import("tsyringe");
          class Pool { dispose() { log("closed"); } }
          container.register(Pool, Pool, { lifecycle: Lifecycle.ContainerScoped });
          await run({ pool: inject(Pool), run() { log(this.pool === container.resolve(Pool)); } });`,
        prints: "false\nclosed",
        needsTsyringe: true,
      },
    ]),
  ),
};

const program = (body) => `
  import { createRequire } from "node:module";
  import { execute, inject } from "pintail";
  const { log } = console;
  async function run(command, bindings) {
    const { error } = await execute(command, { bindings, stderr: { write() {} } });
    if (error) log(error.message);
  }
  ${body}
  log(Object.keys(createRequire(import.meta.url).cache).some((file) => /dependency-container/.test(file)));`;

test.concurrent.each(Object.entries(CASES))("%s", async (_, { body, prints, needsTsyringe }) => {
  const cwd = projectWith({ "app.js": program(body) });
  useLibraries(cwd, "@abraham/reflection", "reflect-metadata", "tsyringe");
  expect(await node(["app.js"], { cwd })).toMatchObject({
    stdout: `${prints}\n${needsTsyringe}\n`,
    stderr: "",
  });
  expect(await node(["--import", "pintail/di", "app.js"], { cwd })).toMatchObject({
    stdout: `${prints}\ntrue\n`,
    stderr: "",
  });
});
