import { inspect } from "node:util";
import { arg, env, flag } from "pintail";
import { configFile, explainFlag } from "pintail/config";
import { complete, invoke } from "pintail/testing";
import { describe, expect, test } from "vitest";
import { z } from "zod";
import { folderWith } from "../../support/files.js";

const SECRET = "Zq7\tXv9-kW4j";
const TRACE = /Zq7|Xv9|kW4j/i;

const refuse = (text) => {
  throw new Error(
    `${JSON.stringify(text)} or ${text.toUpperCase()} or ${text.slice(0, 7)}... is no good`,
  );
};

class Login {
  token = flag.string({ short: "t", secret: true, env: "TOKEN", default: SECRET });
  pin = flag.int({ secret: true, env: "PIN" });
  level = flag.choice(["low"], { secret: true });
  parsed = flag.custom(refuse, { secret: true });
  checked = flag.string({ secret: true, validate: refuse });
  schema = flag.custom(
    z.string().refine(() => false, { error: ({ input }) => `not ${input}` }),
    { secret: true },
  );
  pairs = flag.map({ secret: true, validate: (all) => refuse(Object.values(all)[0]) });
  key = env.int({ secret: true });
  word = arg.string({ secret: true, optional: true });
  derived = flag.string({ default: () => `Bearer ${this.token}` });
  file = flag.string();
  fail = flag.choice(["validate", "run"]);
  explain = explainFlag();

  configSources = () => [configFile(this.file)];
  validate() {
    if (this.fail === "validate") throw new Error(`${this.token} has expired`);
  }
  run() {
    throw new Error("the server refused", { cause: new Error(`bad token ${this.token}`) });
  }
}

const cwd = folderWith({
  "value.json": JSON.stringify({ pin: SECRET }),
  "broken.json": `{ "token": ${SECRET} }`,
  "broken.yaml": `token: "${SECRET}" ${SECRET}\n`,
  "alias.yaml": "token: *Zq7\n",
  "tag.yaml": "token: !Zq7\n",
  "block.yaml": "token: |Zq7\n",
  "broken.toml": `token = ${SECRET}\n`,
  "broken.env": `TOKEN="${SECRET}\n`,
});

test.each([
  ...["pin", "level", "parsed", "checked", "schema"].map((name) => [[`--${name}`, SECRET], {}, 2]),
  [["--pairs", `a=${SECRET}`], {}, 2],
  [[], { PIN: SECRET }, 2],
  [[], { KEY: SECRET }, 2],
  [["--token", "-Zq7"], {}, 2],
  [["--tokenZq7Xv9kW4j"], {}, 2],
  [["-xtZq7"], {}, 2],
  [[`--tokn=${SECRET}`], {}, 2],
  [["extra", SECRET], {}, 2],
  ...[
    "value.json",
    "broken.json",
    "broken.yaml",
    "alias.yaml",
    "tag.yaml",
    "block.yaml",
    "broken.toml",
    "broken.env",
  ].map((file) => [["--file", file], {}, 2]),
])(
  "a refused secret is in neither the output nor the error: %j %j",
  async (argv, env, exitCode) => {
    const result = await invoke(Login, argv, { cwd, env });
    expect(result.exitCode).toBe(exitCode);
    expect(inspect(result, { depth: 9 })).not.toMatch(TRACE);
  },
);

test.each([
  [["--help"], {}, "env: TOKEN"],
  [["--explain", SECRET], {}, "Bearer ********"],
  [["--fail", "validate"], {}, "******** has expired"],
  [["-t", SECRET], { PINTAIL_DEBUG: "1" }, "bad token ********"],
])("a secret is not printed by %j", async (argv, env, printed) => {
  const { stdout, stderr } = await invoke(Login, argv, { env });
  expect(stdout + stderr).toContain(printed);
  expect(stdout + stderr).not.toMatch(TRACE);
});

test("a flag is as secret as its namesake on the chain", async () => {
  const root = { pin: flag.int(), subcommands: () => ({ login: Login }) };
  expect((await invoke(root, ["--pin", SECRET, "login"])).stderr).toMatch(
    /invalid value for --pin/,
  );
});

test("Tab offers nothing for a secret", async () => {
  expect((await complete(Login, "--level ")).candidates).toEqual([]);
});

