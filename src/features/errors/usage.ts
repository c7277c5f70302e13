import { UsageError, type UsageFacts } from "../../api/errors.js";
import type { Parameter } from "../../kernel/model/parameter.js";
import type { Mismatch } from "../../kernel/route/allotter.js";
import { type ChainNode, MAX_DEPTH } from "../../kernel/route/chain-node.js";
import type { Problem } from "../../kernel/route/problem.js";
import { messageOf } from "../../kernel/run/errors/message.js";
import { MASK } from "../../kernel/run/errors/secrets.js";
import type { TreeScope } from "../../kernel/run/features.js";
import { didYouMean, listed, someOf } from "../../toolkit/text/phrases.js";
import { excerpt, quoted } from "../../toolkit/text/quote.js";
import { invalidValue } from "../../toolkit/wording/refusal.js";
import { isSecret } from "../../toolkit/wording/secrets.js";
import { findDetachedValue } from "./detached.js";
import { maskFor } from "./secrets.js";
import { strayCharacter } from "./stray.js";
import { hintForFlag, suggestCommands, suggestFlags } from "./suggest.js";
import { hintForSwallowed } from "./swallowed.js";

type Wording = readonly [message: string, facts?: UsageFacts];

const nodesAtFault = new WeakMap<UsageError, ChainNode>();

/** The command whose usage line belongs under an error that the runtime made. */
export function nodeAtFault(error: UsageError): ChainNode | undefined {
  return nodesAtFault.get(error);
}

/** The error for what a `validate` hook threw. */
export function toValidationError(cause: unknown, path: readonly string[]): UsageError {
  return new UsageError(messageOf(cause), { code: "validation", path, cause });
}

export async function toUsageError(problem: Problem, scope: TreeScope): Promise<UsageError> {
  const { code, node } = problem;
  const swallowed = await hintForSwallowed(problem, scope.route);
  const mask = maskFor(scope);
  const [wording, facts] = await wordingOf(withMaskedWord(problem, mask), scope);
  // The usual advice would be about the wrong mistake.
  const message = swallowed
    ? `${wording.replace(/\. (Did you|It belongs|If) .*/s, "")}. ${swallowed}`
    : wording;
  const typed = "word" in problem ? problem.word : undefined;
  const { word, ...others } = { code, path: node.path, word: typed, ...facts };
  const error = new UsageError(mask(message), { ...others, word: word && mask(word) });
  nodesAtFault.set(error, node);
  return error;
}

/** A long word is cut short in a message, and a secret in it could then no longer be found. */
function withMaskedWord(problem: Problem, mask: (text: string) => string): Problem {
  if (problem.code === "unknown-command" || problem.code === "extra-argument")
    return { ...problem, word: mask(problem.word) };
  if (problem.code !== "invalid-value" || isSecret(problem.parameter, problem.node)) return problem;
  return { ...problem, value: problem.value && mask(problem.value) };
}

async function wordingOf(problem: Problem, scope: TreeScope): Promise<Wording> {
  switch (problem.code) {
    case "missing-command":
      return ["a command is required"];
    case "unknown-command":
      return unknownCommand(problem, scope);
    case "unknown-flag":
      return problem.lookalike
        ? strayCharacter(problem.word, problem.lookalike, problem.node)
        : unknownFlag(problem, scope);
    case "ambiguous": {
      const options = listed(
        someOf(problem.candidates).map((name) => excerpt(name)),
        "or",
      );
      const message = `${quoted(problem.word)} is ambiguous: it could be ${options}`;
      return [message, { suggestions: problem.candidates }];
    }
    case "missing-value": {
      const { parameter, next, node } = problem;
      return [missingValue(parameter, next, node), factsAbout(parameter)];
    }
    case "invalid-value":
      return invalidValue(problem, problem.node, scope.route);
    case "missing-flag":
    case "missing-argument":
      return missingParameters(problem.missing);
    case "extra-argument":
      return extraArgument(problem, scope);
    case "flag-group":
      return [problem.message, factsAbout(problem.parameter)];
    case "usage-mismatch":
      return usageMismatch(problem, scope);
  }
}

async function unknownCommand(
  { word, node }: { word: string; node: ChainNode },
  scope: TreeScope,
): Promise<Wording> {
  // A real name ends up here when a flag before it has already led to the fallback.
  if (await node.catalog?.find(word)) {
    const message = `unexpected argument ${quoted(word)}. A command's name goes before its flags`;
    return [message, { code: "extra-argument" }];
  }
  const suggestions = await suggestCommands(word, node, scope);
  const detached = findDetachedValue(scope.route, scope.ctx.argv, word);
  if (detached?.isSecret) return [`unknown command${detached.advice}`, { word: undefined }];
  const advice = didYouMean(suggestions.map(quoted)) || (detached?.advice ?? "");
  return [`unknown command ${quoted(word)}${advice}`, { suggestions }];
}

