import type { Environment } from "../../api/context.js";
import type { Syntax } from "../../api/options.js";
import type { Parameter } from "../../kernel/model/parameter.js";
import { PositionalAllotter } from "../../kernel/route/allotter.js";
import type { ChainNode } from "../../kernel/route/chain-node.js";
import { readWord } from "../../kernel/route/flag-word.js";

/** A place for a value, which the word at the cursor could fill. */
export interface Slot {
  readonly owner: ChainNode;
  readonly parameter: Parameter | undefined;
  /** The part of the word before the value: `--format=`. */
  readonly lead: string;
}

/** For `--format=js`, `-f=js` and `-fjs`. */
export function attachedSlot(node: ChainNode, word: string, syntax: Syntax): Slot | undefined {
  const reading = readWord(word, node.flags, syntax);
  const [flag, attached] = (reading.kind === "flags" && reading.found.at(-1)) || [];
  if (!flag || attached === undefined) return undefined;
  const lead = word.slice(0, word.length - attached.length);
  return { owner: flag.owner, parameter: flag.negated ? undefined : flag.parameter, lead };
}

/** Which argument gets the word can depend on how many more follow, as in `SRC... DST`. */
export function argumentSlots(owner: ChainNode, isTerminated: boolean, env: Environment): Slot[] {
  const { model, words, grammar } = owner;
  const { positionals, rest } = model;
  const isRest = isTerminated || (!owner.allotter.hasRoom() && model.describe("passthrough"));
  if (rest && isRest) return [{ owner, parameter: rest, lead: "" }];
  const next = grammar?.takersOfNextWord(isTerminated);
  if (next?.length) return next.map((parameter) => ({ owner, parameter, lead: "" }));
  if (next || !owner.allotter.hasRoom()) return [{ owner, parameter: undefined, lead: "" }];

  const cursor = "\0";
  const takers = positionals.map((_, following) => {
    const line = [...words, cursor, ...new Array<string>(following).fill("")];
    const shares = new PositionalAllotter({ model, words: line, rest: [] }).allot(env);
    return positionals.find(({ field }) => shares.get(field)?.includes(cursor));
  });
  return positionals
    .filter((parameter) => takers.includes(parameter))
    .map((parameter) => ({ owner, parameter, lead: "" }));
}
