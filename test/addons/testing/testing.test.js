import { resolve } from "node:path";
import { arg, flag, inject } from "pintail";
import { create, invoke } from "pintail/testing";
import { expect, test } from "vitest";

class Serve {
  url = flag.string({ default: () => `http://localhost:${this.port}` });
  port = flag.int({ default: 8080 });
  tags = flag.string({ list: true });
  root = arg.path({ default: "." });
  token = flag.string({ required: true });
  db = inject("db");
}

test("create gives the defaults, then the values", () => {
  const serve = create(Serve, { port: 1, db: "fake" });
  expect(serve).toBeInstanceOf(Serve);
  expect(serve).toMatchObject({
    url: "http://localhost:1",
    port: 1,
    tags: [],
    root: resolve("."),
    db: "fake",
  });
});

test("create makes a field that has no value say so when read", () => {
  expect(() => create(Serve).token).toThrow("Serve.token");
  expect(() => create(Serve).db).toThrow("give it a value in create()");
  expect(() => create(Serve, { prot: 1 })).toThrow("Serve.prot");
});

test("create takes a constructor's dependencies by their fields", () => {
  class Report {
    constructor(db) {
      this.db = db;
    }
  }
  expect(create(Report, { db: "fake" }).db).toBe("fake");
  expect(() => create(Report).db).toThrow("Report.db");
});

test("invoke starts with an empty environment and input", async () => {
  const { value } = await invoke(async (ctx) => [ctx.env, await ctx.stdin.toArray()]);
  expect(value).toEqual([{}, []]);
});

test("invoke joins a character that two writes split", async () => {
  const { stdout } = await invoke((ctx) => {
    for (const byte of Buffer.from("é")) ctx.stdout.write(Uint8Array.of(byte));
  });
  expect(stdout).toBe("é");
});
