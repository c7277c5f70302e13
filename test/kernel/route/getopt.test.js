import { execFileSync } from "node:child_process";
import fc from "fast-check";
import { arg, flag } from "pintail";
import { invoke } from "pintail/testing";
import { describe, expect, test } from "vitest";
import { lacks } from "../../support/processes.js";

const LONG = { a: "all", b: "brief", n: "name", o: "output" };

class Command {
  all = flag.boolean({ short: "a" });
  brief = flag.boolean({ short: "b" });
  name = flag.string({ short: "n" });
  output = flag.string({ short: "o" });
  outline = flag.boolean();
  words = arg.string({ list: true, optional: true });

  run({ occurrences }) {
    const flags = occurrences.flatMap(({ name, value }) =>
      value === true ? [name] : [name, String(value)],
    );
    return { flags, words: this.words };
  }
}

async function ours(argv) {
  const { value, error } = await invoke(Command, argv, { abbreviations: true });
  return error ? "refused" : value;
}

/** One shell asks getopt about every line, since a process for each would be slow. */
function theirs(lines) {
  const calls = lines.map((argv) => `ask ${argv.map((word) => `'${word}'`).join(" ")}`);
  const script = `ask() {
      parsed=$(getopt -q -o abn:o: -l all,brief,name:,output:,outline -- "$@") || { echo refused; return; }
      eval "set -- $parsed"; printf '%s|' "$@"; echo
    }\n${calls.join("\n")}`;
  const output = execFileSync("sh", {
    input: script,
    encoding: "utf8",
    env: { PATH: process.env.PATH },
  });
  return output
    .trimEnd()
    .split("\n")
    .map((line) => (line === "refused" ? line : read(line.split("|").slice(0, -1))));
}

function read(words) {
  const flags = [];
  for (let word = words.shift(); word !== "--"; word = words.shift()) {
    const name = LONG[word.slice(1)] ?? word.slice(2);
    flags.push(name, ...(name === "name" || name === "output" ? [words.shift()] : []));
  }
  return { flags, words };
}

const WANTS_VALUE = /^(-[ab]*[no]|--(n|na|nam|name|outp|outpu|output))$/;

/** Each difference that docs/parameters.md lists: an example, and how to tell it in a line. */
const DIFFERENCES = [
  [["-n=x"], (word) => /^-[ab]*[no]=/.test(word)],
  [
    ["--name", "--all"],
    (word, next) => WANTS_VALUE.test(word) && /^(--$|-+[a-z]\S*$)/.test(next ?? ""),
  ],
  [["--all=no"], (word) => /^(-[ab]+|--(a|b|outl)\w*)=/.test(word)],
  [["--no-all"], (word) => word.startsWith("--no-")],
  [["-5"], (word) => /^-\d/.test(word)],
  [["- item"], (word) => /^-[^=]*\s/.test(word)],
  [["-name"], (word) => /^-(name|output)/.test(word)],
  [["—all"], (word) => word.startsWith("—")],
];

describe.skipIf(lacks("getopt"))("beside util-linux getopt", () => {
  test.each(DIFFERENCES)("%j is read differently on purpose", async (argv) => {
    expect(await ours(argv)).not.toEqual(theirs([argv])[0]);
  });

  test("every other line is read the same", async () => {
    const value = fc.constantFrom(
      "x",
      "",
      "-",
      "--",
      "a b",
      "=",
      "k=v",
      "no",
      "-5",
      "- item",
      "—all",
      "---",
    );
    const name = fc.constantFrom(
      "all",
      "al",
      "brief",
      "name",
      "n",
      "output",
      "outp",
      "out",
      "outline",
      "no-all",
      "x",
    );
    const attached = fc.oneof(
      { weight: 3, arbitrary: fc.constant("") },
      { weight: 1, arbitrary: value.map((text) => `=${text}`) },
    );
    const word = fc.oneof(
      value,
      fc.tuple(name, attached).map((parts) => `--${parts.join("")}`),
      fc.tuple(fc.stringMatching(/^-[abno][abnox]{0,2}$/), attached).map((parts) => parts.join("")),
    );
    const lines = fc.sample(fc.array(word, { maxLength: 5 }), { seed: 1985, numRuns: 2000 });
    const expected = theirs(lines);
    let accepted = 0;
    for (const [at, argv] of lines.entries()) {
      if (
        argv.some((one, index) => DIFFERENCES.some(([, applies]) => applies(one, argv[index + 1])))
      )
        continue;
      expect(await ours(argv), JSON.stringify(argv)).toEqual(expected[at]);
      if (expected[at] !== "refused" && argv.length > 1) accepted++;
    }
    expect(accepted).toBeGreaterThan(200);
  });
});
