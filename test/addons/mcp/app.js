// The program that the tests of the server start.
import { execSync, spawn } from "node:child_process";
import { once } from "node:events";
import { appendFileSync, readFileSync, writeSync } from "node:fs";
import { Readable } from "node:stream";
import { text } from "node:stream/consumers";
import { pipeline } from "node:stream/promises";
import { setTimeout as sleep } from "node:timers/promises";
import { arg, flag, lazy, main } from "pintail";
import { McpServe } from "pintail/mcp";

const record = (line) => process.env.RECORD && appendFileSync(process.env.RECORD, `${line}\n`);
const tool = (run, members) => ({ tool: true, run, ...members });

const circle = {};
circle.circle = circle;
const VALUES = { list: [1], big: { n: 1n, set: new Set([1]) }, circle, none: undefined, zero: 0 };

const ENDINGS = {
  throw() {
    throw new Error("it broke");
  },
  exit() {
    console.error("giving up");
    process.exit(3);
  },
  "exit-0": () => process.exit(0),
  async code() {
    process.exitCode = 4;
    await sleep(30);
  },
  timer: (ctx) => {
    setTimeout(() => ENDINGS.throw());
    return once(ctx.signal, "abort");
  },
  rejection: (ctx) => {
    Promise.reject(new Error("it broke"));
    return once(ctx.signal, "abort");
  },
};

const CHILD = "console.log('child', require('fs').readFileSync(0).length)";

main({
  name: "app",
  version: "1.2.3",
  token: flag.string({ secret: true }),
  dirs: flag.path({ name: "dir", short: "d", list: true }),
  before(ctx) {
    if (ctx.leaf instanceof McpServe) console.log("banner");
  },
  after(ctx) {
    if (ctx.leaf instanceof McpServe) record("server ended");
  },
  fallback: () => process.exit(9),
  subcommands: () => ({
    mcp: McpServe,
    "remote add": {
      url: arg.url({ help: "Where it is" }),
      description: "Add a remote",
      tool: { destructive: false, idempotent: true },
      run(ctx) {
        ctx.print("added");
        ctx.warn("it is slow");
        return { url: this.url };
      },
    },
    "c++": lazy(async () => ({ tool: () => ({ readOnly: true }), run() {} })),
    renamed: tool(() => {}, { tool: { name: "other.name" } }),
    broken: lazy(() => import("./absent.js")),
    plain() {},
    off: tool(() => {}, { tool: false }),
    hammer: tool(() => {}, { tool: { name: "hammer", weight: 3 } }),
    flagged: tool(() => {}, { tool: flag.boolean({ default: true }) }),
    helper: {
      tool: () => record("helper called") ?? true,
      run() {
        this.tool();
      },
    },
    give: {
      which: arg.string(),
      tool: true,
      run() {
        return VALUES[this.which];
      },
    },
    end: {
      how: arg.string(),
      tool: true,
      async run(ctx) {
        ctx.defer(() => ctx.print("cleaned"));
        await ENDINGS[this.how](ctx);
      },
    },
    say: {
      word: arg.string(),
      tool: true,
      async run(ctx) {
        console.log(this.word);
        await sleep(10);
        process.stdout.write(this.word);
        await pipeline(Readable.from([this.word]), ctx.stdout);
        await ctx.print(this.word);
      },
    },
    flood: tool((ctx) => {
      ctx.print("€".repeat(100_000));
      for (let line = 0; line < 30_000; line++) ctx.info("noise", line);
      throw new Error("it broke");
    }),
    raw: tool(async (ctx) => {
      writeSync(1, "descriptor ");
      execSync(`"${process.execPath}" -e "${CHILD}"`, { stdio: "inherit" });
      await once(spawn(process.execPath, ["-e", CHILD], { stdio: [process.stdin, 1] }), "close");
      return { read: [await text(ctx.stdin), await text(process.stdin), readFileSync(0, "utf8")] };
    }),
    steps: tool(async (ctx) => {
      await ctx.task("Fetch", (task) => {
        for (const done of [1, 2]) task.progress(done, 2);
      });
      await ctx.task("Save", (task) => task.update("Saving"));
    }),
    wait: tool(async (ctx) => {
      setInterval(() => {}, 1000);
      ctx.defer(() => sleep(10).then(() => record("cleaned")));
      record("waiting");
      await once(ctx.signal, "abort");
    }),
  }),
});
