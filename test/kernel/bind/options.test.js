import { arg, env, flag } from "pintail";
import { create, invoke } from "pintail/testing";
import { describe, expect, test } from "vitest";
import { commandWith, outcome } from "../../support/commands.js";

const message = async (Command, line, options) =>
  (await invoke(Command, line, options)).error.message;

test("arity takes that many words each time, or all up to the next flag", async () => {
  const Command = commandWith(() => ({
    point: flag.int({ arity: 2, env: "POINT" }),
    files: flag.string({ arity: "many" }),
    last: arg.string({ optional: true }),
  }));
  expect(await outcome(Command, "--files a b --point 1 -2 --point=3 4 z")).toEqual({
    files: ["a", "b"],
    point: [1, -2, 3, 4],
    last: "z",
  });
  expect((await outcome(Command, "--files a '--files=b c'")).files).toEqual(["a", "b c"]);
  expect(await outcome(Command, "--files a -- z")).toMatchObject({ files: ["a"], last: "z" });
  expect(await message(Command, "--point 1 --files a")).toBe("--point needs 2 values");
  expect(await message(Command, "", { env: { POINT: "1,2,3" } })).toContain("2 values at a time");
});

test("an implied value never takes the next word", async () => {
  const Command = commandWith(() => ({
    color: flag.choice(["always", "never", "auto"], {
      short: "c",
      implied: "always",
      default: "auto",
    }),
    word: arg.string({ optional: true }),
  }));
  expect(await outcome(Command, "--color never")).toEqual({ color: "always", word: "never" });
  for (const line of ["--color=never", "-cnever"])
    expect((await outcome(Command, line)).color).toBe("never");
  expect((await outcome(Command, "")).color).toBe("auto");
});

test("once refuses a repeat, in any spelling", async () => {
  const Command = commandWith(() => ({ out: flag.string({ short: "o", once: true }) }));
  const { error } = await invoke(Command, "-o a --out b");
  expect([error.code, error.message]).toEqual([
    "invalid-value",
    "invalid value for --out: it may be given only once",
  ]);
});

test("onSet and ctx.occurrences follow the order typed", async () => {
  const seen = [];
  const rule = (sign) => flag.int({ list: true, onSet: (value) => seen.push(sign * value) });
  const root = { include: rule(1), exclude: rule(-1), run: (ctx) => ctx.occurrences };
  const { value } = await invoke(root, "--include 1 --exclude 2 --include 3");
  expect(seen).toEqual([1, -2, 3]);
  expect(value.map(({ name }) => name)).toEqual(["include", "exclude", "include"]);
});

test("envPrefix gives a variable to flags and settings that name none", async () => {
  const Command = commandWith(() => ({
    dryRun: flag.boolean(),
    own: flag.string({ env: "OWN" }),
    never: flag.string({ env: false }),
    word: arg.string({ optional: true }),
    apiKey: env.string(),
  }));
  const names = ["APP_DRY_RUN", "APP_OWN", "APP_NEVER", "APP_WORD", "APP_API_KEY", "APP_HELP"];
  const options = { envPrefix: "APP", env: Object.fromEntries(names.map((name) => [name, "1"])) };
  expect(await outcome(Command, "", options)).toEqual({ dryRun: true, apiKey: "1" });
  expect((await invoke(Command, "-h", options)).stdout).toContain("env: APP_DRY_RUN");
});

test("a setting has a variable and no flag", async () => {
  const Command = commandWith(() => ({ maxJobs: env.int({ required: true }) }));
  expect(await outcome(Command, "", { env: { MAX_JOBS: "3" } })).toEqual({ maxJobs: 3 });
  expect(await message(Command, "--max-jobs 3")).toBe(
    "unknown flag --max-jobs. Set MAX_JOBS instead",
  );
  expect(await message(Command, "")).toBe("missing setting MAX_JOBS");
  expect(await message(Command, "", { env: { MAX_JOBS: "x" } })).toMatch(
    /^invalid value "x" for MAX_JOBS: /,
  );
});

describe("flag.group", () => {
  class Pool {
    size = flag.int({ default: 4 });
  }
  class Database {
    host = flag.string({ default: "localhost" });
    pool = flag.group(Pool, { prefix: "pool" });
    get address() {
      return `${this.host}/${this.pool.size}`;
    }
  }

  test("prefixes nest, in flags, variables and config", async () => {
    class App {
      db = flag.group(Database, { prefix: "db" });
      replica = flag.group(Database);
      configSources = () => [{ replica: { pool: { size: 7 } } }];
      run = (ctx) => [this.db.address, this.replica.address, ctx.source(this, "db.pool.size")];
    }
    const options = { envPrefix: "APP", env: { APP_REPLICA_HOST: "far" } };
    const { value } = await invoke(App, "--db-host near --db-pool-size 9", options);
    expect(value).toEqual(["near/9", "far/7", "argv"]);
    expect(create(App, { db: { host: "given" } }).db.address).toBe("given/4");
  });

  test("one plain object can serve several groups and runs", async () => {
    const shared = { host: flag.string() };
    const Command = commandWith(() => ({
      from: flag.group(shared),
      to: flag.group(shared, { prefix: "" }),
    }));
    expect(await outcome(Command, "--from-host a --host b")).toEqual({
      from: { host: "a" },
      to: { host: "b" },
    });
    expect(await outcome(Command, "")).toEqual({ from: {}, to: {} });
  });

  test("flag rules name its members by path", async () => {
    const Command = commandWith(() => ({
      db: flag.group(Database),
      url: flag.string(),
      flagGroups: [{ exclusive: ["db.host", "url"] }],
    }));
    expect(await message(Command, "--db-host a --url b")).toBe(
      "--db-host and --url cannot be used together",
    );
  });

  test.each([
    [() => ({ g: flag.group({ file: arg.string() }) }), "holds only flags and settings"],
    [() => ({ g: flag.group({}) }), "needs an object or a class"],
    [() => ({ g: flag.group(Pool), gSize: flag.int() }), "already has --g-size"],
  ])("a mistake is named: %#", async (declare, problem) => {
    expect(await message(commandWith(declare), "")).toContain(problem);
  });
});
