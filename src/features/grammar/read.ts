import { mistake } from "../../kernel/fields/mistakes.js";
import { capitals } from "../../kernel/fields/names.js";
import type { Parameter } from "../../kernel/model/parameter.js";
import { argumentsOf } from "../../kernel/route/arguments.js";
import type { ChainNode, Flag } from "../../kernel/route/chain-node.js";
import { nearest } from "../../toolkit/text/nearest.js";
import { listed } from "../../toolkit/text/phrases.js";
import { type Fail, parseTokens, type Token, tokensOf } from "./syntax.js";
import { IMPOSSIBLE, leavesOf, NOTHING, spanOf, type Term } from "./term.js";

/** Parses a command's `usage`, and checks it against the command's fields. */
export function readGrammar(node: ChainNode): Term {
  const { model } = node;
  const text = model.describe("usage") ?? "";
  const fail: Fail = (problem, at, code) => {
    const pointer = `\n  ${text.replace(/\s/g, " ")}\n  ${" ".repeat(at)}^`;
    const site = { command: model.label, field: "usage" };
    throw mistake(`${problem} (column ${at + 1})${pointer}`, site, code);
  };
  const tokens = tokensOf(text, fail);
  // These are the flags that `OPTIONS` stands for. The list is filled once every name has been
  // seen.
  const unnamed: Term[] = [];
  const meaningOf = (token: Token): Term => {
    if (token.text.startsWith("-")) return flagTerm(token, node, fail);
    const argument = argumentsOf(node).find((one) => namesOf(one).includes(token.text));
    if (argument) return { kind: "argument", key: argument.field, at: token.at };
    if (token.text === "COMMAND" && node.hasChildren) return NOTHING;
    if (token.text === "OPTIONS") return { kind: "optional", term: anyOf(unnamed) };
    const problem = unknownArgument(token.text, tokens[tokens.indexOf(token) - 1], node);
    return fail(problem, token.at, "unknown-field");
  };
  const term = parseTokens(tokens, meaningOf, fail);
  const named = new Set(leavesOf(term).map(({ key }) => key));
  for (const { label, type } of model.flags) {
    if (!named.has(label) && !type.handler) unnamed.push({ kind: "flag", key: label, at: 0 });
  }
  for (const argument of argumentsOf(node)) requireMatchingType(argument, term, text.length, fail);
  return term;
}

export function negationOf({ name }: Parameter): string {
  return `--no-${name}`;
}

function namesOf({ name, label }: Parameter): string[] {
  return [capitals(name), name.toUpperCase(), label];
}

function anyOf(terms: readonly Term[]): Term {
  return { kind: "repeat", term: { kind: "choice", terms } };
}

function flagTerm({ text, at }: Token, node: ChainNode, fail: Fail): Term {
  const termOf = ({ parameter, negated }: Flag): Term => {
    // An action ends the run before the grammar is asked.
    if (parameter.type.handler || parameter.isBuiltIn) return IMPOSSIBLE;
    // Flags are known by their labels, and a nearer command has taken this flag's label.
    if (node.flags.find(parameter.label)?.parameter !== parameter) return NOTHING;
    return { kind: "flag", key: negated ? negationOf(parameter) : parameter.label, at };
  };
  const { flags } = node;
  const letters = text.startsWith("--") ? [] : [...text.slice(1)];
  const cluster = letters.flatMap((letter) => flags.find(`-${letter}`) ?? []);
  if (cluster.length > 1 && cluster.length === letters.length) return anyOf(cluster.map(termOf));
  const flag = flags.find(text) ?? flags.find(`-${text}`);
  if (flag) return termOf(flag);
  const unknown = letters.findIndex((letter) => !flags.find(`-${letter}`));
  if (unknown >= 0) {
    const column = unknown === 0 ? at : at + unknown + 1;
    fail(`no flag -${letters[unknown]} is declared`, column, "unknown-field");
  }
  const [near] = nearest(text, flags.visibleFor(text));
  return fail(
    `no flag ${text} is declared${near ? `; did you mean ${near}?` : ""}`,
    at,
    "unknown-field",
  );
}

function unknownArgument(name: string, before: Token | undefined, node: ChainNode): string {
  const problem = `no argument ${name} is declared`;
  if (node.path.includes(name)) return `${problem}; leave the command's name out of its usage`;
  const flag = before && node.flags.find(before.text);
  if (flag && !flag.parameter.type.isSwitch) {
    return `${problem}; a flag's value is written ${before.text}=<hint>`;
  }
  const known = [...argumentsOf(node).map(({ name }) => capitals(name)), "OPTIONS"];
  return `${problem}; write ${listed(known, "or")}`;
}

/** The field's static type must hold however many words the grammar gives it. */
function requireMatchingType(argument: Parameter, term: Term, end: number, fail: Fail): void {
  const { field, label, required, isPlural, options } = argument;
  const [fewest, most] = spanOf(term, ({ key }) => key === field);
  const at = leavesOf(term).findLast(({ key }) => key === field)?.at ?? end;
  if (most > 1 && !isPlural) fail(`${label} can repeat; give ${field} "list: true"`, at);
  if (fewest === 0 && required && !options.list) {
    const how = most === 0 ? "is never named" : "can be left out";
    fail(`${label} ${how}; give ${field} "optional: true" or a default`, at);
  }
}
