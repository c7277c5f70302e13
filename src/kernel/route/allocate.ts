import type { Environment } from "../../api/context.js";
import { type Parameter, variableSet } from "../model/parameter.js";
import type { Link, Slot } from "./chain-node.js";

type Line = Pick<Link, "model" | "words" | "rest" | "grammar">;

/** How many words a command's arguments must have. */
export function wordsNeeded(link: Line, env: Environment): number {
  return link.model.positionals.filter((parameter) => needsWord(link, parameter, env)).length;
}

/** Where there is a grammar, that alone decides for the arguments. */
export function isRequired({ grammar }: Line, parameter: Parameter): boolean {
  if (!grammar) return parameter.required;
  return grammar.needs(parameter) || (parameter.required && parameter.role !== "argument");
}

/** The same for a whole line, on which a subcommand's grammar may require an ancestor's flag. */
export function isNeeded(slot: Slot, chain: readonly Link[]): boolean {
  return isRequired(...slot) || chain.some(({ grammar }) => grammar?.needsInherited(slot));
}

export function hasRoom({ model, words, grammar, leadsOn }: Link): boolean {
  const { positionals, rest } = model;
  if (!grammar) return words.length < positionals.length || positionals.some((one) => one.isPlural);
  // A grammar has more to say of a word too many than the router has.
  return words.length < grammar.mostWords || !(leadsOn || (rest && model.describe("passthrough")));
}

export function hasWords({ words, rest }: Link): boolean {
  return words.length + rest.length > 0;
}

/** Whether every further word is an argument. */
export function passesThrough(link: Link): boolean {
  if (link.grammar?.isPassing) return true;
  const passthrough = link.model.describe("passthrough");
  return passthrough === true || (passthrough === "after-argument" && hasWords(link));
}

/** Gives the command a word, and says whether it had a place for it. */
export function takeArgument(link: Link, word: string): boolean {
  if (hasRoom(link)) link.words.push(word);
  else if (link.model.rest && link.model.describe("passthrough")) link.rest.push(word);
  else return false;
  link.grammar?.noteWord();
  return true;
}

/**
 * Shares out a command's words, by field. Required arguments get one each, optional ones get one
 * from the left while any are spare, and the list gets what is still over.
 */
export function allocate(link: Line, env: Environment): Map<string, readonly string[]> {
  const { model, words } = link;
  const shares = new Map<string, readonly string[]>();
  const surplus = Math.max(0, words.length - model.positionals.length);
  let spare = words.length - wordsNeeded(link, env);
  let taken = 0;
  for (const parameter of model.positionals) {
    if (!needsWord(link, parameter, env) && spare-- <= 0) continue;
    const share = words.slice(taken, taken + 1 + (parameter.isPlural ? surplus : 0));
    taken += share.length;
    if (share.length > 0) shares.set(parameter.field, share);
  }
  if (model.rest && link.rest.length > 0) shares.set(model.rest.field, link.rest);
  return shares;
}

function needsWord(link: Line, parameter: Parameter, env: Environment): boolean {
  return isRequired(link, parameter) && variableSet(parameter, env) === undefined;
}
