import fc from "fast-check";
import { DeclarationError, parse, UsageError } from "pintail";
import { describe as describeTree } from "pintail/help";
import { beforeAll, expect, test } from "vitest";
import { compare } from "../../../src/addons/diff/compare/index.ts";
import { allOf, build, chooser, edited, newLine, newProgram } from "./trees.js";

// These two variables allow a longer search than every run of the tests can afford.
const SEED = Number(process.env.DIFF_SEED ?? 1);
const PAIRS = Number(process.env.DIFF_PAIRS ?? 2000);
const LINES = 40;

class Choosers extends fc.Arbitrary {
  generate(random) {
    return new fc.Value(chooser(random), undefined);
  }
}

/** Gives nothing for a program that has a mistake. */
async function load(program) {
  try {
    const root = build(program.root);
    const description = await describeTree(root, {
      ...program.options,
      name: "app",
      details: true,
    });
    return { ...program, built: root, description };
  } catch (error) {
    if (error instanceof DeclarationError) return undefined;
    throw error;
  }
}

/** The command that a line reaches, and the values of its fields. It is nothing for a refused line. */
async function outcomeOf({ built, options }, { argv, env }) {
  try {
    const leaf = await parse(built, argv, { ...options, env });
    const fields = Object.keys(leaf).filter((key) => /^p\d/.test(key));
    return { id: leaf.id, values: new Map(fields.map((key) => [key, leaf[key]])) };
  } catch (error) {
    if (error instanceof UsageError || error instanceof DeclarationError) return undefined;
    throw error;
  }
}

/** Whether a line now misses its command, which is still there, or gives a field another value. */
function meansOtherwise(was, now, after) {
  if (was.id !== now.id) return allOf(after.root).some(({ id, runs }) => runs && id === was.id);
  // A field whose type has changed cannot be compared.
  const kindOf = (value) => (Array.isArray(value) ? `list of ${typeof value[0]}` : typeof value);
  return [...was.values].some(([key, value]) => {
    const current = now.values.get(key);
    return kindOf(value) === kindOf(current) && String(value) !== String(current);
  });
}

/** Tries lines that the old program accepts, until the new one refuses or misreads one. */
async function tryLines(program, before, after, c) {
  let accepted = 0;
  for (let count = 0; count < LINES; count++) {
    const line = newLine(program, c);
    const was = await outcomeOf(before, line);
    // `parse` lets a mistake pass where help is asked for.
    if (!was || line.argv.some((word) => /^(-\w*h|h(e|el|elp)?$|version$)/.test(word))) continue;
    accepted++;
    const now = await outcomeOf(after, line);
    if (!now || meansOtherwise(was, now, after)) return { accepted, refused: line };
  }
  return { accepted };
}

const tally = { safePairs: 0, acceptedLines: 0, counterexamples: [], neededRules: new Set() };

beforeAll(async () => {
  const [c] = fc.sample(new Choosers(), { seed: SEED, numRuns: 1 });
  for (let count = 0; count < PAIRS; ) {
    const program = newProgram(c);
    const before = await load(program);
    for (let edits = 0; before && edits < 6; edits++) {
      const next = edited(program, c);
      const after = await load(next);
      if (!after || JSON.stringify(after.description) === JSON.stringify(before.description))
        continue;
      count++;
      const { changes } = compare(before.description, after.description);
      const objections = changes.filter(({ kind }) => kind === "breaking" || kind === "unknown");
      const [rule, ...others] = new Set(objections.map(({ code }) => code));
      if (others.length > 0 || tally.neededRules.has(rule)) continue;
      const { accepted, refused } = await tryLines(program, before, after, c);
      if (!rule) {
        tally.safePairs++;
        tally.acceptedLines += accepted;
        if (refused) tally.counterexamples.push({ refused, program, next });
      } else if (refused) tally.neededRules.add(rule);
    }
  }
}, 600_000);

test("where a pair is called safe, the new program accepts every line that the old one does", () => {
  expect(tally.counterexamples.slice(0, 1)).toEqual([]);
});

test("many of the pairs differ and are safe, and many of their lines are accepted", () => {
  expect(tally.safePairs).toBeGreaterThan(PAIRS / 4);
  expect(tally.acceptedLines).toBeGreaterThan(PAIRS * 4);
});

// For each of these, some pair has a broken line and no other rule objects to that pair.
test("without any one of these rules, the property would fail", () => {
  const rules = `alias-removed argument-order argument-removed arity bound-narrowed choice-removed
    command-abbreviation command-removed command-required count-narrowed default-changed
    default-command flag-abbreviation flag-form flag-removed flag-shadowed
    flag-taken-above grammar-changed hook-changed letter-removed negative-number
    not-inherited now-required passthrough rest-added rule-narrowed syntax type-changed
    cluster word-taken`.split(/\s+/);
  expect(rules.filter((rule) => !tally.neededRules.has(rule))).toEqual([]);
});
