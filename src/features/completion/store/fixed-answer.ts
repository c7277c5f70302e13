import { isString } from "../../../kernel/fields/guards.js";
import type { Route } from "../../../kernel/route/route.js";
import type { RunSettings } from "../../../kernel/run/features.js";
import type { Probe } from "../../../toolkit/tree/probe.js";
import { offersFor, withLine } from "../engine.js";
import { type Answer, combine, flagPrefixOf } from "../offer.js";
import type { ValueTarget } from "../targets.js";
import { completerOf, valueOffers } from "../values.js";
import { type Line, lineOf } from "./line.js";

/** An answer that has no completer, plugin or user's text in it. */
export interface FixedAnswer {
  readonly line: Line;
  /** A line that builds the same commands in the same way, and so reads the same. It may be `line`. */
  readonly base: Line;
  /** The root's name. */
  readonly program: string;
  /** It has every second name, each with the prefix from which it is offered. */
  readonly answer: Answer;
}

/** Answers a line, if its answer is of the kind that can be stored. */
export function fixedAnswer(
  root: unknown,
  line: Line,
  settings: RunSettings,
): Promise<FixedAnswer | undefined> {
  return withLine(root, line.words, settings, (probe) => answerOf(probe, line));
}

async function answerOf(probe: Probe, line: Line): Promise<FixedAnswer | undefined> {
  const { stem } = line;
  const asked: ValueTarget[] = [];
  const offers = await offersFor(probe, stem, async (_, targets) => {
    asked.push(...targets);
    return targets.every(hasFixedValues) ? valueOffers(probe, targets, stem) : [];
  });
  const { route } = probe;
  const answer = combine(offers, stem, () => true);
  const mayList = !stem.startsWith("-") && !route.awaitingValue;
  const isFixed =
    asked.every(hasFixedValues) &&
    hasOnlyDeclaredWords(route) &&
    isDeclaredStem(stem, asked, answer) &&
    !(await mayDependOnPlugins(probe, mayList));
  const program = route.chain[0]?.name as string;
  return isFixed ? { line, base: baseOf(line, route), program, answer } : undefined;
}

/** The line without its flags, unless a hook that builds commands is given the context and can see them. */
function baseOf(line: Line, { chain }: Route): Line {
  const canSeeFlags = chain.some(({ model: { hooks } }) =>
    [hooks.subcommands, hooks.fallback, hooks.unknownFlag].some((hook) => hook?.length),
  );
  const hasFlags = line.words.some((word) => word.startsWith("-")) || line.stem.length > 1;
  if (!hasFlags || canSeeFlags || /^[^-]/.test(line.stem)) return line;
  const names = chain.slice(1).flatMap(({ name }) => name ?? []);
  return lineOf([...names, line.stem.slice(0, 1)]) ?? line;
}

/** A separator that could be part of a name would not start a new stem. */
function hasFixedValues(target: ValueTarget): boolean {
  return !completerOf(target) && !/[\w-]$/.test(target.parameter?.options.separator ?? "");
}

/** A user's own text is never stored, since it may be secret and there is no end to it. */
function hasOnlyDeclaredWords({ chain, uses, unknown, problem, awaitingValue }: Route): boolean {
  return (
    (!problem || (problem.code === "missing-value" && !!awaitingValue)) &&
    unknown.length === 0 &&
    chain.every(({ words, rest }) => words.length + rest.length === 0) &&
    uses.every(({ value, flag: { parameter } }) => {
      return (
        !isString(value) || (!parameter.options.secret && parameter.type.choices?.includes(value))
      );
    })
  );
}

function isDeclaredStem(
  stem: string,
  targets: readonly ValueTarget[],
  { candidates }: Answer,
): boolean {
  if (stem === "" || stem === "-") return true;
  if (stem.startsWith("-"))
    return stem === flagPrefixOf(stem) && targets.some(({ prefix }) => prefix === stem);
  // In a list, the user's own earlier items start each candidate.
  const isList = targets.some(({ parameter }) => parameter?.options.separator);
  return !isList && candidates.some(({ value }) => value.startsWith(stem));
}

/** Whether `discover` could add to the candidates, or change what one of the words names. */
async function mayDependOnPlugins({ route, options }: Probe, mayList: boolean): Promise<boolean> {
  const { chain } = route;
  if (!chain.some(({ model }) => model.hooks.discover)) return false;
  if (options.abbreviations || (mayList && chain.findLast(({ name }) => name)?.catalog))
    return true;
  for (const { parent, name, isBuiltIn } of chain) {
    if (!parent || name === undefined || isBuiltIn) continue;
    if (!(await parent.catalog?.findUndiscovered(name))) return true;
  }
  return false;
}
