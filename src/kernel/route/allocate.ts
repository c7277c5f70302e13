import type { Environment } from "../../api/context.js";
import { type Parameter, variableSet } from "../model/parameter.js";
import type { ChainNode, Slot } from "./chain-node.js";

type Line = Pick<ChainNode, "model" | "words" | "rest" | "grammar">;

/** How many words a command's arguments must have. */
export function wordsNeeded(node: Line, env: Environment): number {
  return node.model.positionals.filter((parameter) => needsWord(node, parameter, env)).length;
}

/** Where there is a grammar, that alone decides for the arguments. */
export function isRequired({ grammar }: Line, parameter: Parameter): boolean {
  if (!grammar) return parameter.required;
  return grammar.needs(parameter) || (parameter.required && parameter.role !== "argument");
}

/** The same for a whole line, on which a subcommand's grammar may require an ancestor's flag. */
export function isNeeded(slot: Slot, chain: readonly ChainNode[]): boolean {
  return isRequired(...slot) || chain.some(({ grammar }) => grammar?.needsInherited(slot));
}

export function hasRoom({ model, words, grammar, hasChildren }: ChainNode): boolean {
  const { positionals, rest } = model;
  if (!grammar) return words.length < positionals.length || positionals.some((one) => one.isPlural);
  // A grammar has more to say of a word too many than the router has.
  return (
    words.length < grammar.mostWords || !(hasChildren || (rest && model.describe("passthrough")))
  );
}

export function hasWords({ words, rest }: ChainNode): boolean {
  return words.length + rest.length > 0;
}

/** Whether every further word is an argument. */
export function passesThrough(node: ChainNode): boolean {
  if (node.grammar?.isPassing) return true;
  const passthrough = node.model.describe("passthrough");
  return passthrough === true || (passthrough === "after-argument" && hasWords(node));
}

/** Gives the command a word, and says whether it had a place for it. */
export function takeArgument(node: ChainNode, word: string): boolean {
  if (hasRoom(node)) node.words.push(word);
  else if (node.model.rest && node.model.describe("passthrough")) node.rest.push(word);
  else return false;
  node.grammar?.noteWord();
  return true;
}

/**
 * Shares out a command's words, by field. Required arguments get one each, optional ones get one
 * from the left while any are spare, and the list gets what is still over.
 */
export function allocate(node: Line, env: Environment): Map<string, readonly string[]> {
  const { model, words } = node;
  const shares = new Map<string, readonly string[]>();
  const surplus = Math.max(0, words.length - model.positionals.length);
  let spare = words.length - wordsNeeded(node, env);
  let taken = 0;
  for (const parameter of model.positionals) {
    if (!needsWord(node, parameter, env) && spare-- <= 0) continue;
    const share = words.slice(taken, taken + 1 + (parameter.isPlural ? surplus : 0));
    taken += share.length;
    if (share.length > 0) shares.set(parameter.field, share);
  }
  if (model.rest && node.rest.length > 0) shares.set(model.rest.field, node.rest);
  return shares;
}

function needsWord(node: Line, parameter: Parameter, env: Environment): boolean {
  return isRequired(node, parameter) && variableSet(parameter, env) === undefined;
}
