import type { MistakeCode } from "../../kernel/fields/mistakes.js";
import type { Term } from "./term.js";

/** A punctuation mark, or a name without its hint (the `=<file>` of `-o=<file>`). */
export interface Token {
  readonly text: string;
  readonly at: number;
}

export type Fail = (problem: string, at: number, code?: MistakeCode) => never;

const NAME = String.raw`(?:(?!\.\.\.)[^\s[\]()|=])+`;
const HINT = `=(?:<[^>]*>|(?!<)${NAME}(?:=${NAME})*)`;
const TOKEN = new RegExp(
  String.raw`\s*(?:(\.\.\.|[[\]()|])|(-${NAME})(?:${HINT}|\[${HINT}\])?|(${NAME})|(\S))`,
  "gy",
);
const CLOSERS: ReadonlyMap<string, string> = new Map([
  ["[", "]"],
  ["(", ")"],
]);

export function tokensOf(text: string, fail: Fail): Token[] {
  return [...text.matchAll(TOKEN)].map(({ 0: whole, 1: mark, 2: flag, 3: name, index }) => {
    const at = index + whole.length - whole.trimStart().length;
    const token = mark ?? flag ?? name;
    return token ? { text: token, at } : fail("a hint follows its flag, as in -o=<file>", at);
  });
}

/** Parses the tokens by recursive descent. `meaningOf` says what each name stands for. */
export function parseTokens(
  tokens: readonly Token[],
  meaningOf: (name: Token) => Term,
  fail: Fail,
): Term {
  let next = 0;
  const peek = (): string | undefined => tokens[next]?.text;
  const isSequenceOver = (): boolean => [undefined, "]", ")"].includes(peek());

  function sequence(): Term {
    const terms: Term[] = [];
    while (!isSequenceOver()) terms.push(choice());
    return terms.length === 1 ? (terms[0] as Term) : { kind: "sequence", terms };
  }

  function choice(): Term {
    const terms = [repeat()];
    while (peek() === "|") {
      const { at } = tokens[next++] as Token;
      terms.push(isSequenceOver() ? fail("| needs something after it", at) : repeat());
    }
    return terms.length === 1 ? (terms[0] as Term) : { kind: "choice", terms };
  }

  function repeat(): Term {
    const term = atom();
    if (peek() !== "...") return term;
    next++;
    return { kind: "repeat", term };
  }

  function atom(): Term {
    const token = tokens[next++] as Token;
    const { text, at } = token;
    if (text === "|" || text === "...") fail(`${text} needs a name or a group before it`, at);
    const closer = CLOSERS.get(text);
    if (!closer) return text === "--" ? { kind: "dashes" } : meaningOf(token);
    if (peek() === closer) fail(`${text}${closer} holds nothing`, at);
    const term = sequence();
    const end = tokens[next++] ?? fail(`${text} is never closed`, at);
    if (end.text !== closer) fail(`expected ${closer}, not ${end.text}`, end.at);
    return text === "[" ? { kind: "optional", term } : term;
  }

  const term = sequence();
  const stray = tokens[next];
  return stray ? fail(`${stray.text} closes nothing`, stray.at) : term;
}
