import { setTimeout } from "node:timers/promises";
import { arg, command, DeclarationError, flag, inject } from "pintail";
import { invoke } from "pintail/testing";
import { expect, test } from "vitest";

test("100 concurrent runs of one class share nothing", async () => {
  class Notes {
    lines = [];
  }
  class Child {
    id = arg.int();
    seen = flag.int({ list: true, default: DEFAULT });
    notes = inject(Notes);
    owner = inject("owner");

    async run(ctx) {
      this.seen.push(this.id);
      this.notes.lines.push(this.id);
      await setTimeout(this.id % 7);
      ctx.print(this.id, this.owner, ctx.parent(App).owner, `${this.seen}`, `${this.notes.lines}`);
    }
  }
  class App {
    owner = flag.string({ env: "OWNER" });
    subcommands = () => ({ child: Child });
    before = (ctx) => ctx.provide("owner", this.owner);
  }
  const DEFAULT = [-1];
  const ids = Array.from({ length: 100 }, (_, id) => id);
  const runs = ids.map((id) =>
    invoke(App, `child ${id}`, { env: { OWNER: `o${id}` }, bindings: [Notes] }),
  );
  const outputs = (await Promise.all(runs)).map(({ stdout, stderr }) => stdout + stderr);
  expect(outputs).toEqual(ids.map((id) => `${id} o${id} o${id} -1,${id} ${id}\n`));
});

test("a second run of one object sees nothing of the first", async () => {
  const object = command({
    label: flag.string(),
    tags: flag.string({ list: true, default: ["a"] }),
    level: flag.count(),
    db: inject("db", { optional: true }),
    runs: 0,
    run() {
      const seen = [this.label, [...this.tags], this.level, this.db, ++this.runs];
      this.tags.push("changed");
      this.label = "changed";
      return seen;
    },
  });
  const first = await invoke(object, "--label x --level", {
    bindings: [{ token: "db", useValue: 1 }],
  });
  expect(first.value).toEqual(["x", ["a"], 1, 1, 1]);
  expect((await invoke(object, "--level=x")).exitCode).toBe(2);
  expect((await invoke(object, "")).value).toEqual([undefined, ["a"], 0, undefined, 2]);
});

test("overlapping runs of one object are refused, and the first is unharmed", async () => {
  const object = {
    id: arg.int(),
    async run() {
      await setTimeout(20);
      return this.id;
    },
  };
  const [first, second] = await Promise.all([invoke(object, "1"), invoke(object, "2")]);
  expect(first.value).toBe(1);
  expect(second.error).toBeInstanceOf(DeclarationError);
  expect(second.stderr).toContain("make it a class");
  expect((await invoke(object, "3")).value).toBe(3);
});
