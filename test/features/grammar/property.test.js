import fc from "fast-check";
import { expect, test } from "vitest";
import { commandFor, sharesOf } from "../../support/grammar.js";

const RUNS = 1500;

const { term: terms } = fc.letrec((tie) => ({
  term: fc.oneof(
    { maxDepth: 4, depthSize: "large" },
    fc.constantFrom("-a", "-b", "-c", "X", "Y", "Z"),
    fc.tuple(fc.constantFrom("optional", "repeat"), tie("term")),
    fc
      .tuple(
        fc.constantFrom("sequence", "choice"),
        fc.array(tie("term"), { minLength: 2, maxLength: 3 }),
      )
      .map(([kind, parts]) => [kind, ...parts]),
  ),
}));

function textOf(term) {
  if (typeof term === "string") return term;
  const [kind, ...parts] = term;
  const inner = parts.map(textOf).join(kind === "choice" ? " | " : " ");
  return kind === "optional" ? `[${inner}]` : `(${inner})${kind === "repeat" ? "..." : ""}`;
}

/** Every way through a term, greediest first. A state is the flags left and who took each word. */
function ways(term, state, line) {
  const { flags, takers } = state;
  if (typeof term === "string") {
    if (!term.startsWith("-"))
      return takers.length < line.words ? [{ flags, takers: takers + term }] : [];
    if (flags.includes(term[1])) return [{ flags: flags.replace(term[1], ""), takers }];
    return term[1] === line.supplied ? [state] : [];
  }
  const [kind, ...parts] = term;
  const through = (part, from) => ways(part, from, line);
  const isSame = (one) => one.flags === flags && one.takers === takers;
  const all = {
    optional: () => [...through(parts[0], state), state],
    choice: () => parts.flatMap((part) => through(part, state)),
    sequence: () =>
      parts.reduce((states, part) => states.flatMap((one) => through(part, one)), [state]),
    repeat: () =>
      through(parts[0], state).flatMap((one) =>
        isSame(one) ? [one] : [...through(term, one), one],
      ),
  }[kind]();
  return [...new Map(all.map((one) => [JSON.stringify(one), one])).values()];
}

function readings(term, flags, line) {
  return ways(term, { flags, takers: "" }, line)
    .filter((end) => end.flags === "" && end.takers.length === line.words)
    .map(({ takers }) => {
      const shares = {};
      for (const [at, name] of [...takers].entries())
        shares[name] = [...(shares[name] ?? []), `w${at}`];
      return shares;
    });
}

/** Where a loop's body can take nothing, "greediest" has more than one fair meaning. */
function hasIdleLoop(term, supplied) {
  if (typeof term === "string") return false;
  const [kind, ...parts] = term;
  const isIdle = kind === "repeat" && readings(parts[0], "", { words: 0, supplied }).length > 0;
  return isIdle || parts.some((part) => hasIdleLoop(part, supplied));
}

test("the matcher agrees with one that tries everything", async () => {
  const letters = fc.array(fc.constantFrom(..."abc"), { maxLength: 4 });
  const seen = { accepted: 0, refused: 0 };
  await fc.assert(
    fc.asyncProperty(
      terms,
      letters,
      fc.nat(4),
      fc.boolean(),
      async (term, typed, words, hasVariable) => {
        const usage = textOf(term);
        const flags = typed.filter((letter) => usage.includes(`-${letter}`));
        const supplied = hasVariable && !flags.includes("a") ? "a" : undefined;
        const unaided = readings(term, flags.join(""), { words });
        const expected =
          unaided.length > 0 ? unaided : readings(term, flags.join(""), { words, supplied });
        const argv = [
          ...Array.from({ length: words }, (_, at) => `w${at}`),
          ...flags.map((one) => `-${one}`),
        ];
        const actual = await sharesOf(commandFor(usage), argv, {
          env: hasVariable ? { A: "1" } : {},
        });
        seen[actual ? "accepted" : "refused"]++;
        if (actual && hasIdleLoop(term, supplied)) expect(expected, usage).toContainEqual(actual);
        else expect(actual, usage).toEqual(expected[0] ?? null);
      },
    ),
    { seed: 5, numRuns: RUNS },
  );
  expect(Math.min(seen.accepted, seen.refused)).toBeGreaterThan(RUNS / 10);
});