async function unknownFlag(
  { word, spelling, node }: { word: string; spelling: string; node: ChainNode },
  scope: TreeScope,
): Promise<Wording> {
  const [typed = word] = word.split("=", 1);
  const secrets = [...node.flags.spellings].filter(([, flag]) => isSecret(flag.parameter, node));
  const hint = await hintForFlag(spelling, node, scope.ctx.argv);
  const suggestions = hint ? [] : await suggestFlags(typed, node);
  // `--tokenVALUE` is a secret that lacks its space, but `--token-file` is the name of another flag.
  const joinedSecret = secrets.find(
    ([name]) =>
      spelling.startsWith(name) &&
      suggestions.length === 0 &&
      !/^([-_.][a-z]+)+$/.test(spelling.slice(name.length)),
  );
  const head = joinedSecret && spelling === typed ? joinedSecret[0] + MASK : typed;
  // In `-frce` only one letter is unknown, unless the whole word was meant as a long flag.
  const isWhole = spelling === typed || suggestions.length > 0;
  const within = secrets.length > 0 ? "" : ` in ${excerpt(word)}`;
  const shownFlag = isWhole ? excerpt(head) : excerpt(spelling) + within;
  const advice = hint ? `. ${hint}` : didYouMean(suggestions.map((name) => excerpt(name)));
  const facts = secrets.length > 0 ? { word: isWhole ? head : spelling } : {};
  return [`unknown flag ${shownFlag}${advice}`, { suggestions, ...facts }];
}

function missingValue(parameter: Parameter, next: string | undefined, node: ChainNode): string {
  const { label, type, options } = parameter;
  const choices = type.choices ? ` (${listed(type.choices, "or")})` : "";
  const need = Number(options.arity) > 1 ? `${options.arity} values` : "a value";
  const message = `${label} needs ${need}${choices}`;
  if (next === undefined || need !== "a value") return message;
  return isSecret(parameter, node)
    ? `${message}. If that starts with a dash, write ${label}=VALUE`
    : `${message}. If ${quoted(next)} is the value, write ${label}=${excerpt(next)}`;
}

/** Gives `missing flags --a and --b; missing argument FILE`. */
function missingParameters(parameters: readonly Parameter[]): Wording {
  const roles = new Set(parameters.map(({ role }) => role));
  const parts = [...roles].map((role) => {
    // A parent and a child may have the same flag, which one value gives to both.
    const names = new Set(parameters.filter((one) => one.role === role).map(withVariables));
    return `missing ${role}${names.size > 1 ? "s" : ""} ${listed([...names], "and")}`;
  });
  return [parts.join("; "), factsAbout(parameters[0] as Parameter)];
}

function withVariables({ label, variables }: Parameter): string {
  const others = variables.filter((variable) => variable !== label);
  return others.length > 0 ? `${label} (or set ${listed(others, "or")})` : label;
}

function extraArgument(
  { word, node }: { word: string; node: ChainNode },
  scope: TreeScope,
): Wording {
  // When there are too many words, any of them could be the secret, so none is shown.
  if (hasSecretArgument(node)) {
    return [`too many arguments${hintForExtra(node, scope)}`, { word: undefined }];
  }
  const detached = findDetachedValue(scope.route, scope.ctx.argv, word);
  if (detached?.isSecret) return [`too many arguments${detached.advice}`, { word: undefined }];
  return [`unexpected argument ${quoted(word)}${detached?.advice ?? hintForExtra(node, scope)}`];
}

function usageMismatch({ message, hasExtraWord }: Mismatch, scope: TreeScope): Wording {
  const { route } = scope;
  const isExtra = hasExtraWord && !route.chain.some(hasSecretArgument);
  const detached = isExtra ? findDetachedValue(route, scope.ctx.argv, undefined) : undefined;
  return [(detached?.isSecret ? "too many arguments" : message) + (detached?.advice ?? "")];
}

function hasSecretArgument({ model }: ChainNode): boolean {
  return model.positionals.some(({ options }) => options.secret);
}

function hintForExtra({ model, words, depth }: ChainNode, { ctx: { argv } }: TreeScope): string {
  if (depth >= MAX_DEPTH) return `. Commands nest at most ${MAX_DEPTH} deep`;
  if (model.rest && !argv.includes("--")) return `. Words for ${model.rest.label} go after --`;
  const last = words.length > 0 ? model.positionals.at(-1) : undefined;
  return last?.type.name === "string" ? `. If it is part of ${last.label}, use quotes` : "";
}

function factsAbout({ label, field }: Parameter): UsageFacts {
  return { parameter: label, field };
}
