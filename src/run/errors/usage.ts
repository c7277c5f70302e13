import type { Context } from "../../model/context.js";
import { UsageError, type UsageFacts } from "../../model/errors.js";
import type { Parameter } from "../../model/parameter.js";
import { type Link, MOST_DEPTH } from "../../parse/link.js";
import type { Problem, Refusal } from "../../parse/problem.js";
import { nearest } from "../../text/nearest.js";
import { listed, someOf } from "../../text/phrases.js";
import { excerpt, quoted } from "../../text/printable.js";
import { messageOf } from "./message.js";
import { hintForFlag, suggestCommands, suggestFlags } from "./suggest.js";

type Wording = readonly [message: string, facts?: UsageFacts];

const LONGEST_REASON = 500;

const links = new WeakMap<UsageError, Link>();

/** The command whose usage line belongs under an error that the runtime made. */
export function linkAtFault(error: UsageError): Link | undefined {
  return links.get(error);
}

export async function toUsageError(problem: Problem, ctx: Context): Promise<UsageError> {
  const { code, link } = problem;
  const [message, facts] = await word(problem, ctx);
  const typed = "word" in problem ? problem.word : undefined;
  const error = new UsageError(message, { code, path: link.path, word: typed, ...facts });
  links.set(error, link);
  return error;
}

async function word(problem: Problem, ctx: Context): Promise<Wording> {
  switch (problem.code) {
    case "missing-command":
      return ["a command is required"];
    case "unknown-command":
      return unknownCommand(problem);
    case "unknown-flag":
      return unknownFlag(problem, ctx);
    case "ambiguous": {
      const options = listed(
        someOf(problem.candidates).map((name) => excerpt(name)),
        "or",
      );
      const message = `${quoted(problem.word)} is ambiguous: it could be ${options}`;
      return [message, { suggestions: problem.candidates }];
    }
    case "missing-value":
      return [missingValue(problem.parameter, problem.next), about(problem.parameter)];
    case "invalid-value":
      return invalidValue(problem);
    case "missing-flag":
    case "missing-argument":
      return missing(problem.code === "missing-flag" ? "flag" : "argument", problem.missing);
    case "extra-argument":
      return [`unexpected argument ${quoted(problem.word)}${hintForExtra(problem.link, ctx)}`];
    case "flag-group":
      return [problem.message, about(problem.parameter)];
  }
}

async function unknownCommand({ word, link }: { word: string; link: Link }): Promise<Wording> {
  // A real name ends up here when a flag before it has already led to the fallback.
  if (await link.catalog?.find(word)) {
    const message = `unexpected argument ${quoted(word)}. A command's name goes before its flags`;
    return [message, { code: "extra-argument" }];
  }
  const suggestions = await suggestCommands(word, link);
  return [`unknown command ${quoted(word)}${didYouMean(suggestions.map(quoted))}`, { suggestions }];
}

async function unknownFlag(
  { word, spelling, link }: { word: string; spelling: string; link: Link },
  ctx: Context,
): Promise<Wording> {
  const [head = word] = word.split("=", 1);
  const hint = await hintForFlag(spelling, link, ctx.argv);
  const suggestions = hint ? [] : await suggestFlags(head, link);
  // In `-frce` the culprit is one letter, unless the whole was meant as a long flag.
  const isWhole = spelling === head || suggestions.length > 0;
  const culprit = isWhole ? excerpt(head) : `${excerpt(spelling)} in ${excerpt(word)}`;
  const advice = hint ? `. ${hint}` : didYouMean(suggestions.map((name) => excerpt(name)));
  return [`unknown flag ${culprit}${advice}`, { suggestions }];
}

function missingValue({ label, type }: Parameter, next: string | undefined): string {
  const choices = type.choices ? ` (${listed(type.choices, "or")})` : "";
  const form =
    next === undefined ? "" : `. If ${quoted(next)} is the value, write ${label}=${excerpt(next)}`;
  return `${label} needs a value${choices}${form}`;
}

function invalidValue({ parameter, value, source, variable, cause }: Refusal): Wording {
  const origin = variable ? ` (from ${variable})` : source === "default" ? " (its default)" : "";
  const suggestions = nearest(value, parameter.type.choices ?? []).filter((one) => one !== value);
  // A parser may quote the whole value.
  const reason = excerpt(messageOf(cause), LONGEST_REASON) + didYouMean(suggestions.map(quoted));
  return [
    `invalid value ${quoted(value)} for ${parameter.label}${origin}: ${reason}`,
    { ...about(parameter), value, source, variable, suggestions, cause },
  ];
}

function missing(kind: string, parameters: readonly Parameter[]): Wording {
  const names = parameters.map(({ label, variables }) =>
    variables.length > 0 ? `${label} (or set ${listed(variables, "or")})` : label,
  );
  const message = `missing ${kind}${names.length > 1 ? "s" : ""} ${listed(names, "and")}`;
  return [message, about(parameters[0] as Parameter)];
}

function hintForExtra({ model, words, depth }: Link, { argv }: Context): string {
  if (depth >= MOST_DEPTH) return `. Commands nest at most ${MOST_DEPTH} deep`;
  if (model.rest && !argv.includes("--")) return `. Words for ${model.rest.label} go after --`;
  const last = words.length > 0 ? model.positionals.at(-1) : undefined;
  return last?.type.name === "string" ? `. If it is part of ${last.label}, use quotes` : "";
}

function about({ label, field }: Parameter): UsageFacts {
  return { parameter: label, field };
}

function didYouMean(suggestions: readonly string[]): string {
  return suggestions.length > 0 ? `. Did you mean ${listed(suggestions, "or")}?` : "";
}
