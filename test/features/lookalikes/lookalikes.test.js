import { arg, env, flag, parse } from "pintail";
import { driver } from "pintail/exec";
import { invoke } from "pintail/testing";
import { describe, expect, test } from "vitest";
import { commandWith, outcome } from "../../support/commands.js";

const flags = () => ({
  dryRun: flag.boolean({ short: "n" }),
  force: flag.boolean({ short: "f" }),
  output: flag.string({ short: "o" }),
  color: flag.choice(["always", "never"], { short: "c", implied: "always" }),
  verbose: flag.count({ short: "v" }),
});
const Zap = commandWith(() => ({ ...flags(), files: arg.string({ list: true, optional: true }) }));

describe("a flag with a stray character", () => {
  test.each([
    ["--dry-run\r", "--dry-run", "a carriage return (U+000D)"],
    ["-n\r", "-n", "U+000D"],
    ["-nf\r", "-nf", "U+000D"],
    ["-c\r", "-c", "U+000D"],
    ["--no-force\r", "--no-force", "U+000D"],
    ["--dryrun\r", "--dry-run", "U+000D"],
    ["--help\r", "--help", "U+000D"],
    ["--dry-run ", "--dry-run", "a space"],
    [" --dry-run", "--dry-run", "a space"],
    ["--dry-run\n", "--dry-run", "a line break"],
    ["--output\u00a0x", "--output", "a no-break space (U+00A0)"],
    ["--output\u00a0my file", "--output", "U+00A0"],
    ["--output\u202fk=v", "--output", "an unusual space (U+202F)"],
    ["-o\u00a0x", "-o", "U+00A0"],
    ["-n\u3000x", "-n", "U+3000"],
    ["\u00a0--force", "--force", "U+00A0"],
    ["b\u00a0--dry-run", "--dry-run", "U+00A0"],
    ["\u200b--force", "--force", "an invisible character (U+200B)"],
    ["\ufeff-n", "-n", "U+FEFF"],
    ["--dry\u00ad-run", "--dry-run", "U+00AD"],
    ["–nf", "-nf", "an en dash (U+2013)"],
    ["–ofile", "-o", "U+2013"],
    ["−n", "-n", "a minus sign"],
    ["—dryrun", "--dry-run", "an em dash (U+2014)"],
    ["—DryRun", "--dry-run", "U+2014"],
    ["—forse", "--force", "U+2014"],
    ["—output=x", "--output", "U+2014"],
    ["—no-force", "--no-force", "U+2014"],
    ["\u2011\u2011dry\u2011run", "--dry-run", "a non-breaking hyphen (U+2011)"],
    ["--dry\u2011run", "--dry-run", "U+2011"],
    ["－－force", "--force", "an unusual dash (U+FF0D)"],
  ])("%j is refused for %s", async (word, meant, character) => {
    const { exitCode, error, stderr } = await invoke(Zap, ["a", word]);
    expect(exitCode).toBe(2);
    expect(error).toMatchObject({ code: "unknown-flag", word, suggestions: [meant] });
    expect(stderr).toContain(character);
    expect(stderr).toContain(`Did you mean ${meant}?`);
  });

  test.each(["--bogus\r", "-x\r", "--\r", "\u2011\u2011bogus"])(
    "%j is refused too",
    async (word) => {
      expect(await outcome(Zap, [word])).toEqual({ error: "unknown-flag" });
    },
  );

  test.each(["--dry-run\r", "—force"])("%j is no value for the flag before it", async (word) => {
    expect(await outcome(Zap, ["-o", word])).toEqual({ error: "missing-value" });
  });

  test("an abbreviation counts where those are on", async () => {
    expect(await outcome(Zap, ["—dry"], { abbreviations: true })).toEqual({
      error: "unknown-flag",
    });
  });

  test.each(["--dry-run\r", "—force", "-force"])("unknownFlag cannot keep %j", async (word) => {
    class Lenient extends Zap {
      unknownFlag = () => true;
    }
    expect(await outcome(Lenient, [word])).toEqual({ error: "unknown-flag" });
  });

  test.each(["--force\r", "—force"])("%j may be meant for a fallback", async (word) => {
    const { error } = await invoke({ fallback: () => Zap }, [word]);
    expect(error.suggestions).toEqual(["--force"]);
  });

  test.each(["--token\u00a0hunter22", "–thunter22", "--tokenhunter22\r"])(
    "%j does not give its secret away",
    async (word) => {
      const Login = commandWith(() => ({ token: flag.string({ short: "t", secret: true }) }));
      const { exitCode, stderr, error } = await invoke(Login, [word]);
      expect(exitCode).toBe(2);
      expect(stderr + JSON.stringify(error)).not.toContain("hunter");
    },
  );
});

