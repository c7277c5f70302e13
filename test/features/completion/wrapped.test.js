import { arg, flag } from "pintail";
import { invoke } from "pintail/testing";
import { describe, expect, test } from "vitest";
import { commandWith } from "../../support/commands.js";

const Zap = commandWith(() => ({
  verbose: flag.count({ short: "v" }),
  output: flag.string({ short: "o" }),
  color: flag.string({ implied: "always" }),
  point: flag.int({ arity: 2 }),
  only: flag.string({ arity: "many" }),
  files: arg.string({ list: true, complete: ["out.txt"] }),
}));

const ANSWER = { exitCode: 0, stdout: "out.txt\n:4\n", stderr: "" };

test.each([
  "-v",
  "-vv --verbose",
  "-o x",
  "-vo x",
  "-ox -v",
  "--output=x",
  "-o -5",
  "--color",
  "--point 1 2",
  "--point=1 2",
  "--only a b -v",
  "--unheard-of x",
])("a request after %s is answered, and nothing runs", async (lead) => {
  for (const word of ["__complete", "__completeNoDesc"]) {
    expect(await invoke(Zap, `${lead} ${word} notes.txt ou`)).toEqual(ANSWER);
  }
});

test("so is one after a flag that takes any number of words", async () => {
  expect(await invoke(Zap, "--only a b __complete --verb")).toEqual({
    ...ANSWER,
    stdout: "--verbose\n:4\n",
  });
});

test.each([
  ["-- __complete", { files: ["__complete"] }],
  ["-v -- __complete x", { files: ["__complete", "x"] }],
  ["a __complete", { files: ["a", "__complete"] }],
  ["-v a __complete", { files: ["a", "__complete"] }],
  ["--color a __complete", { files: ["a", "__complete"] }],
  ["-o __complete a", { output: "__complete", files: ["a"] }],
])("in %s it is an ordinary word", async (line, values) => {
  expect((await invoke(Zap, line)).value).toMatchObject(values);
});

test.each(["a", "-v a", "--", "a -- b"])(
  "with our scripts' variable, a request after %s is answered too",
  async (lead) => {
    const env = { PINTAIL_COMPLETING: "1" };
    expect(await invoke(Zap, `${lead} __complete ou`, { env })).toEqual(ANSWER);
  },
);

describe("the leading flags", () => {
  test("may be a fallback's", async () => {
    const root = { fallback: () => Zap };
    expect(await invoke(root, "--point 1 2 __complete ou")).toEqual(ANSWER);
    expect((await invoke(root, "-o __complete a")).value.output).toBe("__complete");
  });

  test("may be words that the command passes through", async () => {
    const root = { passthrough: true, words: arg.rest(), run: () => "ran" };
    expect(await invoke(root, "-x y __complete z")).toEqual({ ...ANSWER, stdout: ":0\n" });
  });

  test("reach a completer", async () => {
    class Deploy {
      region = flag.string();
      cluster = arg.string({ complete: () => [`${this.region}-1`] });
    }
    expect((await invoke(Deploy, "--region eu __complete")).stdout).toBe("eu-1\n:4\n");
  });
});