describe("the password of a URL", () => {
  class Connect {
    db = flag.url({ env: "DB", validate: (url) => url.port === "1" && refuseWhole(url) });
    mirrors = flag.url({ list: true });
    explain = explainFlag();
    run() {
      throw new Error(`cannot reach ${this.db} with ${decodeURIComponent(this.db.password)}`);
    }
  }
  const refuseWhole = (url) => new Error(`${url} is closed`);
  const long = "Zq7".repeat(60);

  test.each([
    [["--explain"], "postgres://ada:Zq7Xv9@host/db", "postgres://ada:********@host/db"],
    [["--explain"], "redis://:Zq7@host", "redis://:********@host"],
    [["--explain"], "postgres://host/db?user=ada&password=Zq7&ssl=1", "&password=********&ssl=1"],
    [
      ["--explain", "--mirrors=http://a:Zq7@x", "--mirrors=http://b:Xv9@y"],
      "",
      "http://b:********@y",
    ],
    [["--explain"], "postgres://postgres:postgres@host", "postgres://postgres:********@host"],
    [[], "postgres://ada:Zq7@Xv9@host", "postgres://ada:********@host with ********"],
    [[], "postgres://ada:Zq7Xv9@host:1", "postgres://ada:********@host:1 is closed"],
    [[], "postgres://ada:Zq7Xv9@host:99999", '"postgres://ada:********@host:99999"'],
    [[], "postgres://ada:Zq7/Xv9#kW4j@host", '"postgres://ada:********@host"'],
    [[], "//ada:Zq7@host", '"//ada:********@host"'],
    [[`postgres://ada:${long}@host`], "", 'unexpected argument "postgres://ada:********@host"'],
  ])("is masked for %j and %s", async (argv, DB, printed) => {
    const { stdout, stderr, error } = await invoke(Connect, argv, { env: { DB } });
    expect(stdout + stderr).toContain(printed);
    expect(stdout + stderr + error?.value).not.toMatch(TRACE);
  });

  test("is masked in a default that help shows, and in a path", async () => {
    const db = flag.url({ default: new URL("pg://ada:Zq7Xv9@host") });
    expect((await invoke({ db, run() {} }, "--help")).stdout).toContain("pg://ada:********@host");
    const { stderr } = await invoke(Login, "--file https://ada:Zq7Xv9@host/a.json");
    expect(stderr).toContain("https:/ada:********@host/a.json");
  });

  test.each(["https://host:8080/@ada", "https://ada@host/", "https://host:1/?to=a@b.c"])(
    "is not seen in %s",
    async (url) => {
      expect((await invoke(Connect, ["--explain", `--mirrors=${url}`])).stdout).toContain(url);
    },
  );
});

describe("a secret that is also typed in the wrong place", () => {
  const run = () => {};
  const app = (members) => ({
    token: flag.string({ secret: true, env: "TOK" }),
    keys: env.string({ secret: true, list: true }),
    port: flag.int(),
    run,
    ...members,
  });
  const long = "Zq7Xv9".repeat(40);

  test.each([
    [["Zq7Xv9"], { TOK: "Zq7Xv9" }, 'unexpected argument "********"'],
    [["Zq7"], { TOK: "Zq7" }, 'unexpected argument "********"'],
    [[`x${long}`], { TOK: long }, 'unexpected argument "x********"'],
    [["Zq7Xv9"], { KEYS: "kW4j,Zq7Xv9" }, 'unexpected argument "********"'],
    [["--token", "Zq7Xv9", "Zq7Xv9"], {}, 'unexpected argument "********"'],
    [["--token Zq7Xv9"], {}, 'unexpected argument "--token ********"'],
    [["--prot"], { TOK: "port" }, "Did you mean --port?"],
    [["--Zq7Xv9"], { TOK: "Zq7Xv9" }, "unknown flag --********"],
    [["--token=other", "--port", long], { TOK: long }, 'invalid value "********" for --port'],
    [["Zq7Xv9"], { TOK: "Zq7Xv9" }, 'unknown command "********"', { subcommands: () => ({ run }) }],
    [["a", "Zq7Xv9"], { TOK: "Zq7Xv9" }, "********", { file: arg.string(), usage: "FILE" }],
  ])("is in neither the output nor the error: %j", async (argv, env, printed, members) => {
    const result = await invoke(app(members), argv, { env });
    expect(result.stderr).toContain(printed);
    expect(inspect(result, { depth: 9 })).not.toMatch(TRACE);
  });
});

test.each([
  ["--token-file x", "--token-file"],
  ["--token-from-stdin", "--token-from-stdin"],
  ["--token_file=Zq7", "--token_file"],
  ["--token-Zq7Xv9", "--token********"],
  ["--tokenhunter", "--token********"],
])("beside a secret --token, %s is the unknown flag %s", async (line, shown) => {
  expect((await invoke(Login, line)).error.message).toBe(`unknown flag ${shown}`);
});