describe("what only resembles one", () => {
  test.each([
    "--force is broken",
    "--force\u00a0is broken",
    "—force of habit",
    "--force\r\nis broken",
    "-\u00a0item",
    "-5\u00a0000",
    "–5",
    "—",
    "—often",
    "—Anonymous",
    "---\ntitle: x\n---\n",
    "\r",
    "name\r",
    "well–known",
  ])("%j is an argument", async (word) => {
    expect((await outcome(Zap, [word])).files).toEqual([word]);
  });

  test.each([
    [["--", "--force\r", "—force"], { files: ["--force\r", "—force"] }],
    [["--output=—force"], { output: "—force" }],
    [["-o=\u00a0x"], { output: "\u00a0x" }],
    [["-o\r"], { output: "\r" }],
    [["-o "], { output: " " }],
    [["-o", " --force"], { output: " --force" }],
  ])("%j is taken as typed", async (argv, values) => {
    expect(await outcome(Zap, argv)).toMatchObject(values);
  });

  test.each(["—force", "a\u00a0--force", "--force\r"])(
    "a driver passes %j on whole",
    async (text) => {
      const { argv } = driver("zap", Zap, { separateValues: true }).with({
        output: text,
        files: [text],
      });
      expect(await parse(Zap, argv.slice(1))).toMatchObject({ output: text, files: [text] });
    },
  );
});

describe("a long flag with one dash", () => {
  test.each([
    ["-force", "--force"],
    ["-output", "--output"],
    ["-output=x", "--output"],
    ["-color", "--color"],
    ["-no-force", "--no-force"],
    ["-noforce", "--no-force"],
  ])("%s is refused for %s", async (word, meant) => {
    const { exitCode, stderr } = await invoke(Zap, ["a", word]);
    expect([exitCode, stderr]).toEqual([2, expect.stringContaining(`Did you mean ${meant}?`)]);
  });

  const Letters = commandWith(() => ({
    ...Object.fromEntries([..."dry"].map((letter) => [letter, flag.boolean()])),
    dry: flag.boolean({ hidden: true }),
    dr: flag.boolean(),
    i: flag.string(),
    id: flag.string(),
  }));

  test.each(["-dry", "-id"])("%s is refused, though its letters are flags", async (word) => {
    expect(await outcome(Letters, word)).toEqual({ error: "unknown-flag" });
  });

  test("other clusters are read as before", async () => {
    expect(await outcome(Letters, "-dr")).toMatchObject({ d: true, r: true, dr: false });
    expect(await outcome(Zap, "-nfoforce")).toMatchObject({ force: true, output: "force" });
    expect(await outcome(Zap, "-force", { singleDashLong: true })).toMatchObject({ force: true });
  });
});

describe("a value that needed its =", () => {
  const Bare = commandWith(flags);
  const One = commandWith(() => ({ ...flags(), file: arg.string() }));
  const Ruled = commandWith(() => ({ ...flags(), file: arg.string(), usage: "[OPTIONS] FILE" }));
  const Group = commandWith(() => ({ ...flags(), subcommands: () => ({ go: () => {} }) }));

  test.each([
    [Bare, "--color never", "--color=never"],
    [Bare, "-fc never", "--color=never"],
    [Bare, "--force false", "--force=false"],
    [Bare, "-v 3", "--verbose=3"],
    [One, "--color never a", "--color=never"],
    [One, "a --force no", "--force=no"],
    [Ruled, "--color never a", "--color=never"],
    [Group, "--color never go", "--color=never"],
  ])("is pointed out: %#", async (Command, line, fix) => {
    const { exitCode, stderr } = await invoke(Command, line);
    expect([exitCode, stderr]).toEqual([2, expect.stringContaining(`write ${fix}\n`)]);
  });

  test.each(["--force a b", "--no-force a false", "--color a b"])(
    "%s has no such hint",
    async (line) => {
      expect((await invoke(One, line)).stderr).toMatch(/unexpected argument[^=]*$/);
    },
  );

  test("a secret is not repeated", async () => {
    const Login = commandWith(() => ({ key: flag.string({ implied: "", secret: true }) }));
    const { stderr } = await invoke(Login, "--key hunter22");
    expect(stderr).toContain("write --key=VALUE");
    expect(stderr).not.toContain("hunter22");
  });
});

test("a carriage return at the end of a variable is dropped", async () => {
  const Settings = commandWith(() => ({
    text: env.string(),
    port: env.int(),
    sure: env.boolean(),
    tags: env.string({ list: true }),
    blank: env.string({ default: "unset" }),
  }));
  const variables = { TEXT: "a\rb\r", PORT: "80\r\r", SURE: "yes\r", TAGS: "a,b\r", BLANK: "\r" };
  expect(await outcome(Settings, "", { env: variables })).toEqual({
    text: "a\rb",
    port: 80,
    sure: true,
    tags: ["a", "b"],
    blank: "unset",
  });
});
