// A grammar usually decides which argument gets which word. In a call that is already known, and
// arguments have no order. So they are matched as flags are: by how many values each has.

import type { Environment } from "../../api/context.js";
import { compile } from "../../features/grammar/automaton.js";
import { inheritedFlags, suppliedKeys, typedFlags } from "../../features/grammar/line.js";
import { match, SearchLimitError } from "../../features/grammar/match.js";
import { explainMismatch, keysOf } from "../../features/grammar/mismatch.js";
import { readGrammar } from "../../features/grammar/read.js";
import { NOTHING, type Term } from "../../features/grammar/term.js";
import type { Mismatch } from "../../kernel/route/allotter.js";
import { argumentsOf } from "../../kernel/route/arguments.js";
import type { ChainNode, Slot } from "../../kernel/route/chain-node.js";
import type { Route } from "../../kernel/route/route.js";
import type { Use } from "../../kernel/route/use.js";

/** Makes each grammar on the chain check the values that were given by name. */
export function matchGrammarsByName({ chain, uses }: Route): void {
  for (const node of chain) {
    if (!node.grammar) continue;
    node.grammar.allot = () => new Map();
    node.grammar.confirm = (env) => findMismatch(node, uses, env) ?? [];
  }
}

function findMismatch(
  node: ChainNode,
  uses: readonly Use[],
  env: Environment,
): Mismatch | undefined {
  const labels = new Map(argumentsOf(node).map(({ field, label }) => [field, label]));
  const labelOf = (key: string): string => labels.get(key) ?? key;
  const automaton = compile(withArgumentsAsFlags(readGrammar(node), labelOf));
  const keys = keysOf(automaton);
  const counts = typedFlags(node, uses, keys);
  for (const [field, label] of labels) {
    const count = node.named?.get(field)?.values.length;
    // A grammar need not name `arg.rest()`.
    if (count && (keys.has(label) || field !== node.model.rest?.field)) counts.set(label, count);
  }
  const own = node.model.parameters.map((parameter): Slot => [node, parameter]);
  const supplied = suppliedKeys([...own, ...inheritedFlags(node, keys)], env)
    .map(labelOf)
    .filter((key) => keys.has(key) && !counts.has(key));
  const line = { words: 0, flags: counts, supplied: new Set(supplied) };
  try {
    if (match(automaton, line)) return undefined;
    return explainMismatch(automaton, line, { label: (key) => key, word: String });
  } catch (error) {
    if (!(error instanceof SearchLimitError)) throw error;
    const message = "the values can be read in too many ways to tell whether they fit the usage";
    return { message, hasExtraWord: false };
  }
}

function withArgumentsAsFlags(term: Term, labelOf: (field: string) => string): Term {
  const convert = (inner: Term): Term => withArgumentsAsFlags(inner, labelOf);
  if ("terms" in term) return { ...term, terms: term.terms.map(convert) };
  if ("term" in term) return { ...term, term: convert(term.term) };
  if (term.kind === "dashes") return NOTHING;
  return term.kind === "flag" ? term : { ...term, kind: "flag", key: labelOf(term.key) };
}
