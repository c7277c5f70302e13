import type { UsageFacts } from "../../api/errors.js";
import type { ChainNode } from "../../kernel/route/chain-node.js";
import { hasOddCharacter } from "../../kernel/route/flag-word.js";
import type { Lookalike } from "../../kernel/route/problem.js";
import { didYouMean } from "../../toolkit/text/phrases.js";
import { excerpt, quoted } from "../../toolkit/text/quote.js";
import { suggestFlags } from "./suggest.js";

const CHARACTER_NAMES: Readonly<Record<string, string>> = {
  "\r": "a carriage return",
  "\n": "a line break",
  "\t": "a tab",
  " ": "a space",
  "\u00a0": "a no-break space",
  "\u2011": "a non-breaking hyphen",
  "\u2013": "an en dash",
  "\u2014": "an em dash",
  "\u2212": "a minus sign",
};

/** The message for a flag with a stray character in it, and its facts. */
export async function strayCharacter(
  word: string,
  { spelling, isDeclared }: Lookalike,
  node: ChainNode,
): Promise<[string, UsageFacts]> {
  const [head = word] = word.split("=", 1);
  const suggestions = await (isDeclared
    ? suggestFlags(head, node, spelling)
    : suggestFlags(spelling, node));
  // The stray character may have joined a secret to the flag.
  const mayHoldSecret = node.lineage.some(({ model }) =>
    model.parameters.some(({ options }) => options.secret),
  );
  const subject = mayHoldSecret ? "unknown flag" : `unknown flag ${quoted(head)}`;
  const advice = didYouMean(suggestions.map((name) => excerpt(name)));
  const message = `${subject}: it has ${describe([...head].find(hasOddCharacter) ?? "")}${advice}`;
  return [message, { suggestions, word: mayHoldSecret ? undefined : word }];
}

function describe(character: string): string {
  const code = `U+${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}`;
  const named = `${CHARACTER_NAMES[character] ?? kindOf(character)} (${code})`;
  return character === "\r" ? `${named}, as the lines of a script saved with CRLF do` : named;
}

function kindOf(character: string): string {
  if (/\p{Cf}/u.test(character)) return "an invisible character";
  return /\s/.test(character) ? "an unusual space" : "an unusual dash";
}
