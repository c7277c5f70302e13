import { breachOf } from "../../features/constraints/flag-groups.js";
import { match } from "../../features/grammar/match.js";
import { explainMismatch } from "../../features/grammar/mismatch.js";
import type { Parameter } from "../../kernel/model/parameter.js";
import { PositionalAllotter } from "../../kernel/route/allotter.js";
import { meansOff } from "../../kernel/values/boolean.js";
import { listed } from "../../toolkit/text/phrases.js";
import { groupsOf } from "../../toolkit/tree/flag-groups.js";
import type { Level } from "./level.js";
import { invalid, refusal } from "./refuse.js";

/** Throws unless the program would read the level's words back as the values that were given. */
export function verify(own: Level, levels: readonly Level[], isExcused: boolean): void {
  const { node } = own;
  // Its rules may name an ancestor's flags.
  const level = { ...own, given: new Map(levels.flatMap(({ given }) => [...given])) };
  for (const [parameter, { texts }] of own.given) {
    const fallback = parameter.options.default;
    const isEmptyToo =
      !fallback || (typeof fallback === "object" && Object.keys(fallback).length === 0);
    if (texts.length === 0 && !isEmptyToo)
      throw invalid(node, parameter, "with none, the program would use its default");
  }
  if (!isExcused) {
    requireGiven(level);
    for (const group of groupsOf(node)) {
      const set = group.members.filter(([, member]) => isSet(member, level));
      const mayBeMet = group.members.some(
        (member) => !set.includes(member) && mayComeFromElsewhere(member[1]),
      );
      const isExcess = set.length > 1 && group.rule !== "together";
      const breach = (isExcess || !mayBeMet) && breachOf(group, set);
      if (breach) throw refusal(node, "flag-group", breach, set[0]?.[1]);
    }
  }
  requireSameTakers(level, isExcused);
}

/** An action such as `--version` needs no other value. */
export function hasAction(level: Level): boolean {
  return [...level.given.keys()].some(
    (parameter) => parameter.type.handler && isSet(parameter, level),
  );
}

function isSet(parameter: Parameter, { given }: Level): boolean {
  const [first] = given.get(parameter)?.texts ?? [];
  return first !== undefined && !(parameter.type.isSwitch && meansOff(first));
}

function mayComeFromElsewhere({ variables }: Parameter): boolean {
  return variables.length > 0;
}

function requireGiven({ node, given }: Level): void {
  const missing = node.model.parameters.filter(
    (one) =>
      node.allotter.isRequired(one) && !given.get(one)?.texts.length && !mayComeFromElsewhere(one),
  );
  const [first] = missing;
  if (!first) return;
  const code = first.role === "argument" ? "missing-argument" : "missing-flag";
  throw refusal(
    node,
    code,
    `missing ${listed(
      missing.map(({ label }) => label),
      "and",
    )}`,
    first,
  );
}

/** Arguments are told apart only by their places, so leaving one out can shift the others. */
function requireSameTakers(level: Level, isExcused: boolean): void {
  const { node, given, subcommands } = level;
  const meant = node.model.positionals.flatMap((one) =>
    (given.get(one)?.texts ?? []).map(() => one),
  );
  const actual = takersOf(meant, level, isExcused);
  const shifted = meant.findIndex(({ field }, at) => actual[at] !== field);
  if (shifted >= 0) {
    const other = node.model.parameters.find(({ field }) => field === actual[shifted]);
    throw invalid(
      node,
      meant[shifted] as Parameter,
      `it would be read as ${other?.label ?? "another argument"}; give that too`,
    );
  }
  for (const parameter of new Set(meant)) {
    const mayName = !node.allotter.isRequired(parameter) || parameter.isPlural;
    if (mayName && given.get(parameter)?.texts.some((text) => subcommands.has(text))) {
      throw invalid(node, parameter, "it would be read as a subcommand");
    }
  }
}

function takersOf(meant: readonly Parameter[], level: Level, isExcused: boolean): string[] {
  const { node, given } = level;
  const { model } = node;
  const { grammar } = level;
  const automaton = grammar?.automaton;
  const inherited = grammar?.inherited.map(([, flag]) => flag) ?? [];
  const covered = [...model.parameters, ...inherited];
  const elsewhere = covered.filter((one) => !given.has(one) && mayComeFromElsewhere(one));
  if (!automaton) {
    const env = Object.fromEntries(elsewhere.map(({ variables }) => [variables[0], "set"]));
    const shares = new PositionalAllotter({ model, words: meant.map(() => ""), rest: [] }).allot(
      env,
    );
    return [...shares].flatMap(([field, words]) => words.map(() => field));
  }
  if (isExcused) return meant.map(({ field }) => field);
  const typed = covered.filter((one) => one.role === "flag" && isSet(one, level));
  const flags = new Map(
    typed.map((flag) => [flag.label, usesOf(flag, given.get(flag)?.texts ?? [])]),
  );
  const others = [...elsewhere, ...(model.rest && isSet(model.rest, level) ? [model.rest] : [])];
  const supplied = new Set(
    others.map(({ role, label, field }) => (role === "flag" ? label : field)),
  );
  const line = { words: meant.length, flags, supplied };
  const reading = match(automaton, { words: meant.length, flags }) ?? match(automaton, line);
  if (reading) return reading.map(({ key }) => key);
  const label = (key: string): string =>
    model.parameters.find(({ field }) => field === key)?.label ?? key;
  const word = (index: number): string => meant[index]?.label ?? "";
  throw refusal(node, "usage-mismatch", explainMismatch(automaton, line, { label, word }).message);
}

function usesOf(
  { type, options: { separator, arity = 1 } }: Parameter,
  texts: readonly string[],
): number {
  if (type.name === "count") return Number(texts[0]);
  return arity === "many" || (separator && arity === 1) ? 1 : texts.length / arity;
}
